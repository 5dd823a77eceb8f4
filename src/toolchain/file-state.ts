// Telling whether a file is still as a build saw it.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

/** Changes whenever the contents do. A build script may depend on a whole folder. */
export function stateOf(path: string): string {
  try {
    const hash = createHash("sha256");
    if (!statSync(path).isDirectory()) return hash.update(readFileSync(path)).digest("hex");
    for (const name of readdirSync(path).sort())
      hash.update(name).update(stateOf(join(path, name)));
    return hash.digest("hex");
  } catch {
    return "unreadable";
  }
}

export function changedSince(path: string, milliseconds: number): boolean {
  return (statSync(path, { throwIfNoEntry: false })?.ctimeMs ?? 0) > milliseconds;
}
