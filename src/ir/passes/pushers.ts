// An innermost loop that only pushes to an array holds that array's extent in locals:
//
//     loop { results.push(item) }   ─▶   let end = results.pusher(); loop { end.push(results, item) }
import { shapesIn } from "../lattice.js";
import type { Block, Local, Node } from "../typed.js";
import { isArray, typeOf } from "../types.js";
import { changes, effectsOfAll } from "./effects.js";
import { inlineSmall } from "./inline.js";
import { borrow, changingIn, give, isInnermost, mapSteps, nodesOf, runtimeCall } from "./nodes.js";

const PUSHER = typeOf({ kind: "opaque", rust: "array::Pusher<_>" });

function arrayOf(node: Node): Local | undefined {
  const array = node.kind === "rust" && node.name === "push" ? node.operands[0]?.value : undefined;
  return array?.kind === "local" && array.local.type.members.every(isArray)
    ? array.local
    : undefined;
}

function surelyRun({ steps }: Block): Node[] {
  return steps.flatMap((step) => (step.kind === "labelled" ? surelyRun(step.body) : [step]));
}

function withPushers(loop: Node): readonly Node[] {
  if (!isInnermost(loop)) return [loop];
  const inlined = inlineSmall(loop.body, (node) => arrayOf(node) !== undefined);
  const nodes = nodesOf(inlined);
  const changing = changingIn(nodes);
  const pushers = new Map<Local, Local>();
  // A push under a test is rarer, and gains too little.
  for (const array of surelyRun(inlined).flatMap((step) => arrayOf(step) ?? [])) {
    const others = effectsOfAll(nodes.filter((node) => arrayOf(node) !== array));
    if (!changing.has(array) && !shapesIn(array.type).some((shape) => changes(others, shape)))
      pushers.set(array, { name: `${array.name} end`, role: "variable", type: PUSHER });
  }
  if (pushers.size === 0) return [loop];
  const body = mapSteps(inlined, (step) => {
    const array = arrayOf(step);
    const pusher = array && pushers.get(array);
    if (!pusher || step.kind !== "rust") return [step];
    return [{ ...step, name: "push_to", operands: [borrow(pusher), ...step.operands] }];
  });
  const declarations = [...pushers].map(([array, pusher]) =>
    give("let", pusher, { ...runtimeCall(".pusher", [borrow(array)], PUSHER), pure: true }),
  );
  return [...declarations, { ...loop, body }];
}

/** For a body in which every operand is still a local or a constant. */
export function addPushers(body: Block): Block {
  return mapSteps(body, withPushers);
}
