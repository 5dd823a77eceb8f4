// A length that is only compared with zero needs no count of units:
//
//     string::length(text) > 0   ─▶   text.size() > 0
import type { Block, Node, Operand } from "../typed.js";
import { knownValue } from "../types.js";
import { mapNodes } from "./nodes.js";

const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="];

function asSize(operand: Operand): Operand {
  const { value } = operand;
  const isLength = value.kind === "rust" && value.name === "string::length";
  return isLength ? { ...operand, value: { ...value, form: "method", name: "size" } } : operand;
}

function withoutCount(node: Node): Node {
  if (node.kind !== "rust" || !COMPARISONS.includes(node.name)) return node;
  const hasZero = node.operands.some(({ value }) => knownValue(value.type)?.value === 0);
  return hasZero ? { ...node, operands: node.operands.map(asSize) } : node;
}

/** For a body whose expressions are nested. */
export function testEmptinessBySize(body: Block): Block {
  return mapNodes(body, withoutCount);
}
