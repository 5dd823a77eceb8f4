// The results of whole builds, which spare a command loading the compiler when nothing has changed.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { deserialize, serialize } from "node:v8";
import {
  type Configuration,
  CONFIGURATION_NAME,
  findConfiguration,
  loadConfiguration,
} from "../config/index.js";
import { packageRoot } from "../package-root.js";
import { entryPath, fingerprint } from "../toolchain/cache.js";
import { rustStamp } from "../toolchain/locate.js";
import { type Observation, observing, stampOf, stillHolds } from "../toolchain/observations.js";
import { findSources, type SourceOptions } from "./sources.js";

interface Entry<Result> {
  readonly installation: string;
  readonly observations: readonly Observation[];
  readonly result: Result;
}

/** These change no module. Every other option is taken to. */
const NO_SETTINGS = new Set(["arguments", "rows", "read", "table", "out"]);
/** Tests run `src/`, and a command only ever runs `dist/`. */
const CODE_FOLDERS = import.meta.url.endsWith(".ts") ? ["src", "dist"] : ["dist"];
const OWN_FOLDERS = [...CODE_FOLDERS, "prelude", "rust-helpers", "types", "package.json"];

/** It is taken once, since a process goes on running the code that it has loaded. */
let ownStamp: string | undefined;

/** Changes with udfc, its dependencies and Node. */
function readOwnStamp(): string {
  const manifest = join(packageRoot, "package.json");
  const { dependencies } = JSON.parse(readFileSync(manifest, "utf8")) as { dependencies: object };
  const folders = createRequire(manifest).resolve.paths("any") ?? [];
  const manifests = Object.keys(dependencies).flatMap((name) =>
    folders.map((folder) => join(folder, name, "package.json")),
  );
  const paths = [...OWN_FOLDERS.map((name) => join(packageRoot, name)), ...manifests];
  return fingerprint(process.version, ...paths.map(stampOf));
}

function installationStamp(): string {
  ownStamp ??= readOwnStamp();
  return fingerprint(ownStamp, rustStamp());
}

/** The last result of one command with one set of options. It must be plain data. */
export class Remembered<Result> {
  private readonly observations: Observation[] = [];
  private readonly installation = installationStamp();

  private constructor(
    readonly configuration: Configuration,
    private readonly path: string,
    private readonly isWatched: boolean,
  ) {}

  /** `purpose` holds all that the result depends on, beside the options and the disk. */
  static async open<Result>(purpose: string, options: SourceOptions): Promise<Remembered<Result>> {
    const { onRead, config } = options;
    onRead?.(config ?? findConfiguration() ?? CONFIGURATION_NAME);
    const configuration = await loadConfiguration(config);
    const settings = Object.entries(options).filter(([name]) => !NO_SETTINGS.has(name));
    const request = [
      process.cwd(),
      findSources(options, configuration),
      configuration.targets,
      settings,
    ];
    const key = fingerprint(packageRoot, purpose, JSON.stringify(request));
    return new Remembered(configuration, entryPath("builds", key), onRead !== undefined);
  }

  /** Gives nothing unless all that the result was made from is as it was. */
  recall(): Result | undefined {
    // A watcher must be told of each file, and needs the compiler loaded for the next change.
    if (this.isWatched) return undefined;
    try {
      const entry = deserialize(readFileSync(this.path)) as Entry<Result>;
      const isCurrent =
        entry.installation === this.installation && entry.observations.every(stillHolds);
      return isCurrent ? entry.result : undefined;
    } catch {
      return undefined;
    }
  }

  /** Every step towards the result must run through this. */
  observing<Value>(step: () => Promise<Value>): Promise<Value> {
    return observing(this.observations, step);
  }

  keep(result: Result): Result {
    const distinct = new Map(this.observations.map((each) => [JSON.stringify(each), each]));
    const entry = { installation: this.installation, observations: [...distinct.values()], result };
    const bytes = serialize(entry satisfies Entry<Result>);
    const draft = `${this.path}.${process.pid}`;
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      writeFileSync(draft, bytes, { mode: 0o600 });
      renameSync(draft, this.path);
    } catch {
      // The build has succeeded. The next one will only be slower.
    }
    return result;
  }
}
