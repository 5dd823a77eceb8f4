// A local that only repeats another is dropped, and with it a count of the value:
//
//     let item = part; use(item)   ─▶   use(part)
import { sameType } from "../lattice.js";
import type { Block, Local, Node } from "../typed.js";
import { isSingleton } from "../types.js";
import { blocksOf, mapNodes, mapSteps, valueOf } from "./nodes.js";

/** The local that the step copies. A temporary gives way to a variable instead, whose name says more. */
function originalOf({ local, value }: Node<"let">): Local | undefined {
  if (value.kind !== "local" || isSingleton(local.type)) return undefined;
  const isNaming = value.local.role === "temporary" && local.role === "variable";
  return !isNaming && sameType(value.local.type, local.type) ? value.local : undefined;
}

/** Notes each copy whose original stays as it is to the end of the block. Gives what the block assigns. */
function findCopies(block: Block, originals: Map<Local, Local>): Set<Local> {
  const assignedLater = new Set<Local>();
  for (const step of block.steps.toReversed()) {
    if (step.kind === "assign") assignedLater.add(step.local);
    for (const inner of blocksOf(valueOf(step)))
      for (const local of findCopies(inner, originals)) assignedLater.add(local);
    if (step.kind !== "let" || assignedLater.has(step.local)) continue;
    const original = originalOf(step);
    if (original && !assignedLater.has(original)) originals.set(step.local, original);
  }
  return assignedLater;
}

/** For a body in which every operand is still a local or a constant. */
export function dropCopies(body: Block): Block {
  const originals = new Map<Local, Local>();
  findCopies(body, originals);
  const firstOf = (local: Local): Local => {
    const original = originals.get(local);
    return original ? firstOf(original) : local;
  };
  const kept = mapSteps(body, (step) =>
    step.kind === "let" && originals.has(step.local) ? [] : [step],
  );
  return mapNodes(kept, (node) =>
    node.kind === "local" ? { ...node, local: firstOf(node.local) } : node,
  );
}
