// `deploy`, `status` and `drop` on MariaDB, behind the test double for function DDL.
import { join } from "node:path";
import { afterAll, beforeEach, expect, it } from "vitest";
import { packageRoot } from "../../src/package-root.js";
import { findServer } from "../../src/workspace/connect.js";
import { deploy, type DeployOptions, drop, status } from "../../src/commands/deploy/index.js";
import { Session } from "../../src/targets/singlestore/deploy/session.js";
import { failureOf, temporaryFiles, udfc } from "../deploy/support.js";
import { CONFIG } from "../released/fixtures.js";
import { startSingleStoreWasmDouble } from "./doubles/singlestore-wasm-double.js";
import { MAX_ALLOWED_PACKET } from "./servers/mariadb.js";
import { projectFor, type Version } from "./sources.js";
import { changesOf, Mariadb } from "./support.js";

const DDL = /^(CREATE|DROP|ALTER) /;

const mariadb = await Mariadb.connect();
const double = await startSingleStoreWasmDouble(mariadb.port, mariadb.admin);
const { relay } = double;
afterAll(() => relay.close());
const project = projectFor("singlestore");
const write = temporaryFiles();

let url: string;
async function startAfresh(): Promise<void> {
  url = mariadb.url(await mariadb.newDatabase(), relay.port);
  Object.assign(double, { shows: "no module", rejected: undefined, answer: undefined });
  double.variables.delete("enable_wasm");
  double.variables.set("memsql_version", "8.9.0").set("collation_database", "utf8mb4_bin");
  relay.mend();
}
beforeEach(startAfresh);

const at = async (version: Version) => ({ url, compiled: await project.compiled(version) });
const deployed = async (version: Version, options: DeployOptions = {}) =>
  changesOf(await deploy({ ...(await at(version)), ...options }));
const isCurrent = async (version: Version) => (await status(await at(version))).current;
const sentDdl = () => relay.statements.filter((text) => DDL.test(text));
const routines = () =>
  mariadb.rows("SELECT name, text FROM wasm_double.routines WHERE db = DATABASE() ORDER BY name");
const headsSent = () =>
  sentDdl()
    .filter((text) => !text.includes("udfc_mark_"))
    .map((text) => /^[A-Z ]+`\w+`/.exec(text)?.[0]);

async function byHand(...statements: string[]): Promise<void> {
  const session = await Session.open(await findServer({ url }));
  for (const statement of statements) await session.run(statement);
  await session.close();
  relay.mend();
}

it("goes from a deploy to a drop at the command line, and leaves nothing", async () => {
  const command = (word: string) => udfc([word, project.fileOf("first")], { UDFC_URL: url });
  expect(await command("deploy")).toMatchObject({ code: 0 });
  expect((await command("status")).stdout).toMatch(/current +mean\n +current +select\n/);
  relay.mend();
  expect(await command("drop")).toMatchObject({ code: 0 });
  expect(headsSent()).toMatchInlineSnapshot(`
    [
      "DROP AGGREGATE IF EXISTS \`mean\`",
      "DROP FUNCTION IF EXISTS \`mean__initialize\`",
      "DROP FUNCTION IF EXISTS \`mean__row\`",
      "DROP FUNCTION IF EXISTS \`mean__iterate\`",
      "DROP FUNCTION IF EXISTS \`mean__merge\`",
      "DROP FUNCTION IF EXISTS \`mean__terminate\`",
      "DROP FUNCTION IF EXISTS \`select\`",
      "DROP FUNCTION IF EXISTS \`select__wasm\`",
      "DROP FUNCTION IF EXISTS \`twice\`",
      "DROP FUNCTION IF EXISTS \`twice__wasm\`",
    ]
  `);
  expect(await routines()).toEqual([]);
});

it.each(["everything", "no module", "an error"] as const)(
  "knows its functions and their versions when SHOW CREATE gives %s",
  async (shows) => {
    double.shows = shows;
    await deployed("first");
    relay.mend();
    expect(await deployed("first")).toEqual([]);
    expect(sentDdl()).toEqual([]);

    expect(await isCurrent("newBodies")).toBe(false);
    await deployed("newBodies");
    expect(headsSent().slice(0, 3)).toEqual([
      "CREATE OR REPLACE FUNCTION `twice__wasm`",
      "DROP AGGREGATE IF EXISTS `mean`",
      "CREATE OR REPLACE FUNCTION `mean__initialize`",
    ]);
    expect(await isCurrent("newBodies")).toBe(true);
  },
);

it("drops a function whose signature changes, so that no overload can stay", async () => {
  await deployed("first");
  relay.mend();
  await deployed("newSignature");
  expect(headsSent().slice(-2)).toEqual([
    "DROP FUNCTION IF EXISTS `twice`",
    "CREATE FUNCTION `twice`",
  ]);
});

it("counts a script that was run by hand as its own", async () => {
  const script = String((await project.compiled("first")).files.get("udfs.sql"));
  await byHand(...(script.match(/^CREATE .*?(?= \/\/\n|;\n\n)/gms) ?? []));
  expect(await deployed("first")).toEqual([]);
  expect(await deployed("newBodies")).toContain("replace function twice__wasm");
});

it("ends right after a cut at any statement", async () => {
  const scenarios = [
    { before: undefined, action: () => deployed("first") },
    { before: "first", action: () => deployed("newBodies") },
    { before: "first", action: () => deployed("newSignature") },
    { before: "first", action: () => drop({ url, functions: "all" }) },
  ] as const;
  for (const { before, action } of scenarios) {
    const prepare = async () => {
      await startAfresh();
      if (before) await deployed(before);
      relay.mend();
    };
    const outcome = async () =>
      (await routines()).map(({ name, text }) => [name, text.split(/[ ']/).sort()]);
    await prepare();
    await action();
    const [expected, statements] = [await outcome(), sentDdl().length];
    expect(statements).toBeGreaterThan(5);
    for (let count = 1; count <= statements; count++) {
      await prepare();
      relay.breakAt(DDL, count, "cut after");
      expect(await failureOf(action)).toContain("U0611");
      relay.mend();
      await action();
      expect(await outcome(), `cut after statement ${count}`).toEqual(expected);
    }
  }
});

it("keeps the old version, and knows it, when the server refuses the new one", async () => {
  await deployed("first");
  double.rejected = "twice__wasm";
  expect(await failureOf(() => deployed("newBodies"))).toContain("Wasm compilation failed");
  expect(await isCurrent("first")).toBe(true);
});

it("names the setting that avoids JSON, when an aggregate with it is refused", async () => {
  const files = [join(packageRoot, "examples", "top-n", "udfs.ts")];
  double.answer = (text) =>
    /AGGREGATE.*RETURNS JSON/s.test(text) ? new Error("wrong result type") : undefined;
  expect(await failureOf(() => deploy({ url, files }))).toContain('"jsonAsText": true');
  await deploy({ url, files, jsonAsText: true });
  expect((await status({ url, files, jsonAsText: true })).current).toBe(true);
});

it("gives up on a statement that gets no answer", async () => {
  relay.breakAt(/AS WASM/, 1, "lose answer");
  expect(await failureOf(() => deployed("first", { timeoutSeconds: 5 }))).toContain("--timeout");
  await deployed("first");
  expect(await isCurrent("first")).toBe(true);
});

it.each([false, true])(
  "needs force for someone else's function (over its own: %s)",
  async (isOver) => {
    if (isOver) await deployed("first");
    await byHand("CREATE OR REPLACE FUNCTION `twice`() RETURNS INT AS BEGIN RETURN 2; END");
    expect(await failureOf(() => deployed("first"))).toContain("did not make the function `twice`");
    expect(sentDdl()).toEqual([]);
    await drop({ url, functions: "all" });
    expect((await routines()).map(({ name }) => name)).toContain("twice");
    await deployed("first", { force: true });
    expect(await isCurrent("first")).toBe(true);
  },
);

it("leaves a table, and a mark that it cannot read, alone even by force", async () => {
  await mariadb.rows("CREATE TABLE twice (id INT)");
  expect(await failureOf(() => deployed("first", { force: true }))).toContain("belongs to a table");
  await mariadb.rows("DROP TABLE twice");
  await byHand(
    "CREATE FUNCTION `udfc_mark_mean`() RETURNS TEXT AS BEGIN RETURN 'udfc:2 mean'; END",
  );
  expect(await failureOf(() => deployed("first", { force: true }))).toContain("a newer udfc");
  expect(sentDdl()).toEqual([]);
});

it("minds the case of tables and table functions, and of no other name", async () => {
  const named = (table: string, scalar: string) => ({
    url,
    files: [
      write(
        "named.ts",
        `import type { Table } from "udfc";
        /** @udf ${table} */ export const rows = (): Table<boolean> => [];
        /** @udf ${scalar} */ export const one = (): boolean => true;`,
      ),
    ],
  });
  await mariadb.rows("CREATE TABLE ONE (id INT)");
  await deploy(named("Rows", "One"));
  expect(changesOf(await deploy(named("rows", "one")))).toEqual([
    "create function rows",
    "replace function one",
    "keep function Rows",
  ]);
  expect(await status(named("rows", "one"))).toMatchObject({ current: true, leftovers: ["Rows"] });
  await drop({ url, functions: ["Rows"] });
  expect(await status(named("rows", "one"))).toMatchObject({ current: true, leftovers: [] });
  expect((await routines()).map(({ name }) => name)).toEqual([
    "one",
    "rows",
    "udfc_mark_one",
    "udfc_mark_rows",
  ]);
});

it("builds for the server's release and the database's collation, unless given another", async () => {
  double.variables.set("memsql_version", "8.1.32").set("collation_database", "utf8_general_ci");
  const sent = async (options: DeployOptions) => {
    relay.mend();
    await deploy({ url, config: CONFIG, ...options });
    return sentDdl().join();
  };
  expect(await sent({})).toMatch(/TEXT CHARACTER SET utf8mb4 COLLATE utf8mb4_general_ci/);
  expect(sentDdl().join()).not.toContain("COPYMERGE");
  expect(await sent({ collation: "utf8mb4_unicode_ci" })).toContain("COLLATE utf8mb4_unicode_ci");
});

it("says how to switch Wasm on", async () => {
  double.variables.set("enable_wasm", "OFF");
  expect(await failureOf(() => deployed("first"))).toContain("SET GLOBAL enable_wasm = ON");
});

it("checks the packet size first, at the byte where the server does", async () => {
  const longest = MAX_ALLOWED_PACKET - 2;
  const session = await Session.open(await findServer({ url: mariadb.url("mysql") }));
  await session.run("DO 1".padEnd(longest));
  expect(await failureOf(() => session.run("DO 1".padEnd(longest + 1)))).toContain("U0611");
  await session.close();

  const { compiled } = await at("first");
  const withLast = (length: number) => {
    const last = compiled.statements.at(-1)!;
    const statements = compiled.statements.with(-1, { ...last, text: last.text.padEnd(length) });
    return { url, compiled: { ...compiled, statements } };
  };
  await deploy({ ...withLast(longest), dryRun: true });
  expect(await failureOf(() => deploy(withLast(longest + 1)))).toMatch(
    /U0615.*max_allowed_packet/s,
  );
  expect(sentDdl()).toEqual([]);
});
