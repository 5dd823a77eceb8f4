// A deploy over what udfc 0.1.0 put on a server, behind the test doubles for Wasm DDL.
import { afterAll, describe, expect, it } from "vitest";
import { compile } from "../../src/commands/compile.js";
import { deploy, drop, status } from "../../src/commands/deploy/index.js";
import { findServer } from "../../src/workspace/connect.js";
import { failureOf } from "../deploy/support.js";
import { CONFIG, cqlStatements, sqlStatements, written } from "../released/fixtures.js";
import { startScyllaWasmDouble } from "./doubles/scylla-wasm-double.js";
import { startSingleStoreWasmDouble } from "./doubles/singlestore-wasm-double.js";
import { cassandraAdmin } from "./servers/cassandra.js";
import { Cassandra, Mariadb } from "./support.js";
import { Session } from "../../src/targets/singlestore/deploy/session.js";

async function expectConverged(url: string): Promise<void> {
  expect(await status({ url, config: CONFIG })).toMatchObject({ current: true, leftovers: [] });
}

describe("on ScyllaDB", async () => {
  const cassandra = new Cassandra();
  const { relay } = await startScyllaWasmDouble(cassandra.port, cassandra.admin);
  afterAll(() => relay.close());
  const keyspace = await cassandra.newKeyspace();
  const url = cassandra.url(keyspace, relay.port);

  async function runScript(script: string): Promise<void> {
    const client = cassandraAdmin(relay.port);
    for (const text of cqlStatements(script, keyspace)) {
      // Cassandra takes no `frozen` at the top of a signature.
      await client.execute(text.replace(/(?<!<)frozen<(list<text>)>/g, "$1"));
    }
    await client.shutdown();
  }

  it("a deploy leaves no old part, though it is cut short", async () => {
    await runScript(written("scylla/udfs.cql"));
    relay.breakAt(/^DROP FUNCTION/, 2, "cut after");
    expect(await failureOf(() => deploy({ url, config: CONFIG }))).toContain("U0611");
    relay.mend();
    await deploy({ url, config: CONFIG });
    await expectConverged(url);
  });

  it("nor does the new script", async () => {
    await drop({ url, functions: "all" });
    await runScript(written("scylla/udfs.cql"));
    await runScript(
      String((await compile({ config: CONFIG, target: "scylla" })).files.get("udfs.cql")),
    );
    await expectConverged(url);
  });
});

describe("on SingleStore", async () => {
  const mariadb = await Mariadb.connect();
  const { relay } = await startSingleStoreWasmDouble(mariadb.port, mariadb.admin);
  afterAll(() => relay.close());

  it("a deploy leaves no old part or mark", async () => {
    const url = mariadb.url(await mariadb.newDatabase(), relay.port);
    const session = await Session.open(await findServer({ url }));
    for (const text of sqlStatements(written("singlestore/udfs.sql"))) await session.run(text);
    await session.close();
    const { changes } = await deploy({ url, config: CONFIG });
    expect(changes.filter(({ action }) => action === "drop").map(({ name }) => name)).toEqual([
      "Sizes__in1",
      "Sizes__wasm",
    ]);
    await expectConverged(url);
    await drop({ url, config: CONFIG });
    expect(
      await mariadb.rows("SELECT name FROM wasm_double.routines WHERE db = DATABASE()"),
    ).toEqual([]);
  });
});
