// A count takes the place of an array's length.
import { NATIVE_INTEGERS } from "../../native.js";
import type { Block, Local, Node } from "../../typed.js";
import { integerType } from "../../types.js";
import {
  give,
  integerNode,
  integerOperation,
  mapSteps,
  nodesOf,
  readOf,
  valueOf,
} from "../nodes.js";
import { useOf, usesOf } from "./uses.js";

export function newCount(): Local {
  return { name: "count", role: "variable", type: integerType(NATIVE_INTEGERS.Length) };
}

export function increment(count: Local): Node {
  return give("assign", count, integerOperation("+", readOf(count), integerNode(1), count.type));
}

/** Leaves the pushes where they are, and counts them if something asks for the length. */
export function withCount(block: Block, array: Local): Block {
  const unreserved = mapSteps(block, (step) => (useOf(step, array) === "reserve" ? [] : [step]));
  if (usesOf(nodesOf(block), array, "length").length === 0) return unreserved;
  const count = newCount();
  const { steps, result } = mapSteps(unreserved, (step) => {
    const use = useOf(valueOf(step), array);
    if (use === "push") return [increment(count), step];
    if (use !== "length") return [step];
    return step.kind === "let" ? [{ ...step, value: readOf(count) }] : [];
  });
  return { steps: [give("let", count, integerNode(0)), ...steps], result };
}

/** For an array of which no element is read. */
export function countInstead(block: Block, array: Local): Block {
  return mapSteps(withCount(block, array), (step) => (useOf(step, array) === "push" ? [] : [step]));
}
