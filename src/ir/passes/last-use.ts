// Marks the reads after which a local is dead, so that they move its value instead of counting it.
import type { Label } from "../source.js";
import type { Block, Handler, Local, Node } from "../typed.js";
import { operandsOf, targetOf, visitBlock } from "./nodes.js";

type Live = Set<Local>;
type Exits = Map<Label, Live>;

/** The operands that stay borrowed until the node itself runs. */
function borrowedOperands(node: Node): readonly Node[] {
  if (node.kind === "rust")
    return node.operands.flatMap((each) => (each.borrowed ? [each.value] : []));
  if (node.kind === "field" || node.kind === "setField") return [node.object];
  if (node.kind === "is") return [node.value];
  return node.kind === "call" ? node.values : [];
}

function rootLocal(node: Node): Local | undefined {
  if (node.kind === "field") return rootLocal(node.object);
  return node.kind === "local" ? node.local : undefined;
}

function liveAt(exits: Exits, target: Handler | undefined): Iterable<Local> {
  return (target && target !== "caller" && exits.get(target)) || [];
}

function liveBeforeBlock(block: Block, after: Live, exits: Exits): Live {
  let live = block.result ? liveBefore(block.result, new Set(after), exits) : new Set<Local>();
  for (const step of block.steps.toReversed()) live = liveBefore(step, live, exits);
  return live;
}

/** All that a loop reads from outside is live at the end of each turn. */
function liveInLoop(body: Block, exits: Exits): Live {
  const live: Live = new Set();
  const declared: Local[] = [];
  visitBlock(body, (node) => {
    if (node.kind === "local") live.add(node.local);
    if (node.kind === "let" || node.kind === "declare") declared.push(node.local);
    for (const local of liveAt(exits, targetOf(node))) live.add(local);
  });
  for (const local of declared) live.delete(local);
  return live;
}

/** What is live once the node's operands are evaluated. It may change `after`. */
function liveAfterOperands(node: Node, after: Live, exits: Exits): Live {
  switch (node.kind) {
    case "let":
    case "assign":
      after.delete(node.local);
      return after;
    case "if": {
      const arms = [node.consequent, node.alternative];
      return new Set(arms.flatMap((arm) => [...liveBeforeBlock(arm, after, exits)]));
    }
    case "loop":
      return liveBeforeBlock(node.body, liveInLoop(node.body, exits), exits);
    case "labelled": {
      const before = liveBeforeBlock(node.body, after, exits.set(node.label, after));
      exits.delete(node.label);
      return before;
    }
    case "break":
      return new Set(liveAt(exits, node.label));
    case "return":
      return new Set();
    default:
      if ("handler" in node) for (const local of liveAt(exits, node.handler)) after.add(local);
      return after;
  }
}

function liveBefore(node: Node, after: Live, exits: Exits): Live {
  if (node.kind === "local") {
    node.last = !after.has(node.local);
    return after.add(node.local);
  }
  let live = liveAfterOperands(node, after, exits);
  for (const operand of borrowedOperands(node)) {
    const local = rootLocal(operand);
    if (local) live.add(local);
  }
  for (const operand of operandsOf(node).toReversed()) live = liveBefore(operand, live, exits);
  return live;
}

export function markLastUses(body: Block): void {
  liveBeforeBlock(body, new Set(), new Map());
}
