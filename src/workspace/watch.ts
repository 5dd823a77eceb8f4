// Doing a job again whenever a file that it read changes.
import { existsSync, type FSWatcher, watch as watchDirectory } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { DISK } from "../compiler/files.js";
import { CONFIGURATION_NAME } from "../config/index.js";
import { packageRoot } from "../package-root.js";

export type WatchedJob = (onRead: (path: string) => void) => Promise<void>;

/** An editor saves in several steps. */
const SETTLE_MILLISECONDS = 50;
const SOURCE = /^[^.].*\.([cm]?[jt]sx?|rs)$/;
const NOT_THE_USERS = [join(packageRoot, "prelude"), join(packageRoot, "types")];

/** Folders are watched, not files, because many editors save by replacing the file. */
class Dependencies {
  private readonly watchers = new Map<string, FSWatcher>();
  private readonly paths = new Set<string>();
  /** Where a new source may be picked up. Others are watched only for a file such as tsconfig.json. */
  private readonly sourceFolders = new Set<string>();

  constructor(private readonly changed: () => void) {}

  add(given: string): void {
    const path = resolve(given);
    const isFixed = NOT_THE_USERS.some((folder) => path.startsWith(folder));
    if (isFixed || /[\\/]node_modules[\\/]/.test(path)) return;
    this.paths.add(path);
    const directory = DISK.directoryExists(path) ? path : dirname(path);
    const name = basename(path);
    if (directory === path || SOURCE.test(name) || name === CONFIGURATION_NAME)
      this.sourceFolders.add(directory);
    if (this.watchers.has(directory) || !existsSync(directory)) return;
    const watcher = watchDirectory(directory, (_event, entry) => {
      if (entry === null || this.matters(join(directory, entry))) this.changed();
    });
    this.watchers.set(directory, watcher.on("error", this.changed));
  }

  close(): void {
    for (const watcher of this.watchers.values()) watcher.close();
  }

  private matters(path: string): boolean {
    const isNewFolder = this.paths.has(dirname(path)) && DISK.directoryExists(path);
    const isNewSource = this.sourceFolders.has(dirname(path)) && SOURCE.test(basename(path));
    return this.paths.has(path) || isNewSource || isNewFolder;
  }
}

/** Runs `job`, and again after each change, until `signal` aborts. A job reports its own faults. */
export async function watch(job: WatchedJob, signal?: AbortSignal): Promise<void> {
  while (!signal?.aborted) {
    let wake = (): void => undefined;
    const changed = new Promise<void>((settle) => (wake = settle));
    const dependencies = new Dependencies(wake);
    signal?.addEventListener("abort", wake);
    try {
      await job((path) => dependencies.add(path));
      await changed;
      await new Promise((settle) => setTimeout(settle, SETTLE_MILLISECONDS));
    } finally {
      signal?.removeEventListener("abort", wake);
      dependencies.close();
    }
  }
}
