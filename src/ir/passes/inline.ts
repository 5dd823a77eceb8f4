// Puts the body of a function in place of its call, so that another pass can see into it.
import { required } from "../../diagnostics/diagnostic.js";
import type { Label } from "../source.js";
import type { Block, Handler, Local, Node, TypedFunction } from "../typed.js";
import { isSingleton, isWholeText, keyOf, NEVER, UNDEFINED } from "../types.js";
import { mapBlocks, mapOperands, mapSteps, nodesOf } from "./nodes.js";

const MOST_NODES = 60;
const TOO_INVOLVED: readonly Node["kind"][] = ["loop", "labelled", "assign", "spawn", "unwind"];

function returnsOnlyAtEnd({ body }: TypedFunction, nodes: readonly Node[]): boolean {
  const exits = nodes.filter((node) => node.kind === "return");
  return exits.length === 1 && exits[0] === body.steps.at(-1);
}

/** Its nodes, if it is small and returns only at its end. */
export function nodesIfSimple(callee: TypedFunction): Node[] | undefined {
  if (callee.throws || callee.recursive || callee.isCoroutine) return undefined;
  const nodes = nodesOf(callee.body);
  const isSmall =
    nodes.length <= MOST_NODES && !nodes.some(({ kind }) => TOO_INVOLVED.includes(kind));
  return isSmall && returnsOnlyAtEnd(callee, nodes) ? nodes : undefined;
}

/** Whether the argument can stand for the parameter, with no conversion and no count. */
function isHeldAlike(argument: Local, parameter: Local): boolean {
  const [given, taken] = [argument.type, parameter.type];
  if (given.members.length !== 1 || taken.members.length !== 1) return false;
  if (isWholeText(given) && isWholeText(taken)) return true;
  return [...given.members, ...taken.members].every((member) => keyOf(member) === "array");
}

/** Makes a copy of each key at its first use. */
function copier<Key extends object>(copies = new Map<Key, Key>()): (key: Key) => Key {
  return (key) => {
    const copy = copies.get(key) ?? { ...key };
    copies.set(key, copy);
    return copy;
  };
}

/** The steps that stand for a call whose value goes to `result`. Its callee is not recursive. */
export function inline(result: Local | undefined, call: Node<"call">): Node[] {
  const { callee, values } = call;
  const locals = new Map<Local, Local>();
  const [localFor, labelFor] = [copier(locals), copier<Label>()];
  const isStraight = returnsOnlyAtEnd(callee, nodesOf(callee.body));
  const returned: Label = { name: "returned" };
  const handlerFor = (handler: Handler): Handler =>
    handler === "caller" ? required(call.handler, "a handler") : labelFor(handler);
  const copyStep = (step: Node): Node[] => {
    if (step.kind !== "return") return [copyNode(step)];
    const value = copyNode(step.value);
    const kind = isStraight ? "let" : "assign";
    const giving: Node[] = result ? [{ kind, local: result, value, type: UNDEFINED }] : [];
    return isStraight ? giving : [...giving, { kind: "break", label: returned, type: NEVER }];
  };
  const copyBlock = ({ steps, result: last }: Block): Block => ({
    steps: steps.flatMap(copyStep),
    result: last && copyNode(last),
  });
  const copyNode = (node: Node): Node => {
    const copy = mapBlocks(mapOperands({ span: call.span, ...node }, copyNode), copyBlock);
    if ("local" in copy) return { ...copy, local: localFor(copy.local) };
    if ("label" in copy) return { ...copy, label: labelFor(copy.label) };
    if (copy.kind === "loop" && copy.redo) return { ...copy, redo: labelFor(copy.redo) };
    return "handler" in copy && copy.handler
      ? { ...copy, handler: handlerFor(copy.handler) }
      : copy;
  };
  const bindings = callee.parameters.flatMap((parameter, index): Node[] => {
    const value = required(values[index], "an argument");
    if (isSingleton(parameter.type)) return [];
    if (value.kind !== "local" || !isHeldAlike(value.local, parameter))
      return [{ kind: "let", local: localFor(parameter), value, type: UNDEFINED }];
    locals.set(parameter, value.local);
    return [];
  });
  const body = copyBlock(callee.body);
  if (isStraight) return [...bindings, ...body.steps];
  const declared: Node[] = result ? [{ kind: "declare", local: result, type: UNDEFINED }] : [];
  return [...bindings, ...declared, { kind: "labelled", label: returned, body, type: UNDEFINED }];
}

/** Shows the nodes of interest that lie in small functions, such as the read in `charCodeAt`. */
export function inlineSmall(body: Block, isOfInterest: (node: Node) => boolean): Block {
  return mapSteps(body, (step) => {
    if (step.kind !== "let" || step.value.kind !== "call") return [step];
    const hides = nodesIfSimple(step.value.callee)?.some(isOfInterest);
    return hides ? inline(step.local, step.value) : [step];
  });
}
