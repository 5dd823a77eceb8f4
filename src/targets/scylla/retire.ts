// Retiring an instance before its fuel runs out.
//
// ScyllaDB fuels an instance once, and reuses it until a call traps for lack of fuel. So a module
// tallies an upper bound of the fuel it has used. Past two fifths of the budget, it ends its call by
// growing too large for the server's cache, and the next call gets a new instance.
//
// The tally is paid ahead: each charge covers the dearest path up to the next charge. Loops and
// recursion need one, and a small function without them is paid for by its callers.
import { required } from "../../diagnostics/diagnostic.js";
import {
  fuelOf,
  initialPages,
  type ListedFunction,
  type Listing,
  opensBlock,
  operatorOf,
} from "../wasm/listing.js";
import { findLoops, furtherTurns, type Loop } from "./loops.js";
import type { ServerLimits } from "./server.js";

/** The rest leaves half the budget for the next call, and room for the tally's own instructions. */
const SHARE_OF_BUDGET = 0.4;
/** A dearer path is charged where it starts, so that paths which avoid it do not pay for it. */
const LONGEST_PREPAID = 640;
/** Many calls are rare, so a dearer function pays for itself. */
const DEAREST_PREPAID_CALL = 120;
const CHARGE_FUEL = 4;
/** A shorter function is a helper, whose loops take too few turns to be worth a local tally. */
const SHORTEST_WITH_LOCAL = 160;
/** Generous for adding the local tally to the global one, and for deciding to retire. */
const EPILOGUE_FUEL = { flush: 4, check: 8 };

/** What follows the page count to grow to. Once past that count, the growth just fails. */
const RETIREMENT = ["memory.size", "i32.sub", "memory.grow", "drop"];

/** Whether this `memory.grow` is a module's retirement, and not a need of its call. */
export function isRetirement(instructions: readonly string[], index: number): boolean {
  const start = index - RETIREMENT.indexOf("memory.grow");
  return RETIREMENT.every((instruction, offset) => instructions[start + offset] === instruction);
}

interface Block {
  readonly isLoop: boolean;
  /** The fuel from a branch to this block up to the next charge. */
  readonly target: number;
  /** The dearest way on, after leaving a loop. It is paid once, before the loop. */
  exit: number;
  /** The fuel of an `if` whose test fails. */
  otherwise: number;
}

/** For the position of each `end`, whether it closes a loop. */
function findLoopEnds(operators: readonly string[]): Set<number> {
  const open: string[] = [];
  const ends = new Set<number>();
  operators.forEach((operator, position) => {
    if (opensBlock(operator)) open.push(operator);
    else if (operator === "end" && open.pop() === "loop") ends.add(position);
  });
  return ends;
}

interface Charges {
  /** By the position of the instruction that each one follows. */
  readonly after: ReadonlyMap<number, number>;
  /** By the position of a counted loop, instructions that give the fuel of its turns after the first. */
  readonly beforeLoop: ReadonlyMap<number, readonly string[]>;
  /** By the position of the branch that repeats a loop, the fuel of the turn that it starts. */
  readonly onRepeat: ReadonlyMap<number, number>;
  /** The fuel from the function's entry up to its first charge. */
  readonly entry: number;
}

/** Walks backwards, knowing at each step the most fuel that can be used before the next charge. */
function placeCharges(
  instructions: readonly string[],
  loops: ReadonlyMap<number, Loop>,
  epilogue: number,
  prepaidFor: (callee: number) => number,
): Charges {
  const operators = instructions.map(operatorOf);
  const loopEnds = findLoopEnds(operators);
  const after = new Map<number, number>();
  const beforeLoop = new Map<number, string[]>();
  const onRepeat = new Map<number, number>();
  const blocks: Block[] = [{ isLoop: false, target: epilogue, exit: 0, otherwise: 0 }];
  let ahead = epilogue;
  const charge = (position: number): void => {
    after.set(position, ahead + CHARGE_FUEL);
    ahead = 0;
  };
  /** Gives what is left for the code before the loop to pay. */
  const chargeLoop = (position: number): number => {
    const { counted, repeat } = required(loops.get(position), "a loop");
    if (repeat !== undefined) {
      onRepeat.set(repeat, ahead + CHARGE_FUEL + 1);
      return ahead;
    }
    if (!counted) {
      charge(position);
      return 0;
    }
    const amount = [...furtherTurns(counted), `i64.const ${ahead}`, "i64.mul"];
    beforeLoop.set(position, amount);
    return ahead + amount.length + CHARGE_FUEL;
  };
  const branchTo = (depth: number): number => {
    const index = blocks.length - 1 - depth;
    const { target } = required(blocks[index], "the target of a branch");
    const left = blocks.find((block, each) => each > index && block.isLoop);
    if (!left) return target;
    left.exit = Math.max(left.exit, target);
    return 0;
  };
  for (let position = instructions.length - 1; position >= 0; position--) {
    const operator = operators[position] ?? "";
    const operands = (): number[] => (instructions[position] ?? "").split(" ").slice(1).map(Number);
    const innermost = required(blocks.at(-1), "an open block");
    const startsPath = ["if", "else", "end", "br_if"].includes(operator);
    if (startsPath && ahead > LONGEST_PREPAID) charge(position);
    switch (operator) {
      case "end": {
        const isLoop = loopEnds.has(position);
        blocks.push({ isLoop, target: isLoop ? 0 : ahead, exit: ahead, otherwise: ahead });
        if (isLoop) ahead = 0;
        break;
      }
      case "else":
        innermost.otherwise = ahead;
        ahead = innermost.target;
        break;
      case "if":
      case "loop":
      case "block":
        blocks.pop();
        if (operator === "if") ahead = Math.max(ahead, innermost.otherwise);
        if (operator === "loop") ahead = chargeLoop(position) + innermost.exit;
        break;
      case "br_if":
        ahead = Math.max(ahead, ...operands().map(branchTo));
        break;
      case "br":
      case "br_table":
        ahead = Math.max(...[...new Set(operands())].map(branchTo));
        break;
      case "return":
        // It becomes a branch to the epilogue.
        ahead = branchTo(blocks.length - 1) + 1;
        break;
      case "unreachable":
        ahead = 0;
        break;
      case "call":
        ahead += prepaidFor(required(operands()[0], "a callee"));
    }
    ahead += fuelOf(operator);
  }
  return { after, beforeLoop, onRepeat, entry: ahead + 1 };
}

/** The branch, with a charge that is made only if it is taken. */
function withCharge(branch: string, charge: string): string[] {
  const [operator, depth] = branch.split(" ");
  return operator === "br" ? [charge, branch] : ["if", charge, `br ${Number(depth) + 1}`, "end"];
}

/** Puts the body in a block that every `return` leaves, so that an epilogue can follow it. */
function enclose({ result }: ListedFunction, body: readonly string[]): string[] {
  let depth = 0;
  const enclosed = body.map((instruction) => {
    const operator = operatorOf(instruction);
    if (opensBlock(operator)) depth++;
    if (operator === "end") depth--;
    return operator === "return" ? `br ${depth}` : instruction;
  });
  return [`block ${result}`, ...enclosed, "end"];
}

/** The functions that the host calls, or that a table holds, and so no caller pays for. */
function findEntrances({ tail }: Listing): { all: Set<number>; calls: Set<number> } {
  const all = new Set<number>();
  const calls = new Set<number>();
  for (const field of tail) {
    const [, name, exported] = /^\(export "(.*)" \(func (\d+)\)\)$/.exec(field) ?? [];
    if (exported !== undefined) all.add(Number(exported));
    if (name !== undefined && !name.startsWith("_scylla_")) calls.add(Number(exported));
    if (!/^\((elem|start) /.test(field)) continue;
    const members = field.replace(/\((i32\.const|table) \d+\)/g, "").match(/\b\d+\b/g) ?? [];
    for (const index of members) all.add(Number(index));
  }
  return { all, calls };
}

export function addRetirement(listing: Listing, limits: ServerLimits): Listing {
  // An instance that is never reused has its whole budget for each call.
  if (initialPages(listing) > limits.reusedPages) return listing;
  const threshold = BigInt(Math.floor(limits.fuel * SHARE_OF_BUDGET));
  const check = [
    ...["global.get $used", `i64.const ${threshold}`, "i64.gt_u", "if"],
    ...[`i32.const ${limits.reusedPages + 1}`, ...RETIREMENT, "end"],
  ];
  const { all: paysForItself, calls } = findEntrances(listing);
  const originals = new Map(listing.functions.map((listed) => [listed.index, listed]));
  const rewritten = new Map<number, ListedFunction>();
  const prepaid = new Map<number, number | "pending">();

  const rewrite = (listed: ListedFunction): number => {
    const { index, instructions } = listed;
    const loops = findLoops(instructions);
    // A loop tallies in a local, which costs one addition in a register for each turn.
    const hasLocal =
      instructions.length >= SHORTEST_WITH_LOCAL &&
      [...loops.values()].some(({ counted, isScan }) => !counted && !isScan);
    const [kind, tally] = hasLocal ? ["local", "$tally"] : ["global", "$used"];
    const addAmount = (amount: readonly string[]): string =>
      `${kind}.get ${tally} ${amount.join(" ")} i64.add ${kind}.set ${tally}`;
    const add = (fuel: number): string => addAmount([`i64.const ${fuel}`]);
    const flush = hasLocal ? ["global.get $used local.get $tally i64.add global.set $used"] : [];
    const epilogue = [...flush, ...(calls.has(index) ? check : [])];
    const epilogueFuel =
      (hasLocal ? EPILOGUE_FUEL.flush : 0) + (calls.has(index) ? EPILOGUE_FUEL.check : 0);
    const { after, beforeLoop, onRepeat, entry } = placeCharges(
      instructions,
      loops,
      epilogueFuel,
      prepaidFor,
    );
    const body = instructions.flatMap((instruction, position) => {
      const [turns, fuel] = [beforeLoop.get(position), after.get(position)];
      if (turns) return [addAmount(turns), instruction];
      const again = onRepeat.get(position);
      const charged = again === undefined ? [instruction] : withCharge(instruction, add(again));
      return fuel === undefined ? charged : [...charged, add(fuel)];
    });
    const pays = paysForItself.has(index) || entry > DEAREST_PREPAID_CALL;
    const prologue = pays ? [add(entry + CHARGE_FUEL)] : [];
    rewritten.set(index, {
      ...listed,
      locals: hasLocal ? `${listed.locals}(local $tally i64)` : listed.locals,
      instructions: [
        ...prologue,
        ...(epilogue.length > 0 ? enclose(listed, body) : body),
        ...epilogue,
      ],
    });
    return pays ? 0 : entry;
  };

  const prepaidFor = (index: number): number => {
    const known = prepaid.get(index);
    if (known === "pending") paysForItself.add(index);
    const listed = originals.get(index);
    // An import uses no fuel.
    if (known === "pending" || !listed) return 0;
    if (known !== undefined) return known;
    prepaid.set(index, "pending");
    const fuel = rewrite(listed);
    prepaid.set(index, fuel);
    return fuel;
  };

  for (const index of originals.keys()) prepaidFor(index);
  const functions = listing.functions.map(({ index }) =>
    required(rewritten.get(index), "a function"),
  );
  return {
    ...listing,
    functions,
    tail: [...listing.tail, "(global $used (mut i64) (i64.const 0))"],
  };
}
