// Whether the filling of an array can wait, and then take turns with the code that reads it.
import type { Label } from "../../source.js";
import type { Node } from "../../typed.js";
import { effectsOfAll, placesReached } from "../effects.js";
import { assignedIn, nodesOfAll, targetOf } from "../nodes.js";
import { mentionsAny } from "./uses.js";
import type { Walk } from "./walk.js";

export interface Parties {
  /** The nodes that fill the array, without their uses of it. */
  readonly filling: readonly Node[];
  /** The steps after that, up to the one that holds the walk. */
  readonly reading: readonly Node[];
  readonly walk: Walk;
}

function labelsIn(nodes: readonly Node[]): Set<Label> {
  return new Set(nodes.flatMap((node) => (node.kind === "labelled" ? node.label : [])));
}

function jumpsOut(node: Node, inner: ReadonlySet<Label>): boolean {
  if (node.kind === "return") return true;
  const target = targetOf(node);
  return target !== undefined && (target === "caller" || !inner.has(target));
}

/** Whether the walk is sure to start, and to reach the last element, unless the call fails. */
function isSureToFinish(nodes: readonly Node[], { loop, exit }: Walk): boolean {
  const around = nodes.filter(
    (node) => (node.kind === "if" || node.kind === "labelled") && nodesOfAll([node]).includes(loop),
  );
  if (around.some((node) => node.kind === "if")) return false;
  const inner = labelsIn(nodes.filter((node) => !around.includes(node)));
  return nodes.every((node) => node === exit || !jumpsOut(node, inner));
}

export function areIndependent({ filling, reading, walk }: Parties): boolean {
  const readingNodes = nodesOfAll(reading);
  const inner = labelsIn(filling);
  if (filling.some((node) => jumpsOut(node, inner))) return false;
  if (mentionsAny(filling, assignedIn(readingNodes))) return false;
  const [first, second] = [effectsOfAll(filling).changed, effectsOfAll(readingNodes).changed];
  if (first === "any" || second === "any") return false;
  if (first.size > 0 && !isSureToFinish(readingNodes, walk)) return false;
  const [filled, read] = [placesReached(filling), placesReached(readingNodes)];
  return (
    [...first].every((place) => !read.has(place) && !second.has(place)) &&
    [...second].every((place) => !filled.has(place))
  );
}
