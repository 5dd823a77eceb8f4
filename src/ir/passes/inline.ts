// Puts the body of a small function in place of its call, so that another pass can see into it.
import { required } from "../../diagnostics/diagnostic.js";
import type { Block, Local, Node, TypedFunction } from "../typed.js";
import { isWholeText, keyOf, UNDEFINED } from "../types.js";
import { mapBlocks, mapOperands, nodesOf } from "./nodes.js";

const MOST_NODES = 60;
const TOO_INVOLVED: readonly Node["kind"][] = ["loop", "labelled", "assign", "spawn", "unwind"];

/** Its nodes, if it is small and returns only at its end. */
export function nodesIfSimple(callee: TypedFunction): Node[] | undefined {
  if (callee.throws || callee.recursive || callee.isCoroutine) return undefined;
  const nodes = nodesOf(callee.body);
  const exits = nodes.filter((node) => node.kind === "return");
  const isStraight = exits.length === 1 && exits[0] === callee.body.steps.at(-1);
  const isSmall =
    nodes.length <= MOST_NODES && !nodes.some(({ kind }) => TOO_INVOLVED.includes(kind));
  return isStraight && isSmall ? nodes : undefined;
}

/** Whether the argument can stand for the parameter, with no conversion and no count. */
function isHeldAlike(argument: Local, parameter: Local): boolean {
  const [given, taken] = [argument.type, parameter.type];
  if (given.members.length !== 1 || taken.members.length !== 1) return false;
  if (isWholeText(given) && isWholeText(taken)) return true;
  return [...given.members, ...taken.members].every((member) => keyOf(member) === "array");
}

/** The steps that stand for `let result = call`, whose callee `nodesIfSimple` has accepted. */
export function inline(result: Local, { callee, values }: Node<"call">): Node[] {
  const renamed = new Map<Local, Local>();
  const rename = (local: Local): Local => {
    const copy = renamed.get(local) ?? { ...local };
    renamed.set(local, copy);
    return copy;
  };
  const copyBlock = ({ steps, result: last }: Block): Block => ({
    steps: steps.map(copyNode),
    result: last && copyNode(last),
  });
  const copyNode = (node: Node): Node => {
    const copy = mapBlocks(mapOperands(node, copyNode), copyBlock);
    if (copy.kind === "return") return { ...copy, kind: "let", local: result, type: UNDEFINED };
    return "local" in copy ? { ...copy, local: rename(copy.local) } : copy;
  };
  const bindings = callee.parameters.flatMap((parameter, index): Node[] => {
    const value = required(values[index], "an argument");
    if (value.kind !== "local" || !isHeldAlike(value.local, parameter))
      return [{ kind: "let", local: rename(parameter), value, type: UNDEFINED }];
    renamed.set(parameter, value.local);
    return [];
  });
  return [...bindings, ...callee.body.steps.map(copyNode)];
}
