// What a piece of code may change.
import { type HeapShape, shapesIn } from "../lattice.js";
import type { Node, TypedFunction } from "../typed.js";
import { nodesOf, visitNode } from "./nodes.js";

export type Resized = ReadonlySet<HeapShape> | "any";

const SETTERS: readonly Node["kind"][] = ["call", "setField", "setStatic"];

const byFunction = new WeakMap<TypedFunction, Resized>();

function switchesCoroutine({ name }: Node<"rust">): boolean {
  return name.startsWith("resume") || name.endsWith(".await");
}

/** Whether a call of the runtime, or an operand of it, could set a field or a variable. */
export function runsProgram(call: Node<"rust">): boolean {
  let runs = false;
  visitNode(call, (node) => {
    runs ||= node.kind === "rust" ? switchesCoroutine(node) : SETTERS.includes(node.kind);
  });
  return runs;
}

function resizedByCall(callee: TypedFunction): Resized {
  const known = byFunction.get(callee);
  if (known) return known;
  // This is the answer for a call that leads back here.
  byFunction.set(callee, "any");
  const resized = resizedBy(nodesOf(callee.body));
  byFunction.set(callee, resized);
  return resized;
}

function resizedByNode(node: Node): Resized {
  if (node.kind === "call") return resizedByCall(node.callee);
  if (node.kind !== "rust" || node.pure) return new Set();
  if (switchesCoroutine(node)) return "any";
  return new Set(
    node.operands.flatMap((operand) => (operand.borrowed ? shapesIn(operand.as) : [])),
  );
}

/** The arrays that may get another length, by the nodes themselves and the functions that they call, not by the nodes inside them. */
export function resizedBy(nodes: readonly Node[]): Resized {
  const all = new Set<HeapShape>();
  for (const resized of nodes.map(resizedByNode)) {
    if (resized === "any") return resized;
    for (const shape of resized) all.add(shape);
  }
  return all;
}
