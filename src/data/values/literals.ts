// Collections as cqlsh, Postgres, Python and NumPy print them. The type says what to expect, since
// `{1, 2}` alone could be an array, a set or a vector.
import type { BoundaryType, RecordType } from "../../typemap/boundary.js";
import { bareType, isWrittenAsText } from "../../typemap/json.js";
import type { Notation } from "../raw.js";
import { quoted, refuseValue } from "./refuse.js";

/** What holds a value, by its closing bracket. An `entry` is that of a map or record in braces. */
type Holder = "]" | "}" | ")" | "entry";

const CLOSERS: Readonly<Record<string, Holder>> = { "[": "]", "{": "}", "(": ")" };
const NUMBER: BoundaryType = { kind: "scalar", name: "double" };
const TEXT: BoundaryType = { kind: "scalar", name: "text" };

const SPACE = /\s*/y;
/** Python names the class of what it prints, as in `np.float32(0.5)`. */
const WRAPPER = /(?:(?:np|numpy)\.\w+|array|tensor|list|set|Decimal|UUID|Timestamp)\(/y;
const WRAPPER_END = /\s*(?:,\s*(?:dtype|shape|tz|device)=(?:\([^)]*\)|[^,)]*))*\)/y;
const SINGLE_QUOTED = /'([^']*(?:''[^']*)*)'/y;
const SINGLE_QUOTED_WITH_ESCAPES = /'([^'\\]*(?:(?:''|\\[^])[^'\\]*)*)'/y;
const DOUBLE_QUOTED = /"([^"\\]*(?:(?:""|\\[^])[^"\\]*)*)"/y;
const WORD = /[^\s,\]})]*/y;
/** A time or an address has colons of its own, but no space after them. */
const KEY = /(?:[^:,}]|:(?=[\w:][^\s,}]*: ))*/y;
const PHRASES = { "]": /[^,\]]*/y, "}": /[^,}]*/y, ")": /[^,)]*/y, entry: /[^,}]*/y };

const CONTROLS: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

/** The escapes of Python's `repr`. Any other backslash is itself. */
export function unescapePython(text: string): string {
  const escape = /\\(?:([\\'"nrt])|x([\da-f]{2})|u([\da-f]{4})|U(00(?:0[\da-f]|10)[\da-f]{4}))/g;
  return text.replace(escape, (_, letter?: string, byte?: string, unit?: string, point?: string) =>
    letter
      ? (CONTROLS[letter] ?? letter)
      : String.fromCodePoint(parseInt(byte ?? unit ?? point ?? "", 16)),
  );
}

export function hasParts(type: BoundaryType): boolean {
  return ["list", "set", "map", "tuple", "record", "vector"].includes(bareType(type).kind);
}

/** The JSON form of a collection, in which each scalar is still text. */
export function parseLiteral(
  text: string,
  type: BoundaryType,
  literals: Notation["literals"],
): unknown {
  const parser = new LiteralParser(text, literals);
  const value = parser.value(type, "]");
  parser.end();
  return value;
}

class LiteralParser {
  #at = 0;

  constructor(
    private readonly text: string,
    private readonly literals: Notation["literals"],
  ) {}

  end(): void {
    if (this.#next() !== "") this.#fail("nothing more");
  }

  value(declared: BoundaryType, closer: Holder): unknown {
    const type = bareType(declared);
    const next = this.#next();
    const mayBeBareText = closer === "}" && isWrittenAsText(type) && next !== "n";
    if (this.literals !== "postgres" && !mayBeBareText && this.#match(WRAPPER)) {
      const inner = this.#next() === ")" ? [] : this.value(type, ")");
      return this.#match(WRAPPER_END) ? inner : this.#fail("`)`");
    }
    if (hasParts(type) && next in CLOSERS) return this.#collection(type, next);
    return this.#string(closer) ?? this.#bare(type, closer);
  }

  #collection(type: BoundaryType, opener: string): unknown {
    const closer = CLOSERS[opener] ?? "]";
    this.#at++;
    if (type.kind === "map" && opener === "{") {
      return this.#items(closer, () => [this.#key(type.key), this.value(type.value, "entry")]);
    }
    if (type.kind === "map") {
      const pair: BoundaryType = { kind: "tuple", elements: [type.key, type.value] };
      return this.#items(closer, () => this.value(pair, closer));
    }
    if (type.kind === "record") return this.#record(type, closer);
    return this.#items(closer, (index) => {
      if (type.kind === "tuple") return this.value(type.elements[index] ?? TEXT, closer);
      return this.value(
        type.kind === "list" || type.kind === "set" ? type.element : NUMBER,
        closer,
      );
    });
  }

  /** Postgres gives the fields in order, and the others by name. */
  #record({ fields }: RecordType, closer: Holder): unknown {
    const entries = this.#items(closer, (index) => {
      if (closer !== "}") {
        const field = fields[index] ?? this.#fail(`only ${fields.length} fields`);
        return [field.name, this.value(field.type, closer)];
      }
      const key = String(this.#key(TEXT));
      const field = fields.find(({ name, databaseName }) => key === name || key === databaseName);
      return [key, this.value(field?.type ?? TEXT, "entry")];
    });
    return Object.fromEntries(entries);
  }

  /** NumPy puts only spaces between items. */
  #items<Item>(closer: Holder, item: (index: number) => Item): Item[] {
    const items: Item[] = [];
    let isDue = this.#next() !== closer;
    while (isDue) {
      const start = this.#at;
      items.push(item(items.length));
      const next = this.#next();
      const isSpaced =
        closer === "]" && this.#at > start && /\s/.test(this.text[this.#at - 1] ?? "");
      if (next === ",") this.#at++;
      else if (next === "" || (next !== closer && !isSpaced)) this.#fail(`\`,\` or \`${closer}\``);
      isDue = next !== closer;
    }
    this.#at++;
    return items;
  }

  #key(type: BoundaryType): unknown {
    const isEnclosed = /['"[({]/.test(this.#next());
    const key = isEnclosed ? this.value(type, "entry") : this.#match(KEY)?.[0].trim();
    if (this.#next() !== ":") this.#fail("`:`");
    this.#at++;
    return key;
  }

  #string(closer: Holder): string | undefined {
    const double = this.#match(DOUBLE_QUOTED)?.[1];
    // Python uses double quotes only for text with an apostrophe, and Postgres escapes no letter.
    if (double !== undefined) {
      return closer === "]" || closer === "entry"
        ? unescapePython(double)
        : double.replace(/\\([^])|"(")/g, "$1$2");
    }
    if (this.literals === "postgres") return undefined;
    const isCql = this.literals === "cql";
    const single = this.#match(isCql ? SINGLE_QUOTED : SINGLE_QUOTED_WITH_ESCAPES)?.[1];
    const text = single?.replaceAll("''", "'");
    return text === undefined || isCql ? text : unescapePython(text);
  }

  #bare(type: BoundaryType, closer: Holder): string | null {
    const isText = type.kind === "scalar" && (type.name === "text" || type.name === "ascii");
    const word = this.#match(isWrittenAsText(type) ? PHRASES[closer] : WORD)?.[0].trim();
    if (word === "...") {
      refuseValue(
        "it has `...` in place of some elements, which NumPy leaves out of a long array",
        "save the array with `numpy.save` or as Parquet, or print `array.tolist()`",
      );
    }
    // Only Postgres leaves text bare, and only in an array or a row, where nothing at all is NULL.
    const mayBeText = closer === "}" || closer === ")";
    const isPostgresText =
      isText &&
      mayBeText &&
      this.literals !== "cql" &&
      (closer === "}" || !this.text.includes(", "));
    if (word === "") return closer === ")" ? null : this.#fail("a value");
    if (/^null$/i.test(word ?? "") && !(isPostgresText && closer === ")")) return null;
    if (word === "None" && !isPostgresText) return null;
    return isText && !mayBeText ? this.#fail("text in quotes", word) : (word ?? null);
  }

  #next(): string {
    this.#match(SPACE);
    return this.text[this.#at] ?? "";
  }

  #match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.#at;
    const found = pattern.exec(this.text);
    if (found) this.#at = pattern.lastIndex;
    return found ?? undefined;
  }

  #fail(expected: string, found = this.text.slice(this.#at)): never {
    const place = found === "" ? "its end" : quoted(found);
    return refuseValue(`cannot read ${quoted(this.text)}: expected ${expected} at ${place}`);
  }
}
