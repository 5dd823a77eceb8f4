// What a build saw of the disk, so that a later one can tell whether it would see the same.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";

export interface Observation {
  readonly question: keyof typeof QUESTIONS;
  readonly path: string;
  readonly answer: string;
}

const listeners = new Set<Observation[]>();

export function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    // Resolving an import tries paths that lead through files, or that may not be read.
    return undefined;
  }
}

export function digestOf(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

export function kindOf(path: string): "file" | "folder" | "none" {
  const status = statusOf(path);
  if (status?.isDirectory()) return "folder";
  return status?.isFile() ? "file" : "none";
}

/** Changes whenever the contents do. A build script may depend on a whole folder. */
export function contentsOf(path: string): string {
  try {
    if (kindOf(path) !== "folder") return digestOf(readFileSync(path));
    const entries = readdirSync(path).sort();
    return digestOf(entries.map((name) => `${name} ${contentsOf(join(path, name))}`).join("\n"));
  } catch {
    return "unreadable";
  }
}

const QUESTIONS = {
  kind: kindOf,
  contents: contentsOf,
  realPath: (path: string): string => (kindOf(path) === "none" ? "" : realpathSync(path)),
};

/** Whoever reads the disk for a build tells what it found, and not what is there a moment later. */
export function observe<Answer extends string>(
  question: Observation["question"],
  path: string,
  answer: Answer,
): Answer {
  for (const listener of listeners) listener.push({ question, path, answer });
  return answer;
}

/** Adds to `found` all that is observed while `action` runs. Another build's share does no harm. */
export async function observing<Result>(
  found: Observation[],
  action: () => Promise<Result>,
): Promise<Result> {
  listeners.add(found);
  try {
    return await action();
  } finally {
    listeners.delete(found);
  }
}

export function stillHolds({ question, path, answer }: Observation): boolean {
  return QUESTIONS[question](path) === answer;
}

/** For files that only an installation changes, which are too many to read. */
export function stampOf(path: string): string {
  const status = statusOf(path);
  if (!status?.isDirectory()) return `${status?.size} ${status?.mtimeMs} ${status?.ctimeMs}`;
  const names = readdirSync(path).filter((name) => name !== "target");
  return names.map((name) => `${name} ${stampOf(join(path, name))}`).join("\n");
}

export function changedSince(path: string, milliseconds: number): boolean {
  return (statusOf(path)?.ctimeMs ?? 0) > milliseconds;
}
