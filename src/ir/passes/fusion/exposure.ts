// Inlines the calls that make an array or are given it, until all its uses lie in one block.
import type { Block, Local, Node } from "../../typed.js";
import { inline } from "../inline.js";
import { assignedIn, isReadOf, mapNodes, mapSteps, nodesOf, valueOf } from "../nodes.js";
import { isVector, useOf } from "./uses.js";

/** Drops the arguments that a callee ignores, as a callback mostly does the array. */
export type Trim = (node: Node) => Node;

export interface Exposed {
  /** It no longer declares the array. */
  readonly block: Block;
  readonly array: Local;
}

const DEEPEST_CALL = 8;
const MOST_NODES = 400;

function canInline({ callee, type }: Node<"call">): boolean {
  if (callee.recursive || callee.isCoroutine || type.members.length === 0) return false;
  return nodesOf(callee.body).length <= MOST_NODES;
}

function isGiven(node: Node, array: Local): node is Node<"call"> {
  return node.kind === "call" && node.values.some((value) => isReadOf(value, array));
}

/** Calls the array by one name, where variables that never change gave it others. */
function withOneName(block: Block, array: Local): Block {
  const nodes = nodesOf(block);
  const assigned = assignedIn(nodes);
  const names = new Set([array]);
  for (const node of nodes) {
    const isCopy =
      node.kind === "let" && node.value.kind === "local" && names.has(node.value.local);
    if (isCopy && isVector(node.local.type) && !assigned.has(node.local)) names.add(node.local);
  }
  if (names.size === 1) return block;
  const isRenaming = (step: Node): boolean =>
    step.kind === "let" && step.local !== array && names.has(step.local);
  return mapNodes(
    mapSteps(block, (step) => (isRenaming(step) ? [] : [step])),
    (node) => (node.kind === "local" && names.has(node.local) ? { ...node, local: array } : node),
  );
}

/** Whether the array is only used in ways that fuse, or given to calls. */
function isContained(nodes: readonly Node[], array: Local): boolean {
  const reads = nodes.filter((node) => isReadOf(node, array));
  const known = nodes.flatMap((node) => {
    if (node.kind === "call") return node.values.filter((value) => isReadOf(value, array));
    return useOf(node, array) ? [node] : [];
  });
  return reads.length === known.length;
}

function exposeUses(given: Block, array: Local, trim: Trim): Block | undefined {
  let block = given;
  for (let depth = 0; depth < DEEPEST_CALL; depth++) {
    block = mapNodes(withOneName(block, array), (node) =>
      isGiven(node, array) ? trim(node) : node,
    );
    const nodes = nodesOf(block);
    const calls = nodes.filter((node) => isGiven(node, array));
    if (!isContained(nodes, array) || !calls.every(canInline)) return undefined;
    if (calls.length === 0) return block;
    block = mapSteps(block, (step) => {
      const call = valueOf(step);
      return isGiven(call, array)
        ? inline(step.kind === "let" ? step.local : undefined, call)
        : [step];
    });
  }
  return undefined;
}

/** Follows the array back to where it is made empty. */
function exposeOrigin(given: Block, declared: Local): Exposed | undefined {
  let [{ steps }, array] = [given, declared];
  for (let depth = 0; depth < DEEPEST_CALL; depth++) {
    const index = steps.findIndex((step) => step.kind === "let" && step.local === array);
    const step = steps[index];
    if (!step || !isVector(array.type)) return undefined;
    const value = valueOf(step);
    if (value.kind === "local") array = value.local;
    else if (value.kind === "call" && canInline(value))
      steps = steps.toSpliced(index, 1, ...inline(array, value));
    else if (value.kind !== "allocate" || value.values.length > 0) return undefined;
    else return { block: { ...given, steps: steps.toSpliced(index, 1) }, array };
  }
  return undefined;
}

/** For a block that starts by declaring the array. */
export function expose(given: Block, declared: Local, trim: Trim): Exposed | undefined {
  if (assignedIn(nodesOf(given)).has(declared)) return undefined;
  // Most arrays fail here, before their maker is copied.
  const used = exposeUses(given, declared, trim);
  const origin = used && exposeOrigin(used, declared);
  if (!origin || assignedIn(nodesOf(origin.block)).has(origin.array)) return undefined;
  const block = exposeUses(origin.block, origin.array, trim);
  return block && { block, array: origin.array };
}
