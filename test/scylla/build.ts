// Builds a source for ScyllaDB, and gives each function on the local host and as its statement.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compileModules } from "../../src/compiler/modules.js";
import { loadProject } from "../../src/compiler/project.js";
import { scylla } from "../../src/targets/scylla/index.js";
import type { HostOptions } from "../../src/targets/contract/target.js";
import { compileTogether } from "../support/together.js";
import { readScript } from "./peers/script.js";
import type { ScyllaOptions } from "../../src/targets/scylla/options.js";

const PATH = "/scylla-tests/udfs.ts";
const SHOW = {
  "/scylla-tests/show.ts": readFileSync(join(import.meta.dirname, "../support/show.ts"), "utf8"),
};
const TYPES = `Aggregate, Ascii, Counter, Decimal, Duration, Float, Frozen, Inet, Int, Json, LocalDate, LocalTime,
  SmallInt, Table, TimeUuid, TinyInt, Uuid, Varint, Vector`;

export function load(source: string) {
  return loadProject([PATH], {
    sources: { ...SHOW, [PATH]: `import type { ${TYPES} } from "udfc";\n${source}` },
  });
}

/** With `apart`, each module is built as for a user. Otherwise all share one quick build. */
export async function build(
  source: string,
  options: ScyllaOptions & { apart?: boolean; logging?: boolean } = {},
) {
  const { signatures, library, sourcesOf } = load(source);
  const plans = signatures.map((each) => scylla.plan(each, sourcesOf(each), options));
  const modules = options.apart
    ? await compileModules(plans.flat(), { library, logging: options.logging })
    : await compileTogether(plans.flat(), library);
  const all = signatures.map((signature, index) => ({
    signature,
    modules: modules.splice(0, plans[index]!.length),
  }));
  const compiled = (name: string) => all.find(({ signature }) => signature.name === name)!;
  const script = async (name: string) =>
    readScript((await scylla.emit([compiled(name)], options)).files.get("udfs.cql") as string);
  return {
    all,
    compiled,
    script,
    created: async (name: string) =>
      (await script(name)).functions.get(compiled(name).signature.databaseName)!,
    host: (name: string, more: ScyllaOptions & HostOptions = {}) =>
      scylla.host(compiled(name), { ...options, ...more }),
  };
}

export type Build = Awaited<ReturnType<typeof build>>;
