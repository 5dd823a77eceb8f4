// `deploy`, `status` and `drop` on Cassandra, behind the test double for Wasm DDL.
import { afterAll, beforeEach, describe, expect, it } from "vitest";
import { deploy, type DeployOptions, drop, status } from "../../src/commands/deploy/index.js";
import { failureOf, udfc } from "../deploy/support.js";
import { startScyllaWasmDouble } from "./doubles/scylla-wasm-double.js";
import { cassandraAdmin } from "./servers/cassandra.js";
import { projectFor, type Version } from "./sources.js";
import { Cassandra, changesOf } from "./support.js";

const DDL = /^(CREATE|DROP|ALTER) /;

const cassandra = new Cassandra();
const double = await startScyllaWasmDouble(cassandra.port, cassandra.admin);
const { relay } = double;
afterAll(() => relay.close());
const project = projectFor("scylla");

const keyspace = await cassandra.newKeyspace();
const url = cassandra.url(keyspace, relay.port);
const cql = (text: string) => cassandra.admin.execute(text.replaceAll("KS", `"${keyspace}"`));
const at = async (version: Version) => ({
  url,
  compiled: await project.compiled(version, keyspace),
});
const deployed = async (version: Version, options: DeployOptions = {}) =>
  changesOf(await deploy({ ...(await at(version)), ...options }));
const sentDdl = () => relay.statements.filter((text) => DDL.test(text));

async function namesOnServer(): Promise<string[]> {
  const names = [];
  for (const kind of ["type", "function", "aggregate"]) {
    const text = `SELECT ${kind}_name FROM system_schema.${kind}s WHERE keyspace_name = ?`;
    const { rows } = await cassandra.admin.execute(text, [keyspace]);
    names.push(...rows.map((row) => String(row.get(0))));
  }
  return names;
}

beforeEach(() => relay.mend());

describe("on an empty keyspace", () => {
  beforeEach(async () => {
    await drop({ ...(await at("first")), functions: "all", types: true });
    expect(await namesOnServer()).toEqual([]);
    relay.mend();
  });

  it("goes from a dry run to a deploy to a drop, at the command line", async () => {
    const command = (...words: string[]) => udfc([...words, project.fileOf("first"), "--url", url]);
    const dry = await command("deploy", "--dry-run");
    expect(dry.stdout.replace(`${relay.port}/${keyspace}`, "PLACE")).toMatchInlineSnapshot(`
      "Plan for scylla://cassandra@127.0.0.1:PLACE
        create  type       point
        create  type       totals
        create  function   select(list<point>, point)
        create  function   twice(int)
        create  function   mean_step(tuple<totals>, double)
        create  function   mean_merge(tuple<totals>, tuple<totals>)
        create  function   mean_finish(tuple<totals>)
        create  aggregate  mean(double)
      Dry run: 8 changes not made.
      "
    `);
    expect(sentDdl()).toEqual([]);

    const made = await command("deploy");
    expect(made.stderr).toContain("[8/8] create aggregate mean(double)");
    expect(made.code).toBe(0);
    const current = await command("status", "--json");
    expect(JSON.parse(current.stdout)).toMatchObject({ version: 1, current: true });
    expect(current.code).toBe(0);

    expect((await command("drop")).stdout).toContain("Made 6 changes.");
    expect(await namesOnServer()).toEqual(["point", "totals"]);
    const missing = await command("status");
    expect(missing.stdout).toMatch(/missing +mean\n +missing +select\n +missing +twice\n/);
    expect(missing.code).toBe(1);
  });

  it("writes xwasm for ScyllaDB 5.2", async () => {
    const usual = double.version;
    double.version = "5.2.19-0.20240527.b1b7d3d0a6b2";
    await deploy({ url, files: [project.fileOf("first")] }).finally(() => (double.version = usual));
    const languages = sentDdl().flatMap((text) => /LANGUAGE (\w+)/.exec(text)?.[1] ?? []);
    expect(languages).toEqual(Array(5).fill("xwasm"));
  });

  it("passes on that Cassandra itself has no Wasm", async () => {
    const direct = { url: cassandra.url(keyspace), files: [project.fileOf("first")] };
    expect(await failureOf(() => deploy(direct))).toMatch(/U0610.*with 2 of 8 steps done/s);
  });

  it("counts a script that was run by hand as its own", async () => {
    const script = String((await project.compiled("first", keyspace)).files.get("udfs.cql"));
    const client = cassandraAdmin(relay.port);
    for (const text of script.split(/;\n(?:\n|$)/).filter((each) => each !== "")) {
      await client.execute(text.replace(/^--.*\s*/, ""));
    }
    await client.shutdown();
    expect(await deployed("first")).toEqual([]);
  });

  it("finishes after the connection is cut half way", async () => {
    relay.breakAt(DDL, 5, "cut after");
    expect(await failureOf(() => deployed("first"))).toMatch(/U0611.*4 of 8 steps done.*again/s);
    relay.mend();
    expect(await deployed("first")).toHaveLength(3);
    expect((await status(await at("first"))).current).toBe(true);
  });

  it("replaces a function that it did not make only by force", async () => {
    // Unlike ScyllaDB, Cassandra lets a replacement change neither the null mode nor the result.
    await cql(`CREATE FUNCTION KS.twice (value int) RETURNS NULL ON NULL INPUT RETURNS double
      LANGUAGE java AS 'return 0.0;'`);
    expect(await failureOf(() => deployed("first"))).toContain(
      "did not make the function `twice(int)`",
    );
    expect(await failureOf(() => drop({ url, functions: ["twice"] }))).toContain("U0621");
    expect(sentDdl()).toEqual([]);
    expect(await deployed("first", { force: true })).toContain("replace function twice(int)");
  });
});

describe("on a keyspace that has the functions", () => {
  beforeEach(async () => {
    await deployed("first", { prune: true });
    relay.mend();
  });

  it("changes nothing the second time", async () => {
    expect(await deployed("first")).toEqual([]);
    expect(sentDdl()).toEqual([]);
  });

  it("replaces only what changed, and drops an aggregate before its part", async () => {
    const { functions } = await status(await at("newBodies"));
    expect(functions.map(({ name, state }) => `${name} ${state}`)).toEqual([
      "mean changed",
      "select current",
      "twice changed",
    ]);
    await deployed("newBodies");
    expect(sentDdl().map((text) => text.replace(`"${keyspace}".`, "").split("\n")[0]))
      .toMatchInlineSnapshot(`
      [
        "CREATE OR REPLACE FUNCTION "twice" ("value" int)",
        "DROP AGGREGATE IF EXISTS "mean"(double)",
        "CREATE OR REPLACE FUNCTION "mean_finish" ("state" tuple<frozen<"totals">>)",
        "CREATE AGGREGATE "mean" (double)",
      ]
    `);
    expect((await status(await at("newBodies"))).current).toBe(true);
  });

  it.each([1, 2, 3, 4])("finishes after a cut at statement %i of a replacement", async (count) => {
    relay.breakAt(DDL, count, count % 2 === 0 ? "cut after" : "cut before");
    expect(await failureOf(() => deployed("newBodies"))).toContain("U0611");
    relay.mend();
    await deployed("newBodies");
    expect(await status(await at("newBodies"))).toMatchObject({ current: true, leftovers: [] });
  });

  it("goes on when an answer comes too late but the change was made", async () => {
    relay.breakAt(/^CREATE OR REPLACE/, 1, "lose answer");
    expect(await deployed("newBodies", { timeoutSeconds: 15 })).toHaveLength(3);
    expect((await status(await at("newBodies"))).current).toBe(true);
  });

  it("reports the overload that a new signature leaves, and prunes it on request", async () => {
    const outcome = await deploy(await at("newSignature"));
    expect(outcome.warnings.at(-1)!.message).toContain("`twice(int)`");
    expect(await deployed("newSignature", { prune: true })).toEqual(["drop function twice(int)"]);
  });

  it("shows how a type differs, and changes nothing", async () => {
    const failure = await failureOf(() => deployed("newField", { force: true }));
    expect(failure).toContain("server: (x double, y double)");
    expect(failure).toContain("source: (x double, y double, z double)");
    expect(sentDdl()).toEqual([]);
  });

  it("keeps a type that a table uses", async () => {
    await cql("CREATE TABLE KS.shapes (id int PRIMARY KEY, corners list<frozen<point>>)");
    const { warnings } = await drop({ ...(await at("first")), types: true });
    expect(warnings).toMatchObject([{ message: expect.stringContaining("table `shapes`") }]);
    expect(await namesOnServer()).toEqual(["point"]);
  });
});
