// A count takes the place of an array's length.
import { NATIVE_INTEGERS } from "../../native.js";
import type { Block, Local, Node } from "../../typed.js";
import { INTEGER, integerType, literalType, UNDEFINED } from "../../types.js";
import { mapSteps, nodesOf, readOf, runtimeCall, valueOf } from "../nodes.js";
import { useOf, usesOf } from "./uses.js";

export function integerNode(value: number): Node {
  return { kind: "constant", type: literalType(value) };
}

function increment(count: Local): Node {
  const operands = [readOf(count), integerNode(1)].map((value) => ({ value, as: INTEGER }));
  const value: Node = { ...runtimeCall("+", operands, count.type), form: "infix", pure: true };
  return { kind: "assign", local: count, value, type: UNDEFINED };
}

/** Leaves the pushes where they are, and counts them if something asks for the length. */
export function withCount(block: Block, array: Local): Block {
  const unreserved = mapSteps(block, (step) => (useOf(step, array) === "reserve" ? [] : [step]));
  if (usesOf(nodesOf(block), array, "length").length === 0) return unreserved;
  const count: Local = {
    name: "count",
    role: "variable",
    type: integerType(NATIVE_INTEGERS.Length),
  };
  const { steps, result } = mapSteps(unreserved, (step) => {
    const use = useOf(valueOf(step), array);
    if (use === "push") return [increment(count), step];
    if (use !== "length") return [step];
    return step.kind === "let" ? [{ ...step, value: readOf(count) }] : [];
  });
  const start: Node = { kind: "let", local: count, value: integerNode(0), type: UNDEFINED };
  return { steps: [start, ...steps], result };
}

/** For an array of which no element is read. */
export function countInstead(block: Block, array: Local): Block {
  return mapSteps(withCount(block, array), (step) => (useOf(step, array) === "push" ? [] : [step]));
}
