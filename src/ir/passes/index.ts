// The passes over a typed function, in their order.
import type { Block, Node, TypedFunction } from "../typed.js";
import { UNDEFINED } from "../types.js";
import { addAppenders } from "./appenders.js";
import { keepCharactersOffHeap } from "./characters.js";
import { flattenConcatenations } from "./concatenation.js";
import { dropCopies } from "./copies.js";
import { testEmptinessBySize } from "./emptiness.js";
import { fuseArrays } from "./fusion/index.js";
import { hoistInvariants } from "./invariants.js";
import { markLastUses } from "./last-use.js";
import { lendElements } from "./lending.js";
import { mapNodes, nodesOf } from "./nodes.js";
import { addPushers } from "./pushers.js";
import { carryElements } from "./recurrences.js";
import { simplify } from "./simplify.js";
import { addViews } from "./views.js";

/** Callees are done first, down to this depth, so that the compiler's own stack stays shallow. */
const DEEPEST_CALL = 20;

const finished = new WeakMap<TypedFunction, Block>();
/** Some caller passes all their arguments already, so they keep their parameters. */
const settled = new WeakSet<TypedFunction>();

/** Spares the caller working out what the callee never reads, such as the index for a callback. */
function withoutIgnoredArguments(node: Node, depth: number): Node {
  if (node.kind !== "call") return node;
  const { callee } = node;
  if (depth < DEEPEST_CALL && !settled.has(callee) && !callee.recursive)
    optimise(callee, depth + 1);
  settled.add(callee);
  const values = node.values.map((value, index): Node =>
    callee.parameters[index]?.type === UNDEFINED ? { kind: "constant", type: UNDEFINED } : value,
  );
  return { ...node, values };
}

/** The body to print. A parameter that it does not read becomes `undefined`, and so takes no room. */
export function optimise(subject: TypedFunction, depth = 0): Block {
  const known = finished.get(subject);
  if (known) return known;
  const keepsParameters = settled.has(subject) || subject.recursive || depth === 0;
  settled.add(subject);
  const trim = (node: Node): Node => withoutIgnoredArguments(node, depth);
  // A caller that inlines it must get the body for which its parameters are decided below.
  subject.body = fuseArrays(subject.body, trim);
  const steady = carryElements(dropCopies(hoistInvariants(dropCopies(subject.body))));
  const flat = flattenConcatenations(mapNodes(addViews(addPushers(lendElements(steady))), trim));
  const body = keepCharactersOffHeap(addAppenders(testEmptinessBySize(simplify(flat))));
  markLastUses(body);
  finished.set(subject, body);
  const used = new Set(nodesOf(body).flatMap((node) => ("local" in node ? node.local : [])));
  for (const parameter of keepsParameters ? [] : subject.parameters)
    if (!used.has(parameter)) parameter.type = UNDEFINED;
  return body;
}
