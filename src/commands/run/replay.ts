// A module keeps neither a call stack nor the result that it refused. It does as Node does, so a
// call that failed is made again in Node, which shows both.
import { isAbsolute, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { DISK, readText } from "../../compiler/files.js";
import type { Diagnostic, Note, Span } from "../../diagnostics/diagnostic.js";
import { packageRoot } from "../../package-root.js";
import type { BoundaryValue } from "../../typemap/boundary.js";
import type { Signature } from "../../typemap/signature.js";
import { startThread } from "../../workspace/thread.js";

export interface Replay {
  readonly signature: Signature;
  /** The row that failed, and for an aggregate those before it. */
  readonly rows: readonly (readonly BoundaryValue[])[];
  /** Whether an aggregate had got to its end. */
  readonly finishes: boolean;
}

export interface Outcome {
  readonly returned?: string;
  readonly name?: string;
  readonly stack?: string | undefined;
}

const PATIENCE_MILLISECONDS = 30_000;
const MOST_FRAMES = 12;
const FRAME = /^\s+at (?:([^/\\]+?) \()?(.+):(\d+):(\d+)\)?$/;
const BAD_RESULT = /\bthe (result|state)\b|\bcolumn\b/;
/** The module was stopped by a limit, which Node would run on past. */
const LIMIT = /ran out of fuel|out of memory|call stack size/;

function inNode(replay: Replay): Promise<Outcome> {
  // What the function prints has been seen once already.
  const thread = startThread("replay-main", import.meta.url, {
    workerData: replay,
    stdout: true,
    stderr: true,
  });
  const timer = setTimeout(() => void thread.terminate(), PATIENCE_MILLISECONDS);
  return new Promise<Outcome>((resolve) => {
    thread.once("message", resolve);
    for (const event of ["error", "exit"]) thread.once(event, () => resolve({}));
  }).finally(() => {
    clearTimeout(timer);
    void thread.terminate();
  });
}

function spanAt(path: string, line: number, column: number): Span {
  const text = readText(path);
  const start = text
    .split("\n", line - 1)
    .reduce((offset, each) => offset + each.length + 1, column - 1);
  return { source: { path, text, origin: "user" }, start, end: start + 1 };
}

/** The innermost first, without Node's own and udfc's. */
function framesOf(stack: string): Note[] {
  return stack.split("\n").flatMap((text) => {
    const [, name = "", place = "", line, column] = FRAME.exec(text) ?? [];
    const path = place.startsWith("file:") ? fileURLToPath(place) : place;
    const isOwn = ["src", "dist"].some((folder) => path.startsWith(join(packageRoot, folder, sep)));
    if (isOwn || !isAbsolute(path) || !DISK.fileExists(path)) return [];
    const known = name.replace(/^Object\./, "").replace("<anonymous>", "");
    const message = /^(null\.)?$/.test(known) ? "at a function without a name" : `at \`${known}\``;
    return [{ message, span: spanAt(path, Number(line), Number(column)) }];
  });
}

/** The failure with its call stack, or with the value that was refused, where Node can tell. */
export async function withReplay(failure: Diagnostic, replay: Replay): Promise<Diagnostic> {
  const { signature } = replay;
  const isTypeScript =
    signature.kind === "aggregate" || signature.implementation.kind === "typescript";
  if (!isTypeScript || LIMIT.test(failure.message) || !/\w*Error\b/.test(failure.message))
    return failure;
  const { returned, name, stack = "" } = await inNode(replay);
  const notes = [...(failure.notes ?? [])];
  if (returned !== undefined && BAD_RESULT.test(failure.message)) {
    notes.push({ message: `the function returned ${returned}` });
  }
  const frames = name !== undefined && failure.message.includes(name) ? framesOf(stack) : [];
  // One frame says no more than the place that is shown already.
  if (frames.length > 1) notes.push(...frames.slice(0, MOST_FRAMES));
  return notes.length > 0 ? { ...failure, notes } : failure;
}
