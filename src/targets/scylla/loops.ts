// Sorts the loops of a function by how their fuel is best tallied.
import { opensBlock, operatorOf } from "../wasm/listing.js";

/** It ends with `while ((counter ±= 2 ** shift) != end)`, and has no other way on but a trap. */
export interface CountedLoop {
  readonly type: string;
  /** The instructions that give the larger and the smaller of the counter and its end. */
  readonly high: string;
  readonly low: string | undefined;
  readonly shift: number;
}

export interface Loop {
  /** Set if its turns are known when it starts, so that one charge can pay for all. */
  readonly counted: CountedLoop | undefined;
  /** Set if it is cheaper to charge as it goes round again: the position of that one branch. */
  readonly repeat: number | undefined;
  /** It passes over text a chunk at a time, and so mostly ends in its first turn. */
  readonly isScan: boolean;
}

interface Scope {
  readonly start: number;
  readonly isLoop: boolean;
  end: number;
  /** Where the branches to it are. */
  readonly branches: number[];
}

const STEP = String.raw`local\.get (?<counter>\d+) (?<type>i32|i64)\.const (?<step>\d+) \k<type>\.(?<way>add|sub) local\.tee \k<counter>`;
const END = String.raw`(?<end>local\.get \d+|i(?:32|64)\.const -?\d+)`;
/** The ways in which such a loop ends. Without an `end`, that is zero. */
const ENDINGS = [
  `${STEP}`,
  `${STEP} i64.eqz i32.eqz`,
  `${STEP} ${END} i(?:32|64).ne`,
  `${END} ${STEP} i(?:32|64).ne`,
].map((ending) => new RegExp(`(?:^| )${ending} br_if 0$`));
const LONGEST_ENDING = 7;
const LONGEST_SCAN = 80;
const BRANCHES = ["br", "br_if", "br_table"];
const CONTROL = [...BRANCHES, "block", "loop", "if", "else", "end", "return", "unreachable"];

/** The function's own scope comes first. */
function scopesOf(instructions: readonly string[]): Scope[] {
  const whole: Scope = { start: -1, isLoop: false, end: instructions.length, branches: [] };
  const [all, open] = [[whole], [whole]];
  instructions.forEach((instruction, position) => {
    const operator = operatorOf(instruction);
    if (opensBlock(operator)) {
      const scope = { start: position, isLoop: operator === "loop", end: NaN, branches: [] };
      all.push(scope);
      open.push(scope);
    }
    if (operator === "end") Object.assign(open.pop() ?? whole, { end: position });
    if (operator === "return") whole.branches.push(position);
    if (!BRANCHES.includes(operator)) return;
    for (const depth of instruction.split(" ").slice(1))
      open.at(-1 - Number(depth))?.branches.push(position);
  });
  return all;
}

function leadsToTrap({ isLoop, end }: Scope, instructions: readonly string[]): boolean {
  for (let position = end + 1; !isLoop && position < instructions.length; position++) {
    const operator = operatorOf(instructions[position] ?? "");
    if (CONTROL.includes(operator)) return operator === "unreachable";
  }
  return false;
}

function countOf(
  loop: Scope,
  scopes: readonly Scope[],
  instructions: readonly string[],
): CountedLoop | undefined {
  const body = instructions.slice(loop.start + 1, loop.end);
  const ending = body.slice(-LONGEST_ENDING).join(" ");
  const groups = ENDINGS.map((form) => form.exec(ending)?.groups).find(Boolean);
  const { counter, type, step, way, end } = groups ?? {};
  const shift = Math.log2(Number(step));
  if (!type || !Number.isInteger(shift) || loop.branches.length > 1) return undefined;
  const read = `local.get ${counter}`;
  const writesOf = (get: string | undefined): number =>
    body.filter((each) => each.replace(/^local\.(set|tee)/, "local.get") === get && each !== get)
      .length;
  if (end === read || writesOf(read) > 1 || writesOf(end) > 0) return undefined;
  const isInside = (position: number): boolean => position > loop.start && position < loop.end;
  const exits = scopes.filter((scope) => scope.start < loop.start && scope.branches.some(isInside));
  if (!exits.every((scope) => leadsToTrap(scope, instructions))) return undefined;
  if (way === "add") return { type, high: end ?? `${type}.const 0`, low: read, shift };
  return { type, high: read, low: end?.endsWith(".const 0") ? undefined : end, shift };
}

function describe(loop: Scope, scopes: readonly Scope[], instructions: readonly string[]): Loop {
  const body = instructions.slice(loop.start + 1, loop.end);
  const isScan = body.length <= LONGEST_SCAN && body.includes("i8x16.bitmask");
  const ways = loop.branches.map((position) => operatorOf(instructions[position] ?? ""));
  // A charge on one side of a `br_if` takes an instruction more.
  const paysToRepeat = ways.length === 1 && (ways[0] === "br" || (isScan && ways[0] === "br_if"));
  const counted = countOf(loop, scopes, instructions);
  return { counted, repeat: paysToRepeat && !counted ? loop.branches[0] : undefined, isScan };
}

/** By the position of each one's `loop`. */
export function findLoops(instructions: readonly string[]): Map<number, Loop> {
  const scopes = scopesOf(instructions);
  const loops = scopes.filter((scope) => scope.isLoop);
  return new Map(loops.map((loop) => [loop.start, describe(loop, scopes, instructions)]));
}

/** Instructions that give, as an `i64`, the number of turns after the first. */
export function furtherTurns({ type, high, low, shift }: CountedLoop): string[] {
  return [
    high,
    ...(low ? [low, `${type}.sub`] : []),
    ...[`${type}.const 1`, `${type}.sub`],
    ...(shift > 0 ? [`${type}.const ${shift}`, `${type}.shr_u`] : []),
    ...(type === "i32" ? ["i64.extend_i32_u"] : []),
  ];
}
