// The tree of calls in the format of Chrome's profiler, with a microsecond for each unit of fuel.
import { pathToFileURL } from "node:url";
import { lineAndColumn } from "../../diagnostics/diagnostic.js";
import type { CallNode } from "./tree.js";

interface ProfileNode {
  readonly id: number;
  readonly callFrame: object;
  readonly children: number[];
}

function callFrameOf({ place: { functionName, span } }: CallNode): object {
  const url = span ? pathToFileURL(span.source.path).href : "";
  const lineNumber = span ? lineAndColumn(span).line - 1 : -1;
  return { functionName, scriptId: "0", url, lineNumber, columnNumber: span ? 0 : -1 };
}

export function toCpuProfile(root: CallNode): string {
  const nodes: ProfileNode[] = [];
  const byFrame = new Map<string, ProfileNode>();
  const fuelById = new Map<number, number>();
  const pending: [CallNode, ProfileNode | undefined][] = [[root, undefined]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [call, parent] = next;
    const callFrame = callFrameOf(call);
    // Calls from one line are one frame.
    const key = `${parent?.id} ${JSON.stringify(callFrame)}`;
    const node = byFrame.get(key) ?? { id: nodes.length + 1, callFrame, children: [] };
    if (!byFrame.has(key)) {
      byFrame.set(key, node);
      nodes.push(node);
      parent?.children.push(node.id);
    }
    if (call.fuel > 0) fuelById.set(node.id, (fuelById.get(node.id) ?? 0) + call.fuel);
    for (const child of call.children.toReversed()) pending.push([child, node]);
  }
  // A sample lasts until the next, so one of the root closes the list.
  const timeDeltas = [0, ...fuelById.values()];
  const samples = [...fuelById.keys(), 1];
  const endTime = timeDeltas.reduce((sum, fuel) => sum + fuel, 0);
  return JSON.stringify({ nodes, startTime: 0, endTime, samples, timeDeltas });
}
