// The tree of calls, rolled up by line and by function.
import type { Mark } from "../../codegen/marks.js";
import {
  lineAndColumn,
  packageNameOf,
  type SourceText,
  type Span,
} from "../../diagnostics/diagnostic.js";
import { displayPath } from "../../diagnostics/render.js";
import type { Frame } from "./probes.js";
import type { CallNode } from "./tree.js";

/** Over all rows. */
export interface Cost {
  fuel: number;
  /** By how much it raised each row's peak of heap. */
  bytes: number;
}

/** It includes the built-ins and packages that the line calls, but not the user's own functions. */
export interface LineCost extends Cost {
  readonly line: number;
  readonly text: string;
  /** Why values on this line are held in a slower form. */
  readonly boxing: string[];
}

export interface FileCosts {
  readonly file: string;
  /** Every line of the file. */
  readonly lines: readonly LineCost[];
}

export interface PartCost extends Cost {
  readonly kind: "function" | "package" | "built-in" | "boundary";
  readonly name: string;
}

type Part = Pick<PartCost, "kind" | "name"> & Pick<Frame, "isRuntime">;

/** What the deployed module uses beyond the probed one. On ScyllaDB, nearly all of it is the tally. */
export const TALLY = "fuel tally and the rest";
const MEMORY_ROUTINE = /^(heap|shared|ptr|List)::/;
const BOUNDARY: Part = { kind: "boundary", name: "arguments and result" };

function packageOf({ source }: Span): string | undefined {
  if (source.origin === "user") return undefined;
  return packageNameOf(source.path) ?? displayPath(source.path);
}

/** A built-in takes in all that it calls, but callbacks, and a package its built-ins too. */
function partOf({ place }: CallNode, outer: Part): Part {
  const { functionName: name, span, isRuntime } = place;
  if (name === TALLY) return { kind: "boundary", name };
  if (span) {
    const packageName = packageOf(span);
    return packageName ? { kind: "package", name: packageName } : { kind: "function", name };
  }
  // In the general form, a built-in is reached through the runtime's own way of calling.
  const isReached = outer.kind === "function" || (outer.isRuntime && !isRuntime);
  if (!isReached || outer.name === name) return outer;
  if (MEMORY_ROUTINE.test(name)) return { kind: "built-in", name: "allocating and freeing" };
  return { kind: "built-in", name: name.replace(/\$\d+$/, ""), isRuntime };
}

/** Each reason once, and by a variable's name where there is one. */
function addReasons(known: string[], reasons: readonly string[]): void {
  const causeOf = (reason: string): string => reason.replace(/^(a value|`.*?`) /, "");
  for (const reason of reasons) {
    const index = known.findIndex((each) => causeOf(each) === causeOf(reason));
    if (index < 0) known.push(reason);
    else if (reason.startsWith("`") && !known[index]?.startsWith("`")) known[index] = reason;
  }
}

export function summarise(
  root: CallNode,
  marks: readonly Mark[],
): { files: FileCosts[]; parts: PartCost[] } {
  const files = new Map<string, FileCosts>();
  const parts = new Map<string, PartCost>();
  const lines = new Map<Span, LineCost | undefined>();
  const fileOf = ({ path, text }: SourceText): FileCosts => {
    const blank = (each: string, index: number): LineCost => ({
      line: index + 1,
      text: each,
      fuel: 0,
      bytes: 0,
      boxing: [],
    });
    const file = files.get(path) ?? { file: displayPath(path), lines: text.split("\n").map(blank) };
    files.set(path, file);
    return file;
  };
  const lineOf = (span: Span | undefined): LineCost | undefined => {
    if (span?.source.origin !== "user") return undefined;
    if (!lines.has(span)) lines.set(span, fileOf(span.source).lines[lineAndColumn(span).line - 1]);
    return lines.get(span);
  };
  const pending: [CallNode, Part, LineCost | undefined][] = [[root, BOUNDARY, undefined]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, outerPart, outerLine] = next;
    const part = partOf(node, outerPart);
    const line = lineOf(node.place.span) ?? outerLine;
    const key = `${part.kind} ${part.name}`;
    if (!parts.has(key)) parts.set(key, { kind: part.kind, name: part.name, fuel: 0, bytes: 0 });
    for (const cost of [parts.get(key), line].filter((each) => each !== undefined)) {
      cost.fuel += node.fuel;
      cost.bytes += node.bytes;
    }
    for (const child of node.children) pending.push([child, part, line]);
  }
  for (const mark of marks.filter((each) => each.kind === "code")) {
    const known = mark.boxing.length > 0 ? lineOf(mark.span)?.boxing : undefined;
    if (known) addReasons(known, mark.boxing);
  }
  const costly = [...parts.values()].filter(({ fuel }) => fuel !== 0);
  return {
    files: [...files.values()],
    parts: costly.sort((left, right) => right.fuel - left.fuel),
  };
}
