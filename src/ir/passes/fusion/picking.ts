// A variable takes the place of each element of an array that is only read at a few known indexes:
//
//     const [key, value] = pair.split("=")
import type { Block, Local, Node } from "../../typed.js";
import { BOOLEAN, knownValue, UNDEFINED } from "../../types.js";
import {
  either,
  give,
  integerNode,
  integerOperation,
  mapSteps,
  nodesOf,
  readOf,
  valueOf,
} from "../nodes.js";
import { increment, newCount } from "./counting.js";
import { useOf, usesOf } from "./uses.js";

/** Each push gets a test for each element that is read. */
const MOST_TESTS = 8;

function indexOf({ name, operands }: Node<"rust">): number | undefined {
  const [, given] = operands;
  const index = name === "get" && given ? knownValue(given.value.type)?.value : undefined;
  return typeof index === "number" ? index : undefined;
}

/** For an array that is read, and not joined. */
export function pickInstead(block: Block, array: Local): Block | undefined {
  const nodes = nodesOf(block);
  const picked = new Map<number, Local>();
  for (const read of usesOf(nodes, array, "read")) {
    const index = indexOf(read);
    if (index === undefined) return undefined;
    picked.set(index, { name: `element ${index}`, role: "variable", type: read.type });
  }
  if (picked.size * usesOf(nodes, array, "push").length > MOST_TESTS) return undefined;
  const count = newCount();
  const keep = (item: Node): Node[] =>
    [...picked].reduceRight<Node[]>((others, [index, local]) => {
      const isIt = integerOperation("==", readOf(count), integerNode(index), BOOLEAN);
      return [either(isIt, [give("assign", local, item)], others)];
    }, []);
  const { steps, result } = mapSteps(block, (step) => {
    const node = valueOf(step);
    const use = useOf(node, array);
    if (!use || node.kind !== "rust") return [step];
    const item = node.operands[1]?.value;
    if (use === "push" && item) return [...keep(item), increment(count)];
    const local = use === "length" ? count : picked.get(indexOf(node) ?? NaN);
    return local && step.kind === "let" ? [{ ...step, value: readOf(local) }] : [];
  });
  const missing: Node = { kind: "constant", type: UNDEFINED };
  const start = [...picked.values()].map((local) => give("let", local, missing));
  return { steps: [give("let", count, integerNode(0)), ...start, ...steps], result };
}
