// A character is held as a number. Where the runtime wants a string of it, this spares the heap.
import type { Block, Node, Operand } from "../typed.js";
import { isCharacter, isSingleton, isWholeText, POINT, STRING, typeOf } from "../types.js";
import { onlyLooks } from "./effects.js";
import { mapNodes, runtimeCall } from "./nodes.js";

const ON_STACK = typeOf({ kind: "opaque", rust: "string::Character" });

/** Functions that take one string, each with its twin for a code point. */
const FOR_POINTS: ReadonlyMap<string, string> = new Map([
  ["string::to_lower_case", "string::lower_point"],
  ["string::to_upper_case", "string::upper_point"],
]);

function isLentCharacter({ value, as, borrowed, optional }: Operand): boolean {
  const isComputed = isCharacter(value.type) && !isSingleton(value.type);
  return isComputed && isWholeText(as) && borrowed === true && !optional;
}

function asPoint({ value }: Operand): Operand {
  return { value, as: POINT };
}

function onStack(operand: Operand): Operand {
  const character = runtimeCall("string::Character::new", [asPoint(operand)], ON_STACK);
  const value = runtimeCall(".view", [{ value: character, as: ON_STACK, borrowed: true }], STRING);
  return { ...operand, value };
}

function withoutStrings(node: Node): Node {
  if (node.kind !== "rust" || !node.operands.some(isLentCharacter)) return node;
  const name = FOR_POINTS.get(node.name);
  if (!name && !onlyLooks(node)) return node;
  const convert = name ? asPoint : onStack;
  const operands = node.operands.map((each) => (isLentCharacter(each) ? convert(each) : each));
  return { ...node, name: name ?? node.name, operands };
}

export function keepCharactersOffHeap(body: Block): Block {
  return mapNodes(body, withoutStrings);
}
