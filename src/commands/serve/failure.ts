import { normalize } from "node:path";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import type { Span } from "../../diagnostics/diagnostic.js";

/** Why a request gets no rows. `message` is for the caller, and may quote a row's data. */
export class Failure extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly details: {
      /** The index in its batch of the row that failed. */
      readonly row?: number;
      /** What the function threw. */
      readonly thrown?: unknown;
      /** Its class, and its place in the source. */
      readonly error?: string;
      readonly at?: string;
    } = {},
  ) {
    super(message);
  }
}

export function describeThrown(thrown: unknown): string {
  if (thrown instanceof Error) return `${thrown.name}: ${thrown.message}`;
  return typeof thrown === "string" ? thrown : inspect(thrown);
}

/** The class of an error, which unlike its message is safe to log. */
export function classOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.constructor.name : typeof thrown;
}

/** The innermost place in a function's own file that an error passed through. */
export function placeOf(thrown: unknown, { source }: Span): Span | undefined {
  // A frame that no source map was applied to has a query after its path, and the wrong position.
  const paths = [normalize(source.path), pathToFileURL(source.path).href].map((path) => `${path}:`);
  const frames = thrown instanceof Error ? (thrown.stack ?? "").split("\n") : [];
  const frame = frames.find(
    (line) => /^\s+at /.test(line) && paths.some((path) => line.includes(path)),
  );
  const [, line, column] = /:(\d+):(\d+)\)?$/.exec(frame ?? "")?.map(Number) ?? [];
  if (line === undefined || column === undefined) return undefined;
  const before = source.text.split("\n").slice(0, line - 1);
  const start = before.reduce((offset, text) => offset + text.length + 1, column - 1);
  return { source, start, end: start + 1 };
}
