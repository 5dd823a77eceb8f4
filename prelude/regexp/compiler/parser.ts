// From the source of a pattern to its tree.
import { withCases } from "./case-folding.js";
import { readClass } from "./classes.js";
import { readCharacterEscape, readGroupName, readSetEscape } from "./escapes.js";
import { END, isDigit, type Reader } from "./reader.js";
import {
  ALL_CHARACTERS,
  complement,
  LINE_BREAKS,
  NO_CHARACTERS,
  range,
  WORD_CHARACTERS,
} from "./sets.js";
import {
  addBranch,
  assertion,
  character,
  choice,
  Kind,
  newNode,
  type Node,
  reference,
  series,
  UNBOUNDED,
} from "./tree.js";

const BAR = 0x7c;
const CLOSING = 0x29;
const FIRST_PLAIN = 0x30;
const NESTING_LIMIT = 64;
/** The one problem that Node would not have. */
export const TOO_DEEP = "a pattern with groups nested more than 64 deep";

interface Count {
  readonly least: number;
  readonly most: number;
}

export class Parser {
  /** For each group from the first on. One without a name has the empty one. */
  readonly names: string[] = [];
  readonly references: Node[] = [];
  private readonly closedNames: string[] = [];
  private readonly plainNodes: (Node | undefined)[] = [];
  private depth = 0;

  constructor(private readonly reader: Reader) {}

  parse(): Node {
    const { reader } = this;
    const tree = this.alternatives();
    if (reader.next !== END) reader.reject("Unmatched ')'");
    for (const node of this.references) {
      if (node.name !== "") node.group = this.names.indexOf(node.name) + 1;
      if (node.group === 0) reader.reject("Invalid named capture referenced");
    }
    return tree;
  }

  private alternatives(): Node {
    const first = this.sequence();
    if (!this.reader.sees("|")) return first;
    const branches = [first];
    while (this.reader.eat("|")) addBranch(branches, this.sequence());
    return choice(branches);
  }

  private sequence(): Node {
    const { reader } = this;
    const terms: Node[] = [];
    while (reader.next !== END && reader.next !== BAR && reader.next !== CLOSING) {
      terms.push(reader.seesPlain() ? this.plain() : (this.anchor() ?? this.term()));
    }
    return (terms.length === 1 ? terms[0] : undefined) ?? series(Kind.Sequence, terms);
  }

  /** A list of words is mostly these, so the node of each is made once. */
  private plain(): Node {
    const { plainNodes } = this;
    const code = this.reader.take(false);
    while (plainNodes.length <= code - FIRST_PLAIN) plainNodes.push(undefined);
    return (plainNodes[code - FIRST_PLAIN] ??= this.literal(code));
  }

  private anchor(): Node | undefined {
    const { reader } = this;
    const { options } = reader;
    const breaks = options.multiline ? LINE_BREAKS : NO_CHARACTERS;
    if (reader.eat("^")) return assertion(Kind.Start, breaks, false);
    if (reader.eat("$")) return assertion(Kind.End, breaks, false);
    const negated = reader.eat("\\B");
    if (!negated && !reader.eat("\\b")) return undefined;
    return assertion(Kind.Boundary, withCases(WORD_CHARACTERS, options), negated);
  }

  private term(): Node {
    const { reader } = this;
    const groupsBefore = this.names.length;
    const isSpecial = reader.sees("(?");
    const looksAhead = isSpecial && (reader.sees("(?=") || reader.sees("(?!"));
    const looksBehind = isSpecial && (reader.sees("(?<=") || reader.sees("(?<!"));
    const atom = this.atom();
    const count = this.quantifier();
    if (!count) {
      if (reader.options.unicode && reader.sees("{")) reader.reject("Incomplete quantifier");
      return atom;
    }
    if (count.least > count.most) reader.reject("numbers out of order in {} quantifier");
    if (looksBehind || (looksAhead && reader.options.unicode)) reader.reject("Invalid quantifier");
    const node = series(Kind.Repeat, [atom]);
    node.mayBeEmpty ||= count.least === 0;
    node.inverted = reader.eat("?");
    node.least = count.least;
    node.most = count.most;
    node.group = groupsBefore + 1;
    node.lastGroup = this.names.length;
    return node;
  }

  private quantifier(): Count | undefined {
    const { reader } = this;
    const start = reader.position;
    if (reader.eat("*")) return { least: 0, most: UNBOUNDED };
    if (reader.eat("+")) return { least: 1, most: UNBOUNDED };
    if (reader.eat("?")) return { least: 0, most: 1 };
    if (!reader.eat("{")) return undefined;
    const least = reader.number(10, 1, UNBOUNDED);
    const most = reader.eat(",") ? reader.number(10, 1, UNBOUNDED) : least;
    if (least >= 0 && reader.eat("}")) return { least, most: most < 0 ? UNBOUNDED : most };
    reader.moveTo(start);
    return undefined;
  }

  private atom(): Node {
    const { reader } = this;
    const { dotAll, unicode } = reader.options;
    if (reader.eat("(")) return this.parenthesised();
    if (reader.eat("[")) return character(readClass(reader));
    if (reader.eat(".")) return character(dotAll ? ALL_CHARACTERS : complement(LINE_BREAKS));
    if (reader.eat("\\")) return this.escape();
    if (this.quantifier()) reader.reject("Nothing to repeat");
    if (unicode && reader.seesOneOf("{}]")) reader.reject("Lone quantifier brackets");
    return this.literal(Math.max(0, reader.take(unicode)));
  }

  private literal(code: number): Node {
    return character(withCases(range(code, code), this.reader.options));
  }

  private escape(): Node {
    const { reader } = this;
    const { unicode } = reader.options;
    const start = reader.position;
    if (isDigit(reader.next)) {
      const hasZero = reader.sees("0");
      const group = reader.number(10, 1, UNBOUNDED);
      if (!hasZero && group <= reader.groupTotal) return this.refer(group, "");
      const isNull = hasZero && reader.position === start + 1;
      reader.moveTo(start);
      if (unicode && !isNull) reader.reject(hasZero ? "Invalid decimal escape" : "Invalid escape");
    }
    if ((unicode || reader.hasNames) && reader.eat("k")) {
      if (!reader.eat("<")) reader.reject("Invalid named reference");
      return this.refer(0, readGroupName(reader));
    }
    const set = readSetEscape(reader, false);
    return set ? character(set) : this.literal(readCharacterEscape(reader, false));
  }

  private refer(group: number, name: string): Node {
    const node = reference(group, name);
    this.references.push(node);
    return node;
  }

  private parenthesised(): Node {
    const { reader } = this;
    if (reader.eat("?:")) return this.body();
    const ahead = reader.sees("?=") || reader.sees("?!");
    if (ahead || reader.sees("?<=") || reader.sees("?<!")) {
      const negative = reader.sees("?!") || reader.sees("?<!");
      reader.skip(ahead ? 2 : 3);
      const look = newNode(ahead ? Kind.Ahead : Kind.Behind, [this.body()]);
      look.inverted = negative;
      return look;
    }
    if (reader.sees("?") && !reader.sees("?<")) reader.reject("Invalid group");
    const name = reader.eat("?<") ? readGroupName(reader) : "";
    const group = this.names.push(name);
    const node = series(Kind.Group, [this.body()]);
    // Node notices a duplicate only when its group closes, so other problems may come first.
    if (this.closedNames.includes(name)) reader.reject("Duplicate capture group name");
    if (name !== "") this.closedNames.push(name);
    node.group = group;
    return node;
  }

  private body(): Node {
    const { reader } = this;
    if (++this.depth > NESTING_LIMIT) reader.reject(TOO_DEEP);
    const node = this.alternatives();
    this.depth--;
    if (!reader.eat(")")) reader.reject("Unterminated group");
    return node;
  }
}
