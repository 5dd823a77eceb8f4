// The ways in which an array can be used and still be fused away.
import { hasFlag } from "../../shape.js";
import type { Local, Node } from "../../typed.js";
import { onlyMember, type Type } from "../../types.js";
import { isReadOf } from "../nodes.js";

export type Use = "push" | "reserve" | "length" | "read" | "join";

const USES: ReadonlyMap<string, Use> = new Map([
  ["push", "push"],
  ["reserve", "reserve"],
  ["length", "length"],
  ["at", "read"],
  ["get", "read"],
  ["has", "read"],
  ["array::join", "join"],
]);

export function isVector(type: Type): boolean {
  const member = onlyMember(type);
  return (
    member?.kind === "shape" && member.shape.kind === "array" && hasFlag(member.shape, "dynamic")
  );
}

export function useOf(node: Node, array: Local): Use | undefined {
  const isSubject = node.kind === "rust" && isReadOf(node.operands[0]?.value, array);
  return isSubject ? USES.get(node.name) : undefined;
}

export function usesOf(nodes: readonly Node[], array: Local, use: Use): Node<"rust">[] {
  return nodes.filter((node): node is Node<"rust"> => useOf(node, array) === use);
}

/** Whether a node declares, reads or assigns any of them. */
export function mentionsAny(nodes: readonly Node[], locals: ReadonlySet<Local>): boolean {
  return nodes.some((node) => "local" in node && locals.has(node.local));
}
