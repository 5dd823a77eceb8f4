// What the pattern compiler is given.
//
// The files of this folder run in two places: in Node for a pattern that is known when compiling,
// and in the module for one that is built at run time. So they use no intrinsics and no natives.
import type { CharacterSet } from "./sets.js";

/** Unicode's data. Node has all of it, and a module only what its flags can need. */
export interface Unicode {
  /**
   * Triples of a first character, a last one, and the distance from each to the next that equals
   * it when case is ignored. The distance 0 stands for pairs of neighbours.
   */
  caseRuns(unicode: boolean): readonly number[];
  /** The characters of `\p{name}`, unless there is no such property. */
  property(name: string): CharacterSet | undefined;
  /** For a character past ASCII, in the name of a group. */
  isNamePart(character: number, isFirst: boolean): boolean;
}

export interface Options {
  readonly ignoreCase: boolean;
  readonly multiline: boolean;
  readonly dotAll: boolean;
  readonly unicode: boolean;
  readonly data: Unicode;
}

/** The flags in the order in which `flags` lists them, unless one is unknown or repeated. */
export function orderedFlags(flags: string): string | undefined {
  let ordered = "";
  for (const flag of "dgimsuvy") if (flags.includes(flag)) ordered += flag;
  const clashes = flags.includes("u") && flags.includes("v");
  return ordered.length === flags.length && !clashes ? ordered : undefined;
}
