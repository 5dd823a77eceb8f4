// manifest.json: what a build holds. It has no path or time, so equal input gives equal bytes.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import type { TargetName } from "../targets/contract/target.js";
import { digestOf } from "../toolchain/observations.js";
import type { Compilation, CompiledSummary } from "./compile.js";

export const MANIFEST_NAME = "manifest.json";

export interface Manifest {
  readonly format: "udfc-manifest";
  readonly version: 1;
  readonly target: TargetName;
  readonly functions: readonly Omit<CompiledSummary, "file" | "line" | "column">[];
  /** The SHA-256 of each other file that the build wrote, by name. */
  readonly files: Readonly<Record<string, string>>;
}

export function manifestOf({ target, functions, files }: Compilation): Manifest {
  return {
    format: "udfc-manifest",
    version: 1,
    target,
    functions: functions.map(({ name, databaseName, kind, body, signature, modules }) => ({
      name,
      databaseName,
      kind,
      body,
      signature,
      modules,
    })),
    files: Object.fromEntries([...files].map(([name, content]) => [name, digestOf(content)])),
  };
}

/** Gives nothing for a file that is missing, or that this version of udfc would not have written. */
export function readManifest(path: string): Manifest | undefined {
  try {
    const manifest = JSON.parse(readFileSync(path, "utf8")) as Manifest;
    const isOurs = manifest.format === "udfc-manifest" && manifest.version === 1;
    const staysInside = Object.keys(manifest.files).every((name) => basename(name) === name);
    return isOurs && staysInside ? manifest : undefined;
  } catch {
    return undefined;
  }
}
