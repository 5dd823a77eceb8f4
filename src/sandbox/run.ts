// Runs a program's top level in a process of its own, which has no environment and may read no files.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { deserialize } from "node:v8";
import { LONGEST_SET_UP_SECONDS, MOST_SET_UP_MEGABYTES } from "../diagnostics/catalogue/set-up.js";
import type { HeapObject } from "../ir/heap.js";
import { packageRoot } from "../package-root.js";
import type { Reference } from "./dump.js";
import type { SetUpOutcome, SetUpRequest, SetUpResult } from "./protocol.js";

const DIST = join(packageRoot, "dist");

function nodeFlags(): string[] {
  const isStable = process.allowedNodeEnvironmentFlags.has("--permission");
  return [
    isStable ? "--permission" : "--experimental-permission",
    `--allow-fs-read=${join(DIST, "*")}`,
    `--allow-fs-read=${join(packageRoot, "package.json")}`,
    `--max-old-space-size=${MOST_SET_UP_MEGABYTES}`,
    "--no-warnings",
  ];
}

/** Puts each object in the place of the references to it. No part is nested deeply. */
function link(holder: unknown, objects: readonly HeapObject[], done: Set<unknown>): void {
  if (typeof holder !== "object" || !holder || ArrayBuffer.isView(holder)) return;
  if (holder instanceof Map) return holder.forEach((each) => link(each, objects, done));
  const fields = holder as Record<string, Partial<Reference> | undefined>;
  for (const key in fields) {
    const field = fields[key];
    if (typeof field !== "object" || done.has(field)) continue;
    if (field?.reference === undefined) link(field, objects, done);
    else fields[key] = objects[field.reference] as object;
  }
}

export function runSetUp(request: SetUpRequest): SetUpOutcome {
  const { stdout, stderr, output, status, error } = spawnSync(
    process.execPath,
    [...nodeFlags(), join(DIST, "sandbox", "main.js")],
    {
      input: JSON.stringify(request),
      env: { TZ: "UTC" },
      stdio: ["pipe", "pipe", "pipe", "pipe"],
      timeout: LONGEST_SET_UP_SECONDS * 1000,
      killSignal: "SIGKILL",
      maxBuffer: 2 * MOST_SET_UP_MEGABYTES * 2 ** 20,
    },
  );
  if (status === 0) {
    const { result, objects } = deserialize(stdout) as {
      result: SetUpResult;
      objects: HeapObject[];
    };
    const done = new Set<unknown>(objects);
    for (const each of [result, ...objects]) link(each, objects, done);
    return { result: { ...result, objects } };
  }
  const site = output?.[3]?.toString().trimEnd().split("\n").at(-1) || undefined;
  if ((error as NodeJS.ErrnoException)?.code === "ETIMEDOUT") return { limit: "time", site };
  if (/out of memory|invalid size/i.test(`${stderr}`)) return { limit: "memory", site };
  throw new Error(`the sandbox of set-up failed: ${error?.message ?? stderr}`);
}
