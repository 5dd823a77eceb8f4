// A text that grows takes the place of an array that is only joined.
import type { Block, Local, Node } from "../../typed.js";
import { BOOLEAN, knownText, literalType, STRING } from "../../types.js";
import { concatenation } from "../concatenation.js";
import { either, give, mapSteps, nodesOf, readOf, valueOf } from "../nodes.js";
import { withCount } from "./counting.js";
import { useOf, usesOf } from "./uses.js";

function constant(value: string | boolean): Node {
  return { kind: "constant", type: literalType(value) };
}

function append(text: Local, piece: Node): Node {
  return give("assign", text, concatenation(readOf(text), piece));
}

function separate(text: Local, isFirst: Local, separator: string): Node {
  const first = give("assign", isFirst, constant(false));
  return either(readOf(isFirst), [first], [append(text, constant(separator))]);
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
