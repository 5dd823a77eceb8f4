// Making a regular expression from text.
import {
  failUnsupported,
  newTable,
  pushElement,
  tableClear,
  tableGet,
  tableSet,
  tableSize,
} from "../../intrinsics.js";
import { newProgram, type Program } from "../../regexp/matcher.js";
import {
  checkedFlags,
  invalidFlags,
  invalidPattern,
  type Pattern,
  patternOf,
} from "../../regexp/pattern.js";
import { buildsPatterns } from "../primitives.js";
import { type Instance, regExpOf } from "./instances.js";

/** @specialised */
declare function fillProgram(program: Program, source: string, flags: string): string;

/** Code often makes the same pattern again and again, as Node keeps them too. These last for one row. */
const BUILT = newTable<string, Pattern>();
const MOST_KEPT = 64;

function namesIn(listed: string): string[] {
  const names: string[] = [];
  for (let index = 0; index < listed.length; index++) {
    if (listed[index] === ",") pushElement(names, "");
    else names[names.length - 1] += listed[index];
  }
  return names;
}

function build(source: string, given: string, key: string): Pattern {
  const flags = given === "" ? given : checkedFlags(given);
  if (flags === undefined) throw new SyntaxError(invalidFlags(given));
  const program = newProgram();
  const outcome = fillProgram(program, source, flags);
  if (outcome !== "" && outcome[0] !== ",")
    throw new SyntaxError(invalidPattern(source, flags, outcome));
  const pattern = patternOf(program, source, flags, namesIn(outcome));
  if (tableSize(BUILT) >= MOST_KEPT) tableClear(BUILT);
  tableSet(BUILT, key, pattern);
  return pattern;
}

export function newRegExp(source: unknown, flags: unknown): Instance {
  if (!buildsPatterns()) return failUnsupported("making a regular expression in this way");
  const text = source === undefined ? "" : `${source}`;
  const letters = flags === undefined ? "" : `${flags}`;
  const key = `${letters.length} ${letters}${text}`;
  return regExpOf(tableGet(BUILT, key) ?? build(text, letters, key));
}
