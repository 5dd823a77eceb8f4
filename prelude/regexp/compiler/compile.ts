// From the source of a pattern to a program for the runtime's matcher.
import { Emitter } from "./emitter.js";
import type { Options, Unicode } from "./options.js";
import { Parser } from "./parser.js";
import { Header, Operation, ProgramBuilder } from "./program.js";
import { Reader } from "./reader.js";
import { ALL_CHARACTERS } from "./sets.js";
import { findOpening, listSteps, noteShortcuts } from "./shortcuts.js";
import type { Node } from "./tree.js";

export interface Compiled {
  /** What is wrong with the pattern, or the empty text. */
  readonly problem: string;
  readonly words: readonly number[];
  /** For each group from the first on. One without a name has the empty one. */
  readonly names: readonly string[];
}

function emitProgram(tree: Node, parser: Parser, options: Options): number[] {
  const program = new ProgramBuilder();
  const steps: Node[] = [];
  listSteps(tree, steps);
  noteShortcuts(program, tree, steps);
  // A backreference lets the rest of a match depend on more than its position.
  const refers = parser.references.length > 0;
  if (refers && options.ignoreCase)
    program.setHeader(Header.CaseRuns, program.table(options.data.caseRuns(options.unicode)));
  // With `u`, an empty match can lie inside a surrogate pair, where no run ends.
  const triesEverywhere = refers || (options.unicode && tree.mayBeEmpty);
  const opening = triesEverywhere ? undefined : findOpening(steps);
  const emitter = new Emitter(program, parser.names.length, opening);
  emitter.node(tree, ALL_CHARACTERS, !refers);
  program.emit(Operation.Match);
  program.setHeader(Header.Registers, emitter.registers);
  program.setHeader(Header.Unicode, +options.unicode);
  return program.finish();
}

export function compilePattern(source: string, flags: string, data: Unicode): Compiled {
  const options: Options = {
    ignoreCase: flags.includes("i"),
    multiline: flags.includes("m"),
    dotAll: flags.includes("s"),
    unicode: flags.includes("u"),
    data,
  };
  const reader = new Reader(source, options);
  const parser = new Parser(reader);
  const tree = parser.parse();
  const { problem } = reader;
  const words = problem === "" ? emitProgram(tree, parser, options) : [];
  return { problem, words, names: parser.names };
}
