// A loop that only adds to a string holds the string's end in locals:
//
//     loop { text = concat(text, piece) }   ─▶   let end = Appender::new(text); loop { end.push(piece) }
//
// Each way out of the loop puts the string back first.
import type { Label } from "../source.js";
import type { Block, Local, Node, Operand } from "../typed.js";
import { isCharacter, isWholeText, POINT, STRING, typeOf, UNDEFINED } from "../types.js";
import { sidesOf } from "./concatenation.js";
import { effectsWithin } from "./effects.js";
import { borrow, mapSteps, nodesOf, readOf, runtimeCall, visitNode } from "./nodes.js";

const APPENDER = typeOf({ kind: "opaque", rust: "string::Appender" });
const NO_RESULT: Node = { kind: "constant", type: UNDEFINED };

function mentions(node: Node, text: Local): boolean {
  let found = false;
  visitNode(node, (each) => (found ||= "local" in each && each.local === text));
  return found;
}

/** A jump would leave the string with only some of the pieces. */
function canComeLate(piece: Node): boolean {
  return !effectsWithin(piece).kinds.has("jumps");
}

function pushes(piece: Node, appender: Local): Node[] {
  const sides = sidesOf(piece);
  if (sides && canComeLate(sides[1])) return sides.flatMap((side) => pushes(side, appender));
  const push = (name: string, ...operands: Operand[]): Node[] => [
    { ...runtimeCall(name, [borrow(appender), ...operands], UNDEFINED), span: piece.span },
  ];
  if (isCharacter(piece.type)) return push(".push_point", { value: piece, as: POINT });
  if (piece.kind === "rust" && piece.name === "slice_bytes")
    return push(".push_part", ...piece.operands);
  return push(".push", { value: piece, as: STRING, borrowed: true });
}

/** The steps that stand for `text = value`, if the value is the text with more at its end. */
function additions(value: Node, text: Local, appender: Local): Node[] | undefined {
  if (value.kind === "local") return value.local === text ? [] : undefined;
  if (value.kind === "if") {
    const [consequent, alternative] = [value.consequent, value.alternative].map((arm) => {
      if (!arm.result) return arm;
      const added = additions(arm.result, text, appender);
      return added && { steps: [...arm.steps, ...added], result: NO_RESULT };
    });
    return consequent && alternative && [{ ...value, consequent, alternative, type: UNDEFINED }];
  }
  const [left, right] = sidesOf(value) ?? [];
  const before = left && additions(left, text, appender);
  if (!before || !right || (before.length > 0 && !canComeLate(right))) return undefined;
  return [...before, ...pushes(right, appender)];
}

function withAppender(
  loop: Node<"loop">,
  text: Local,
  inner: ReadonlySet<Label>,
): Node[] | undefined {
  const appender: Local = { name: `${text.name} end`, role: "variable", type: APPENDER };
  const pushing = mapSteps(loop.body, (step) => {
    const isAssignment = step.kind === "assign" && step.local === text;
    return (isAssignment && additions(step.value, text, appender)) || [step];
  });
  if (mentions({ ...loop, body: pushing }, text)) return undefined;
  const putBack = (): Node => {
    const value = runtimeCall(".finish", [{ value: readOf(appender), as: APPENDER }], STRING);
    return { kind: "assign", local: text, value, type: UNDEFINED };
  };
  const body = mapSteps(pushing, (step) =>
    step.kind === "break" && !inner.has(step.label) ? [putBack(), step] : [step],
  );
  const value = runtimeCall(
    "string::Appender::new",
    [{ value: readOf(text), as: STRING }],
    APPENDER,
  );
  return [
    { kind: "let", local: appender, value, type: UNDEFINED },
    { ...loop, body },
  ];
}

function withAppenders(step: Node): readonly Node[] {
  if (step.kind !== "loop") return [step];
  const nodes = nodesOf(step.body);
  const inner = new Set(nodes.flatMap((node) => (node.kind === "labelled" ? node.label : [])));
  const throwsOut = nodes.some(
    (node) => "handler" in node && typeof node.handler === "object" && !inner.has(node.handler),
  );
  if (throwsOut) return [step];
  const assigned = nodes.flatMap((node) => (node.kind === "assign" ? node.local : []));
  for (const text of new Set(assigned.filter(({ type }) => isWholeText(type)))) {
    const [start, loop] = withAppender(step, text, inner) ?? [];
    if (start && loop) return [start, ...withAppenders(loop)];
  }
  return [step];
}

/** For a body whose expressions are nested. */
export function addAppenders(body: Block): Block {
  return mapSteps(body, withAppenders, "outermost first");
}
