// Deploys and queries every example on a real ScyllaDB and a real SingleStore.
import { randomUUID } from "node:crypto";
import { describe, expect, it, onTestFinished } from "vitest";
import { findServer } from "../../src/workspace/connect.js";
import { deploy, type DeployOptions, drop, status } from "../../src/commands/deploy/index.js";
import { quoteName } from "../../src/targets/scylla/cql.js";
import { Session as CqlSession } from "../../src/targets/scylla/deploy/session.js";
import { Session as SqlSession } from "../../src/targets/singlestore/deploy/session.js";
import { cqlOf, EXAMPLE_NAMES, exampleFile, QUERIES } from "./queries.js";

function setting(variable: string, subject: string): string | undefined {
  const value = process.env[variable];
  if (!value) console.warn(`NOT RUN: ${subject}, because ${variable} is not set.`);
  return value || undefined;
}

const scyllaUrl = setting("UDFC_LIVE_SCYLLA_URL", "the examples on ScyllaDB");
const singlestoreUrl = setting("UDFC_LIVE_SINGLESTORE_URL", "the examples on SingleStore");
const serviceUrl = singlestoreUrl && setting("UDFC_LIVE_SERVICE_URL", "the @remote example");

if (!scyllaUrl && !singlestoreUrl) {
  throw new Error("No server is named, so nothing was tested. See docs/deploying.md.");
}

async function deployForTest(options: DeployOptions): Promise<void> {
  onTestFinished(async () => void (await drop({ ...options, types: true })));
  await deploy(options);
  expect((await deploy(options)).applied).toBe(0);
  expect((await status(options)).current).toBe(true);
}

if (scyllaUrl) {
  describe("ScyllaDB", () => {
    it.each(EXAMPLE_NAMES.filter((name) => name !== "remote"))("runs %s", async (name) => {
      await deployForTest({ url: scyllaUrl, files: [exampleFile(name)] });
      const { cql, gives, givesInCql = gives } = QUERIES[name]!;
      const table = `udfc_live_${randomUUID().slice(0, 8)}`;
      const session = await CqlSession.open(await findServer({ url: scyllaUrl }));
      try {
        await session.execute(`USE ${quoteName(session.endpoint.schema)}`);
        const { setup, select } = cqlOf(cql!, table);
        for (const statement of setup) await session.execute(statement);
        const { rows } = await session.execute(select);
        expect(JSON.parse(rows[0]!.get(0)).result).toEqual(givesInCql);
      } finally {
        await session.execute(`DROP TABLE IF EXISTS ${table}`).finally(() => session.close());
      }
    });
  });
}

if (singlestoreUrl) {
  describe("SingleStore", () => {
    const service = serviceUrl ? { url: serviceUrl, format: "rowdat_1" as const } : undefined;

    it.each(EXAMPLE_NAMES.filter((name) => service || name !== "remote"))(
      "runs %s",
      async (name) => {
        await deployForTest({ url: singlestoreUrl, files: [exampleFile(name)], service });
        const { sql, gives } = QUERIES[name]!;
        const session = await SqlSession.open(await findServer({ url: singlestoreUrl }));
        const select = `SELECT TO_JSON(${sql.call}) :> LONGTEXT COLLATE utf8mb4_bin AS result`;
        const rows = await session
          .rows(`${select} FROM ${sql.from ?? "DUAL"}`)
          .finally(() => session.close());
        expect(JSON.parse(String(rows[0]!.result))).toEqual(gives);
      },
    );
  });
}
