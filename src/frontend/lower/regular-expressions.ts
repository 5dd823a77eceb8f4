// Regular expressions that are known when compiling. The prelude's own pattern compiler runs here,
// so that the module holds only its program.
import type { ts } from "ts-morph";
import {
  invalidFlags,
  invalidPattern,
  patternTooDeep,
  unicodeSetsFlag,
} from "../../diagnostics/catalogue/regex.js";
import { required } from "../../diagnostics/diagnostic.js";
import {
  array,
  bind,
  call,
  constant,
  construct,
  defineFunction,
  literal,
  native,
  NOTHING,
  object,
  operate,
  refuse,
  sequence,
} from "../../ir/build.js";
import { type ClassDefinition, type Expression, type Global, hook } from "../../ir/source.js";
import type { Lowering, Surroundings } from "./lowering.js";

/** The exports of `prelude/regexp/in-node.ts`. */
interface PatternCompiler {
  readonly TOO_DEEP: string;
  orderedFlags(flags: string): string | undefined;
  compileInNode(
    source: string,
    flags: string,
  ): { problem: string; words: readonly number[]; names: readonly string[] };
}

/** Patterns with like groups share their functions, so that a table of them holds few kinds. */
const madeFunctions = new Map<string, Expression>();

function once(key: string, make: () => Expression): Expression {
  const made = madeFunctions.get(key) ?? make();
  madeFunctions.set(key, made);
  return made;
}

/** `groups` inherits nothing, as the prelude's `Bare` does, and has a field for each name. */
function groupsMaker(names: readonly string[]): Expression {
  const bare: ClassDefinition = {
    kind: "class",
    name: "Bare",
    origin: "prelude",
    parent: undefined,
    members: new Map(),
    statics: new Map(),
    fields: names.filter((name) => name !== ""),
    initialiser: defineFunction("new groups", [], () => NOTHING),
  };
  const fill = (groups: Expression, read: Expression): Expression[] =>
    names.flatMap((name, index) =>
      name === "" ? [] : [operate("define", groups, literal(name), call(read, literal(index + 1)))],
    );
  return constant(
    defineFunction("make groups", ["read"], (read) =>
      bind("groups", construct(constant(bare)), (groups) =>
        sequence(...fill(groups, read), groups),
      ),
    ),
  );
}

/** Each argument of the callback keeps a type of its own, as it would not in an array. */
function replacerCaller(groupCount: number, hasNames: boolean): Expression {
  const parameters = ["replacer", "matched", "read", "index", "text", "groups"];
  return constant(
    defineFunction("call replacer", parameters, (replacer, matched, read, index, text, groups) => {
      const captures = Array.from({ length: groupCount }, (_, at) => call(read, literal(at + 1)));
      return call(replacer, matched, ...captures, index, text, ...(hasNames ? [groups] : []));
    }),
  );
}

/** What a pattern needs of the module that it is in. */
export type PatternHome = Pick<Surroundings, "library" | "runInNode">;

/** The prelude's `Pattern`, or why there is none. */
export function knownPattern(home: PatternHome, source: string, given: string): Expression {
  const compiler = home.runInNode("regexp/in-node.ts") as unknown as PatternCompiler;
  const flags = compiler.orderedFlags(given);
  if (flags === undefined) return refuse(invalidFlags(given));
  if (flags.includes("v")) return refuse(unicodeSetsFlag());
  const { problem, words, names } = compiler.compileInNode(source, flags);
  if (problem === compiler.TOO_DEEP) return refuse(patternTooDeep(problem));
  if (problem !== "") return refuse(invalidPattern(problem));
  const program = native({ form: "pattern", words }, [], { opaque: "regex::Program" });
  if (home.library.form === "general") {
    const parts = [call(program), literal(source), literal(flags), array(...names.map(literal))];
    return call(home.library.helper("patternOf"), ...parts);
  }
  const hasNames = names.some((name) => name !== "");
  return object([
    [hook("program"), call(program)],
    ["source", literal(source)],
    ["flags", literal(flags)],
    ["groupCount", literal(names.length)],
    ["makeGroups", hasNames ? once(names.join(), () => groupsMaker(names)) : NOTHING],
    [
      "callReplacer",
      once(`${names.length} ${hasNames}`, () => replacerCaller(names.length, hasNames)),
    ],
  ]);
}

export function newRegExp(home: PatternHome, source: string, flags: string): Expression {
  const pattern = knownPattern(home, source, flags);
  if (pattern.kind === "refuse") return pattern;
  if (home.library.form === "general") {
    const global: Global = { name: "pattern", origin: "prelude", initial: () => pattern };
    return call(home.library.helper("regExpOf"), { kind: "readGlobal", global });
  }
  // The pattern's own `flags` stop being a constant once it shares a table with another.
  const ordered = literal([...flags].sort().join(""));
  return construct(required(home.library.global("RegExp"), "the class RegExp"), pattern, ordered);
}

function lowerKnown(lowering: Lowering, node: ts.Node, source: string, flags: string): Expression {
  const made = newRegExp(lowering.module, source, flags);
  return made.kind === "refuse" ? lowering.refuse(node, made.diagnostic) : made;
}

export function lowerRegularExpression(
  lowering: Lowering,
  node: ts.RegularExpressionLiteral,
): Expression {
  const end = node.text.lastIndexOf("/");
  return lowerKnown(lowering, node, node.text.slice(1, end), node.text.slice(end + 1));
}

/** Treats `new RegExp("a", "g")` and `RegExp("a")` as literals, and leaves all else as it is. */
export function foldRegExp(lowering: Lowering, node: ts.Node, lowered: Expression): Expression {
  if (lowered.kind !== "construct" && lowered.kind !== "call") return lowered;
  const { callee, arguments: given } = lowered;
  const known = callee.kind === "constant" && callee.value.kind === "class" && callee.value;
  const isRegExp = known
    ? known.origin === "prelude" && known.name === "RegExp"
    : callee.kind === "heap" && callee.object.builtIn === "RegExp";
  if (!isRegExp) return lowered;
  const texts = given.values.map((value) => (value.kind === "literal" ? value.value : undefined));
  if (!texts.every((text) => typeof text === "string")) return lowered;
  const [source = "", flags = ""] = texts;
  const made = lowerKnown(lowering, node, source, flags);
  // Unlike a literal, this throws when it runs.
  return made.kind === "refuse" && lowering.isGeneral ? lowered : made;
}
