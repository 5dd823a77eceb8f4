// A compiled pattern. `src/frontend/lower/regular-expressions.ts` makes those that are known when
// compiling, and `buildPattern` the others.
import { failUnsupported } from "../intrinsics.js";
import { Bare } from "../object/bare.js";
import { categorySet } from "./categories.js";
import { type Compiled, compilePattern } from "./compiler/compile.js";
import { orderedFlags, type Unicode } from "./compiler/options.js";
import { TOO_DEEP } from "./compiler/parser.js";
import type { CharacterSet } from "./compiler/sets.js";
import { type Holder, newProgram, type Program, pushWord } from "./matcher.js";

export type Replacer = (...values: unknown[]) => unknown;
type GroupReader = (group: number) => unknown;
/** Makes the `groups` of a match. */
type GroupsMaker = (read: GroupReader) => object;
/** Calls a callback of `replace`, with as many arguments as the pattern's groups make. */
type ReplacerCaller = (
  replacer: Replacer,
  matched: string,
  read: GroupReader,
  index: number,
  text: string,
  groups: object | undefined,
) => unknown;

export interface Pattern extends Holder {
  readonly source: string;
  readonly flags: string;
  readonly groupCount: number;
  /** Missing unless a group has a name. */
  readonly makeGroups: GroupsMaker | undefined;
  readonly callReplacer: ReplacerCaller;
}

/** @precomputed regexp/in-node.ts */
declare function plainCaseRuns(): number[];
/** @precomputed regexp/in-node.ts */
declare function unicodeCaseRuns(): number[];
/** @precomputed regexp/in-node.ts */
declare function categoryRuns(): number[];

const PLAIN_CASE_RUNS = plainCaseRuns();
const UNICODE_CASE_RUNS = unicodeCaseRuns();
const CATEGORY_RUNS = categoryRuns();

/** A module holds a table only if the flags of one of its patterns may call for it. */
class ModuleData implements Unicode {
  constructor(
    private readonly mayIgnoreCase: boolean,
    private readonly mayBeUnicode: boolean,
  ) {}

  caseRuns(unicode: boolean): readonly number[] {
    if (!this.mayIgnoreCase) return [];
    return this.mayBeUnicode && unicode ? UNICODE_CASE_RUNS : PLAIN_CASE_RUNS;
  }

  property(name: string): CharacterSet {
    return (
      (this.mayBeUnicode ? categorySet(name, CATEGORY_RUNS) : undefined) ??
      failUnsupported(
        "in a pattern built at run time, a `\\p{…}` other than a category such as `Lu`",
      )
    );
  }

  isNamePart(): boolean {
    return failUnsupported("in a pattern built at run time, a group name that is not ASCII");
  }
}

function groupsMaker(names: readonly string[]): GroupsMaker | undefined {
  if (names.every((name) => name === "")) return undefined;
  return (read) => {
    const groups = new Bare() as Record<string, unknown>;
    names.forEach((name, index) => {
      if (name !== "") groups[name] = read(index + 1);
    });
    return groups;
  };
}

function replacerCaller(groupCount: number): ReplacerCaller {
  return (replacer, matched, read, index, text, groups) => {
    const values: unknown[] = [matched];
    for (let group = 1; group <= groupCount; group++) values.push(read(group));
    values.push(index, text);
    if (groups) values.push(groups);
    return replacer(...values);
  };
}

function compileWith(data: Unicode, source: string, flags: string): Compiled {
  const compiled = compilePattern(source, flags, data);
  if (compiled.problem === TOO_DEEP) failUnsupported(TOO_DEEP);
  return compiled;
}

export function checkedFlags(given: string): string | undefined {
  const flags = orderedFlags(given);
  if (flags?.includes("v")) failUnsupported("the `v` flag of a regular expression");
  return flags;
}

export function invalidFlags(given: string): string {
  return `Invalid flags supplied to RegExp constructor '${given}'`;
}

export function invalidPattern(source: string, flags: string, problem: string): string {
  return `Invalid regular expression: /${source}/${flags}: ${problem}`;
}

/** Gives the message of a SyntaxError instead of throwing it, so that a `try` needs no second copy. */
export function buildPattern(
  source: string,
  given: string,
  mayIgnoreCase: boolean,
  mayBeUnicode: boolean,
): Pattern | string {
  const flags = checkedFlags(given);
  if (flags === undefined) return invalidFlags(given);
  const data = new ModuleData(mayIgnoreCase, mayBeUnicode);
  const { problem, words, names } = compileWith(data, source, flags);
  if (problem !== "") return invalidPattern(source, flags, problem);
  const program = newProgram();
  for (const word of words) pushWord(program, word);
  return patternOf(program, source, flags, names);
}

/** For the general form. It gives what is wrong, or else each group's name after a comma. */
export function fillProgram(program: Program, source: string, flags: string): string {
  const { problem, words, names } = compileWith(new ModuleData(true, true), source, flags);
  if (problem !== "") return problem;
  for (const word of words) pushWord(program, word);
  let listed = "";
  for (const name of names) listed += `,${name}`;
  return listed;
}

export function patternOf(
  program: Program,
  source: string,
  flags: string,
  names: readonly string[],
): Pattern {
  return {
    $program: program,
    source,
    flags,
    groupCount: names.length,
    makeGroups: groupsMaker(names),
    callReplacer: replacerCaller(names.length),
  };
}

function escapeLineBreak(unit: string): string | undefined {
  if (unit === "\n") return "\\n";
  if (unit === "\r") return "\\r";
  if (unit === "\u2028") return "\\u2028";
  return unit === "\u2029" ? "\\u2029" : undefined;
}

/** The source as it would be written between slashes. */
export function escapeSource(source: string): string {
  let written = "";
  let inClass = false;
  let escaped = false;
  for (let index = 0; index < source.length; index++) {
    const unit = source[index];
    const lineBreak = escapeLineBreak(unit);
    if (lineBreak !== undefined) written += escaped ? lineBreak.slice(1) : lineBreak;
    else written += unit === "/" && !escaped && !inClass ? "\\/" : unit;
    if (!escaped && (unit === "[" || unit === "]")) inClass = unit === "[";
    escaped = !escaped && unit === "\\";
  }
  return source === "" ? "(?:)" : written;
}
