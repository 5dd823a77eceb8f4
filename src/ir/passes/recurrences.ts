// What one turn of a loop stores, and the next reads back, stays in a local:
//
//     loop { sums[index] = sums[index - 1] + … }   ─▶   let last = sums[index - 1]; loop { sums[index] = last = last + … }
import { shapesIn } from "../lattice.js";
import type { Block, Local, Node } from "../typed.js";
import { INTEGER, isArray, isNullish, isNumber } from "../types.js";
import { changes, effectsOfAll } from "./effects.js";
import {
  changingIn,
  declaredIn,
  give,
  integerNode,
  integerOperation,
  isInnermost,
  isReadOf,
  mapSteps,
  nodesOf,
  nodesOfAll,
  readOf,
} from "./nodes.js";
import { offsetOf } from "./offsets.js";

/** Whether the steps from `start` on add one to the counter, and no other step assigns to it. */
function countsAfter(steps: readonly Node[], start: number, counter: Local): boolean {
  const [step, ...others] = nodesOfAll(steps).filter(
    (node): node is Node<"assign"> => node.kind === "assign" && node.local === counter,
  );
  const position = step ? steps.indexOf(step) : -1;
  const next = position >= start && offsetOf(step?.value, steps.slice(0, position));
  return others.length === 0 && !!next && next.base.local === counter && next.offset === 1;
}

function carry(loop: Node<"loop">, position: number): Node[] | undefined {
  const { steps } = loop.body;
  const read = steps[position];
  if (read?.kind !== "let" || read.value.kind !== "rust" || read.value.name !== "get")
    return undefined;
  const [subject, index] = read.value.operands;
  const place = offsetOf(index?.value, steps.slice(0, position));
  const array = subject?.value;
  const holdsNumbers = read.value.type.members.every((each) => isNumber(each) || isNullish(each));
  if (!place || !subject || !index || array?.kind !== "local" || !holdsNumbers) return undefined;
  const nodes = nodesOf(loop.body);
  const changing = changingIn(nodes);
  const isUnnarrowed = place.base.local.type.members.every(({ kind }) => kind === "integer");
  if (changing.has(array.local) || !array.local.type.members.every(isArray)) return undefined;
  if (!isUnnarrowed || declaredIn(nodes).includes(place.base.local)) return undefined;

  const changesArray = (step: Node): boolean =>
    shapesIn(array.type).some((shape) => changes(effectsOfAll(nodesOfAll([step])), shape));
  const last = steps.findLastIndex(changesArray);
  const store = steps[last];
  if (store?.kind !== "rust" || store.name !== "put" || steps.slice(0, position).some(changesArray))
    return undefined;
  const [target, given, value] = store.operands.map((operand) => operand.value);
  const stored = offsetOf(given, steps.slice(0, last));
  const isNext = stored?.base.local === place.base.local && stored.offset === place.offset + 1;
  if (!value || !isReadOf(target, array.local) || !isNext) return undefined;
  if (!countsAfter(steps, last, place.base.local)) return undefined;

  const first: Local = { name: "first", role: "temporary", type: INTEGER };
  const carried: Local = { name: "carried", role: "variable", type: read.value.type };
  const start = integerOperation("+", readOf(place.base.local), integerNode(place.offset), INTEGER);
  const operands = [subject, { ...index, value: readOf(first) }];
  const turn = steps
    .toSpliced(last + 1, 0, give("assign", carried, value))
    .with(position, { ...read, value: readOf(carried) });
  return [
    give("let", first, start),
    give("let", carried, { ...read.value, operands }),
    { ...loop, body: { ...loop.body, steps: turn } },
  ];
}

function withCarriedElement(loop: Node): readonly Node[] {
  if (!isInnermost(loop) || !loop.redo) return [loop];
  for (const position of loop.body.steps.keys()) {
    const carried = carry(loop, position);
    if (carried) return carried;
  }
  return [loop];
}

/** For a body in which every operand is still a local or a constant. */
export function carryElements(body: Block): Block {
  return mapSteps(body, withCarriedElement);
}
