// What lets a search pass over most of a text without trying to match there.
import { Header, type ProgramBuilder } from "./program.js";
import { type CharacterSet, contains, NO_CHARACTERS, onlyByte, union } from "./sets.js";
import { bodyOf, Kind, type Node, UNBOUNDED } from "./tree.js";

const LONGEST_LANDMARK = 255;

/** Lists the nodes that every match passes in turn, looking inside groups. */
export function listSteps(node: Node, steps: Node[]): void {
  if (node.kind !== Kind.Sequence && node.kind !== Kind.Group) steps.push(node);
  else for (const child of node.children) listSteps(child, steps);
}

/** Holds every character that a node can take. */
function alphabetOf(node: Node): CharacterSet {
  if (node.kind === Kind.Ahead || node.kind === Kind.Behind) return NO_CHARACTERS;
  let alphabet = node.leading;
  for (const child of node.children) alphabet = union(alphabet, alphabetOf(child));
  return alphabet;
}

function byteAt(steps: readonly Node[], index: number): number {
  const step = steps[index];
  return step?.kind === Kind.Character ? onlyByte(step.set) : -1;
}

/**
 * A landmark is plain text that nothing before it in the pattern can take, as the `@` of
 * `\w+@\w+`. The search finds it first, and walks back over the approach to where a match can start.
 */
function noteLandmark(program: ProgramBuilder, steps: readonly Node[]): void {
  let approach = NO_CHARACTERS;
  let index = 0;
  for (const step of steps) {
    const first = byteAt(steps, index);
    if (first >= 0 && !contains(approach, first)) {
      let length = 1;
      while (length < LONGEST_LANDMARK && byteAt(steps, index + length) >= 0) length++;
      const last = byteAt(steps, index + length - 1);
      program.setHeader(Header.Landmark, first | (last << 8) | (length << 16));
      if (approach.length > 0) program.setHeader(Header.Approach, program.set(approach));
      return;
    }
    approach = union(approach, alphabetOf(step));
    index++;
  }
}

export function noteShortcuts(program: ProgramBuilder, tree: Node, steps: readonly Node[]): void {
  const first = steps[0];
  if (first?.kind === Kind.Start && first.set.length === 0)
    return program.setHeader(Header.Anchored, 1);
  if (!tree.mayBeEmpty) program.setHeader(Header.Leading, program.set(tree.leading));
  noteLandmark(program, steps);
}

/**
 * The endless run of characters with which every match begins, as in `\w+:`. If a match fails from
 * the start of that run, one from its middle has only the same ends to try.
 */
export function findOpening(steps: readonly Node[]): Node | undefined {
  for (const step of steps) {
    if (step.mayBeEmpty && step.leading.length === 0) continue;
    const endless = step.kind === Kind.Repeat && step.most === UNBOUNDED && !step.inverted;
    return endless && bodyOf(step).kind === Kind.Character ? step : undefined;
  }
  return undefined;
}
