// Finds the loops whose number of turns is known when they start, so that one charge can pay for all.
import { opensBlock, operatorOf } from "../wasm/listing.js";

/** It ends with `while ((counter -= 2 ** shift) != 0)`, and has no other way on but a trap. */
export interface CountedLoop {
  readonly counter: string;
  readonly shift: number;
}

interface Scope {
  readonly start: number;
  readonly isLoop: boolean;
  end: number;
  /** Where the branches to it are. */
  readonly branches: number[];
}

const COUNTDOWN = /^local\.get (\d+) i32\.const (\d+) i32\.sub local\.tee \1 br_if 0$/;
const COUNTDOWN_LENGTH = 5;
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

function describe(
  loop: Scope,
  scopes: readonly Scope[],
  instructions: readonly string[],
): CountedLoop | undefined {
  const last = loop.end - COUNTDOWN_LENGTH;
  const [, counter, step] = COUNTDOWN.exec(instructions.slice(last, loop.end).join(" ")) ?? [];
  const shift = Math.log2(Number(step));
  if (counter === undefined || !Number.isInteger(shift) || loop.branches.length > 1)
    return undefined;
  const writes = [`local.set ${counter}`, `local.tee ${counter}`];
  if (instructions.slice(loop.start, last).some((each) => writes.includes(each))) return undefined;
  const isInside = (position: number): boolean => position > loop.start && position < loop.end;
  const exits = scopes.filter((scope) => scope.start < loop.start && scope.branches.some(isInside));
  return exits.every((scope) => leadsToTrap(scope, instructions)) ? { counter, shift } : undefined;
}

/** By the position of each one's `loop`. */
export function findCountedLoops(instructions: readonly string[]): Map<number, CountedLoop> {
  const scopes = scopesOf(instructions);
  const found = new Map<number, CountedLoop>();
  for (const loop of scopes.filter((scope) => scope.isLoop)) {
    const counted = describe(loop, scopes, instructions);
    if (counted) found.set(loop.start, counted);
  }
  return found;
}

/** Instructions that give, as an `i64`, the number of turns after the first. */
export function furtherTurns({ counter, shift }: CountedLoop): string[] {
  const scaled = shift > 0 ? [`i32.const ${shift}`, "i32.shr_u"] : [];
  return [`local.get ${counter}`, "i32.const 1", "i32.sub", ...scaled, "i64.extend_i32_u"];
}
