// An index of a loop's turn as a variable and a constant, such as `column - 1`.
import type { Node } from "../typed.js";
import { knownValue } from "../types.js";
import { assignedIn, nodesOfAll, valueOf } from "./nodes.js";

export interface Offset {
  readonly base: Node<"local">;
  readonly offset: number;
}

export function isIntegerSum(node: Node | undefined): node is Node<"rust"> {
  return (
    node?.kind === "rust" && /^[+-]$/.test(node.name) && node.type.members[0]?.kind === "integer"
  );
}

function partsOf(index: Node<"local">, earlier: readonly Node[]): Offset {
  const definition = earlier.find((step) => step.kind === "let" && step.local === index.local);
  const value =
    definition && !assignedIn(nodesOfAll(earlier)).has(index.local) && valueOf(definition);
  if (value && value.kind === "local") return partsOf(value, earlier);
  if (!value || !isIntegerSum(value)) return { base: index, offset: 0 };
  const [left, right] = value.operands.map((operand) => operand.value);
  const step = right && knownValue(right.type)?.value;
  if (left?.kind !== "local" || typeof step !== "number") return { base: index, offset: 0 };
  const { base, offset } = partsOf(left, earlier);
  return { base, offset: value.name === "+" ? offset + step : offset - step };
}

/** Gives nothing if the earlier steps of the turn assign to the variable. */
export function offsetOf(index: Node | undefined, earlier: readonly Node[]): Offset | undefined {
  if (index?.kind !== "local") return undefined;
  const parts = partsOf(index, earlier);
  return assignedIn(nodesOfAll(earlier)).has(parts.base.local) ? undefined : parts;
}
