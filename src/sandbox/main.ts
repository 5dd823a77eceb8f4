// The sandbox's process. It reads a request, runs that in a sealed context, and writes the heap.
import { readFileSync, writeSync } from "node:fs";
import { serialize } from "node:v8";
import { compileFunction, constants, createContext, runInContext } from "node:vm";
import { MOST_SET_UP_MEGABYTES } from "../diagnostics/catalogue/set-up.js";
import type { HeapObject } from "../ir/heap.js";
import { Dump } from "./dump.js";
import { load, type ModuleBody } from "./guest/loader.js";
import { seal } from "./guest/seal.js";
import { addWeb } from "./guest/web.js";
import type { Host, Probe, SetUpRequest, SetUpResult } from "./protocol.js";
import { findBuiltIns, UNNAMED_BUILT_INS } from "./realm.js";
import { answerWeb, WEB_OUTLINE } from "./web.js";

const PROGRESS = 3;
const COMMONJS = ["exports", "require", "module", "__filename", "__dirname"];

const { modules, preloaded, roots, made, world } = JSON.parse(
  readFileSync(0, "utf8"),
) as SetUpRequest;
// An ordinary global object, unlike a contextified one, belongs to the context alone, and is quick.
const context = createContext(constants.DONT_CONTEXTIFY, { microtaskMode: "afterEvaluate" });

const FILES = { user: "udfc:user", package: "udfc:package" };

/** The innermost frame of the program's own code tells whose it is. */
function isPackageRunning(): boolean {
  const [file] = /udfc:(user|package)/.exec(new Error().stack ?? "") ?? [];
  return file === FILES.package;
}

const host: Host = (request, detail) => {
  if (request === "web") return answerWeb(detail);
  if (request === "isGlobal") return detail in globalThis || detail === "require" ? "yes" : "";
  if (request === "isPackageRunning") return isPackageRunning() ? "yes" : "";
  if (request === "source") {
    const [index = 0, start, end] = detail.split(":").map(Number);
    return modules[index]?.text.slice(start, end) ?? "";
  }
  if (request === "step") writeSync(PROGRESS, `${detail}\n`);
  if (request === "reserve") {
    const needed = process.memoryUsage().arrayBuffers + Number(detail);
    if (needed <= MOST_SET_UP_MEGABYTES * 2 ** 20) return "";
    writeSync(process.stderr.fd, "out of memory");
    process.exit(1);
  }
  return "";
};

function copied<Code>(code: Code): Code {
  return runInContext(`"use strict"; (${code})`, context) as Code;
}

const bodies = modules.map(({ code, format, isUsers }): ModuleBody | string => {
  const parameters = ["$udfc", ...(format === "commonjs" ? COMMONJS : [])];
  try {
    const filename = isUsers ? FILES.user : FILES.package;
    return compileFunction(code, parameters, { parsingContext: context, filename }) as ModuleBody;
  } catch (cause) {
    return (cause as Error).message;
  }
});

const sealed = copied(seal)(host, world);
copied(addWeb)(sealed, WEB_OUTLINE);
const { registry } = sealed;
const global = runInContext("globalThis", context) as object;
const builtIns = findBuiltIns(global, runInContext(UNNAMED_BUILT_INS, context), (value) =>
  registry.opaque.has(value),
);

const outlines = modules.map(({ format, isUsers, links }) => ({ format, isUsers, links }));
const ownBodies = runInContext("[]", context) as typeof bodies;
for (const body of bodies) ownBodies.push(body);
// The program may reject a promise that nothing awaits.
process.on("unhandledRejection", () => undefined);
const loaded = copied(load)(
  sealed,
  JSON.stringify({ modules: outlines, preloaded, roots, made }),
  ownBodies,
);
// The end of a script runs the promise jobs that are ready.
runInContext("", context);

const isUsers = (site: string): boolean => modules[parseInt(site)]?.isUsers ?? false;
const dump = new Dump(registry, builtIns, isUsers);
const troubled = new Set(Array.from(loaded.unfinished, ([site]) => parseInt(site)));
const result: Omit<SetUpResult, "objects" | "unmade"> = {
  // Modules come first, so that a variable's cell is made by the module that declares it.
  variables: modules.map((module, index) => {
    const probes = loaded.variables[index];
    const isWanted = module.isUsers || troubled.has(index);
    const some = (): Probe[] =>
      Array.from(probes?.() ?? []).filter(([, , write]) => isWanted || write);
    return dump.bindingsOf(some, module.isUsers);
  }),
  global: dump.valueOf(global) as HeapObject,
  builtIns: [...builtIns.keys()].map((each) => dump.valueOf(each) as HeapObject),
  exports: Array.from(loaded.exports, (each) =>
    Array.from(each, ([name, value]) => [name, dump.valueOf(value)]),
  ),
  late: sealed.touched && { ...sealed.touched },
  chance: sealed.chance && { ...sealed.chance },
  steps: Array.from(loaded.steps),
  unfinished: Array.from(loaded.unfinished, ([site, cause]) => [site, { ...cause }]),
  wanted: Array.from(loaded.wanted, ([index, specifier]) => [index, specifier]),
};
dump.finish();
const unmade = dump.hasFunctionOfText ? Array.from(loaded.unmade) : [];
process.stdout.write(serialize({ result: { ...result, unmade }, objects: dump.objects }));
