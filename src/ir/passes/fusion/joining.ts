// A text that grows takes the place of an array that is only joined.
import type { Block, Local, Node } from "../../typed.js";
import {
  BOOLEAN,
  isCharacter,
  knownText,
  literalType,
  POINT,
  STRING,
  UNDEFINED,
} from "../../types.js";
import { mapSteps, nodesOf, readOf, runtimeCall, valueOf } from "../nodes.js";
import { withCount } from "./counting.js";
import { useOf, usesOf } from "./uses.js";

function constant(value: string | boolean | undefined): Node {
  return { kind: "constant", type: literalType(value) };
}

function give(kind: "let" | "assign", local: Local, value: Node): Node {
  return { kind, local, value, type: UNDEFINED };
}

function append(text: Local, piece: Node): Node {
  const start = { value: readOf(text), as: STRING };
  const longer = isCharacter(piece.type)
    ? runtimeCall("string::concat_point", [start, { value: piece, as: POINT }], STRING)
    : runtimeCall("string::concat", [start, { value: piece, as: STRING, borrowed: true }], STRING);
  return give("assign", text, { ...longer, pure: true });
}

function separate(text: Local, isFirst: Local, separator: string): Node {
  const only = (step: Node): Block => ({ steps: [step], result: constant(undefined) });
  return {
    kind: "if",
    test: readOf(isFirst),
    consequent: only(give("assign", isFirst, constant(false))),
    alternative: only(append(text, constant(separator))),
    type: UNDEFINED,
  };
}

/** For an array of which no element is read. Gives nothing unless it is joined once, by a literal. */
export function joinInstead(block: Block, array: Local): Block | undefined {
  const [join, ...others] = usesOf(nodesOf(block), array, "join");
  const given = join?.operands[1]?.value;
  const separator = given && knownText(given.type);
  if (separator === undefined || others.length > 0) return undefined;
  const text: Local = { name: "joined", role: "variable", type: STRING };
  const isFirst: Local = { name: "is first", role: "variable", type: BOOLEAN };
  const { steps, result } = mapSteps(withCount(block, array), (step) => {
    const use = useOf(valueOf(step), array);
    if (use === "join") return step.kind === "let" ? [{ ...step, value: readOf(text) }] : [];
    const item = use === "push" && step.kind === "rust" ? step.operands[1]?.value : undefined;
    if (!item) return [step];
    const added = { ...append(text, item), span: step.span };
    return separator === "" ? [added] : [separate(text, isFirst, separator), added];
  });
  const start = [give("let", text, constant("")), give("let", isFirst, constant(true))];
  return { steps: [...start, ...steps], result };
}
