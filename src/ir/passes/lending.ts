// An element that its array holds for as long as it is used needs no count of its own.
import { shapesIn } from "../lattice.js";
import type { Block, Local, Node } from "../typed.js";
import { isArray, isCharacter, isNullish, isObject, onlyMember } from "../types.js";
import { changes, effectsOfAll } from "./effects.js";
import { mapBlocks, nodesOf, operandsOf } from "./nodes.js";

const LENDING: ReadonlyMap<string, string> = new Map([
  ["get", "lend"],
  ["at", "lend_at"],
]);

/** Each element that is looked at costs a pass over the rest of its block. */
const MOST_STEPS = 200;

/** The array variable from which the node reads an element that would be counted. */
function lenderOf(node: Node): Local | undefined {
  if (node.kind !== "rust" || node.form !== "method" || !LENDING.has(node.name)) return undefined;
  const array = node.operands[0]?.value;
  const member = array?.kind === "local" ? onlyMember(array.local.type) : undefined;
  const { type, optional } = node.outcome;
  const isCounted = type.members.some((each) =>
    isObject(each) ? each.kind !== "constant" : each.kind === "string" && each.value === undefined,
  );
  const needsConverting = optional && (type.members.length > 1 || type.members.some(isNullish));
  const fits = isCounted && !isCharacter(type) && !needsConverting;
  return fits && array?.kind === "local" && member && isArray(member) ? array.local : undefined;
}

/** Whether the variable could stop holding its array, as it does when it is moved. */
function mayLetGo(node: Node, array: Local): boolean {
  if (node.kind === "assign" && node.local === array) return true;
  if (node.kind === "call" || node.kind === "is") return false;
  const taken =
    node.kind === "rust"
      ? node.operands.filter(({ borrowed }) => !borrowed).map(({ value }) => value)
      : operandsOf(node);
  const results = node.kind === "if" ? [node.consequent.result, node.alternative.result] : [];
  return [...taken, ...results].some((each) => each?.kind === "local" && each.local === array);
}

function staysHeld(array: Local, rest: Block): boolean {
  const nodes = nodesOf(rest);
  const effects = effectsOfAll(nodes);
  const isResult = rest.result?.kind === "local" && rest.result.local === array;
  const isChanged = shapesIn(array.type).some((shape) => changes(effects, shape));
  return !isResult && !isChanged && !nodes.some((node) => mayLetGo(node, array));
}

/** For a body in which every operand is still a local or a constant. */
export function lendElements(block: Block): Block {
  const steps = block.steps.map((step, index): Node => {
    if (step.kind !== "let") return mapBlocks(step, lendElements);
    const { value } = step;
    const array = block.steps.length - index <= MOST_STEPS && lenderOf(value);
    const rest = (): Block => ({ steps: block.steps.slice(index + 1), result: block.result });
    if (value.kind !== "rust" || !array || !staysHeld(array, rest()))
      return { ...step, value: mapBlocks(value, lendElements) };
    const name = LENDING.get(value.name) ?? value.name;
    return { ...step, value: { ...value, name, outcome: { ...value.outcome, lent: true } } };
  });
  return { steps, result: block.result };
}
