// Puts a turn of the loop that walks an array in place of the one push that fills it.
import type { Block, Local, Node } from "../../typed.js";
import { isSingleton, literalType, UNDEFINED } from "../../types.js";
import {
  assignedIn,
  declaredIn,
  integerNode,
  mapSteps,
  nodesOf,
  nodesOfAll,
  readOf,
  valueOf,
} from "../nodes.js";
import { withCount } from "./counting.js";
import { areIndependent } from "./independence.js";
import { mentionsAny, useOf, usesOf } from "./uses.js";
import { findWalk, type Walk } from "./walk.js";

/** A turn of the walk, for the element that this push would have added. */
function turnFor(push: Node<"rust">, { turn }: Walk, array: Local): readonly Node[] {
  const [, given] = push.operands;
  if (!given) return [push];
  const item: Local = { name: "item", role: "variable", type: given.as };
  const element: Node = isSingleton(item.type)
    ? { kind: "constant", type: item.type }
    : readOf(item);
  const { steps } = mapSteps(turn, (step) => {
    const read = valueOf(step);
    if (read.kind !== "rust" || useOf(read, array) !== "read") return [step];
    const value: Node =
      read.name === "has" ? { kind: "constant", type: literalType(true) } : element;
    return step.kind === "let" ? [{ ...step, value }] : [];
  });
  return [{ kind: "let", local: item, value: given.value, type: UNDEFINED }, ...steps];
}

/** The length is no longer known ahead. The room that was to be reserved for it is as good a guess. */
function withoutLengths(block: Block, lengths: ReadonlySet<Local>, room: Node): Block {
  return mapSteps(block, (step) => {
    if (step.kind === "let") return lengths.has(step.local) ? [] : [step];
    if (step.kind !== "rust" || step.name !== "reserve") return [step];
    const operands = step.operands.map((each) =>
      each.value.kind === "local" && lengths.has(each.value.local)
        ? { ...each, value: room }
        : each,
    );
    return [{ ...step, operands }];
  });
}

/** For the rest of a block, in which all the uses of the array are exposed. `earlier` is its start. */
export function interleave(
  block: Block,
  array: Local,
  earlier: readonly Node[],
): Block | undefined {
  const fills = (step: Node): boolean => usesOf(nodesOfAll([step]), array, "push").length > 0;
  if (usesOf(nodesOf(block), array, "push").length !== 1) return undefined;
  const end = block.steps.findIndex(fills) + 1;
  const after = { ...block, steps: block.steps.slice(end) };
  const walk = findWalk(after, array);
  const before = withCount({ steps: block.steps.slice(0, end) }, array).steps;
  const filler = before.at(-1);
  if (!walk || !filler) return undefined;

  const filling = nodesOfAll([filler]).filter((node) => !useOf(node, array));
  const own = new Set([...declaredIn(filling), ...assignedIn(filling)]);
  const declared = new Set(declaredIn([...earlier, ...nodesOfAll(before)]));
  if (mentionsAny(nodesOf(after), own) || [...own].some((local) => !declared.has(local)))
    return undefined;
  const last = after.steps.findIndex((step) => nodesOfAll([step]).includes(walk.loop));
  if (!areIndependent({ filling, reading: after.steps.slice(0, last + 1), walk })) return undefined;

  const fused = mapSteps({ steps: [filler] }, (step) =>
    step.kind === "rust" && useOf(step, array) === "push" ? turnFor(step, walk, array) : [step],
  );
  const inPlaceOfLoop = (step: Node): readonly Node[] =>
    step === walk.loop ? [...fused.steps, walk.exit] : [step];
  const [reserve] = usesOf(block.steps.slice(0, end), array, "reserve");
  const room = reserve?.operands[1]?.value ?? integerNode(0);
  const rest = withoutLengths(
    mapSteps(after, inPlaceOfLoop, "outermost first"),
    walk.lengths,
    room,
  );
  const whole = { ...rest, steps: [...before.slice(0, -1), ...rest.steps] };
  const kept = new Set(declaredIn(nodesOf(whole)));
  const gone = declaredIn(nodesOf(after)).filter((local) => !kept.has(local));
  return mentionsAny(nodesOf(whole), new Set([array, ...gone])) ? undefined : whole;
}
