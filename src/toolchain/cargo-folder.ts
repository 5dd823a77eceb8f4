// Cargo's folder of built crates. It tells a changed file by its time alone, which misses one that
// was moved into place or restored. After such a change, a build starts in a new folder.
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { entryPath, fingerprint } from "./cache.js";
import { contentsOf, statusOf } from "./observations.js";

interface History {
  readonly folder: string;
  /** By path: the contents that Cargo last built, and when. */
  readonly files: Readonly<Record<string, readonly [contents: string, milliseconds: number]>>;
}

function readHistory(path: string, key: string): History {
  try {
    return JSON.parse(readFileSync(path, "utf8")) as History;
  } catch {
    return { folder: key, files: {} };
  }
}

export class CargoFolder {
  private readonly record: string;
  private readonly history: History;

  constructor(key: string) {
    this.record = entryPath("bodies", `${key}.json`);
    const history = readHistory(this.record, key);
    const unnoticed = Object.entries(history.files).flatMap(([path, [contents, time]]) => {
      const isOlder = (statusOf(path)?.mtimeMs ?? Infinity) <= time;
      return isOlder && contentsOf(path) !== contents ? contentsOf(path) : [];
    });
    const folder = fingerprint(history.folder, ...unnoticed);
    this.history = unnoticed.length > 0 ? { folder, files: {} } : history;
  }

  get path(): string {
    return entryPath("bodies", this.history.folder);
  }

  noteBuilt(sources: readonly string[]): void {
    const { folder } = this.history;
    // Another build may have added its own files meanwhile.
    const latest = readHistory(this.record, folder);
    const built = sources.map((path) => [path, [contentsOf(path), Date.now()]] as const);
    const files = { ...(latest.folder === folder && latest.files), ...Object.fromEntries(built) };
    const draft = `${this.record}.${process.pid}`;
    writeFileSync(draft, JSON.stringify({ folder, files } satisfies History));
    renameSync(draft, this.record);
  }
}
