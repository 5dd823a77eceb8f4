// Inference names every intermediate value. This drops the unused ones, and nests those used once:
//
//     let a = x * 2; let b = a + 1; return b;   ─▶   return x * 2 + 1;
import type { Block, Local, Node } from "../typed.js";
import { isSingleton, UNDEFINED } from "../types.js";
import { sidesOf } from "./concatenation.js";
import { effectsOf, effectsWithin } from "./effects.js";
import {
  blocksOf,
  isLent,
  mapBlocks,
  mapOperands,
  nodesOf,
  operandsOf,
  readCounts,
  visitBlock,
  visitNode,
} from "./nodes.js";

type Reads = Map<Local, number>;

/** Keeps nested expressions within what rustc and a reader can follow. */
const DEEPEST_NESTING = 6;
const LONGEST_CHAIN = 24;

function countRead(reads: Reads, node: Node, change: number): void {
  if (node.kind === "local") reads.set(node.local, (reads.get(node.local) ?? 0) + change);
}

function hasNoEffect(node: Node): boolean {
  if (node.type.members.length === 0 || node.kind === "let" || node.kind === "declare")
    return false;
  const isEmpty = blocksOf(node).every((block) => block.steps.length === 0);
  return isEmpty && effectsOf(node).kinds.size === 0;
}

function removeUnused(block: Block, reads: Reads, assigned: ReadonlySet<Local>): Block {
  const steps: Node[] = [];
  const discardResult = (arm: Block): Block => {
    if (!arm.result) return arm;
    countRead(reads, arm.result, -1);
    return { steps: arm.steps, result: { kind: "constant", type: UNDEFINED } };
  };
  for (const original of block.steps.toReversed()) {
    const stores = original.kind === "let" || original.kind === "assign";
    const unread = stores && !reads.get(original.local) && !assigned.has(original.local);
    const needless = stores && (unread || isSingleton(original.local.type));
    let step = needless ? original.value : original;
    if (step.kind === "if" && step.type.members.length > 0)
      step = { ...mapBlocks(step, discardResult), type: UNDEFINED };
    const clean = (node: Node): Node =>
      mapBlocks(node, (inner) => removeUnused(inner, reads, assigned));
    step = step.kind === "let" ? { ...step, value: clean(step.value) } : clean(step);
    if (hasNoEffect(step)) visitNode(step, (node) => countRead(reads, node, -1));
    else steps.push(step);
  }
  return { steps: steps.reverse(), result: block.result };
}

function depthOf(node: Node): number {
  // A chain of these reads as a list, and appenders need it whole.
  const [text] = sidesOf(node) ?? [];
  if (text) return depthOf(text) + DEEPEST_NESTING / LONGEST_CHAIN;
  return 1 + operandsOf(node).reduce((deepest, operand) => Math.max(deepest, depthOf(operand)), 0);
}

function canNest(value: Node): boolean {
  const assigns = effectsWithin(value).kinds.has("assigns");
  // A copy of a variable was made because the variable is about to change.
  return !assigns && value.kind !== "local" && depthOf(value) < DEEPEST_NESTING;
}

function nest(block: Block, reads: Reads): Block {
  const steps: Node[] = [];
  const takeDefinition = (operand: Node): Node => {
    const previous = steps.at(-1);
    const adjacent =
      operand.kind === "local" && previous?.kind === "let" && previous.local === operand.local;
    if (!adjacent || previous.local.role !== "temporary" || reads.get(previous.local) !== 1)
      return { ...operand };
    if (operand.type !== previous.local.type || !canNest(previous.value)) return { ...operand };
    steps.pop();
    return previous.value;
  };
  const nestInto = (node: Node): Node => {
    const inner = mapBlocks(node, (each) => nest(each, reads));
    if (inner.kind === "let" && inner.value.kind !== "local")
      return { ...inner, value: nestInto(inner.value) };
    // Nested, the array would be dropped before the element that it lends.
    if (isLent(inner)) return mapOperands(inner, (operand) => ({ ...operand }));
    const operands = operandsOf(inner).toReversed().map(takeDefinition);
    return mapOperands(inner, (operand) => operands.pop() ?? operand);
  };
  for (const step of block.steps) steps.push(nestInto(step));
  const result = block.result && takeDefinition(block.result);
  return { steps, result };
}

export function assignedLocals(body: Block): Set<Local> {
  const assigned = new Set<Local>();
  visitBlock(body, (node) => node.kind === "assign" && assigned.add(node.local));
  return assigned;
}

/** The result shares no node with its input, nor any node between two places. */
export function simplify(body: Block): Block {
  const reads = readCounts(nodesOf(body));
  return nest(removeUnused(body, reads, assignedLocals(body)), reads);
}
