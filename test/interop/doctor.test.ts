// `doctor --url` behind the test doubles. No Wasm runs there, so a test answers for the server.
import { afterAll, describe, expect, it } from "vitest";
import { doctor } from "../../src/commands/doctor/index.js";
import { singlestore } from "../../src/targets/singlestore/index.js";
import { udfc } from "../deploy/support.js";
import { startScyllaWasmDouble } from "./doubles/scylla-wasm-double.js";
import { startSingleStoreWasmDouble } from "./doubles/singlestore-wasm-double.js";
import { Cassandra, Mariadb } from "./support.js";

describe("on SingleStore", async () => {
  const mariadb = await Mariadb.connect();
  const double = await startSingleStoreWasmDouble(mariadb.port, mariadb.admin);
  const { relay } = double;
  afterAll(() => relay.close());
  const url = mariadb.url(await mariadb.newDatabase(), relay.port);
  const left = async () =>
    (await mariadb.rows("SELECT name FROM wasm_double.routines WHERE db = DATABASE()")).map(
      ({ name }) => name,
    );
  await mariadb.rows(`CREATE TABLE mine (id INT);
    INSERT INTO wasm_double.routines (db, name, kind, text) VALUES (DATABASE(), 'udfc_probe_mine', 'FUNCTION', 'CREATE FUNCTION')`);

  it("says what works and what avoids the rest, after a run that was cut short", async () => {
    relay.breakAt(/AS WASM/, 1, "cut after");
    expect((await doctor({ url })).at(-1)).toMatchObject({
      ok: false,
      detail: expect.stringContaining("the next run drops"),
    });
    expect(await left()).toContain("udfc_probe_call__wasm");
    relay.mend();

    // This server does all but show the names of errors, and take JSON for a state that grows.
    const answers = new Map(singlestore.probes({}).map(({ query, gives }) => [query, gives]));
    double.answer = (text) => {
      if (/AGGREGATE.*\(JSON/.test(text)) return new Error("wrong type of parameter");
      const gives = answers.get(text);
      return gives instanceof RegExp ? new Error("wasm trap: unreachable") : gives;
    };
    const { code, stdout } = await udfc(["doctor", "--url", url]);
    expect(
      stdout.match(/^(avoid|error| +=) .*/gm)!.map((line) => line.replace(/ +/g, " ")),
    ).toEqual([
      expect.stringMatching(/^avoid Names of errors .*unreachable/),
      " = help: build with --no-error-names",
      expect.stringMatching(/^avoid JSON in an aggregate .*wrong type of parameter/),
      " = help: build with --json-as-text, which works here",
    ]);
    expect(stdout).toMatch(/^ok +Casts of vectors +works$/m);
    expect(code).toBe(0);
    expect(await left()).toEqual(["udfc_probe_mine"]);
    expect(
      relay.statements.filter((text) => /\bmine\b|^(DROP|CREATE|ALTER) TABLE/.test(text)),
    ).toEqual([]);
  });

  it("tries a service that is named, in each format", async () => {
    const service = { url: "https://udfs.example.com", format: "rowdat_1" } as const;
    const answers = new Map(
      singlestore.probes({ service }).map((each) => [each.query, each.gives]),
    );
    let format = "";
    double.answer = (text) => {
      format = /\nFORMAT (\w+)/.exec(text)?.[1] ?? format;
      if (text.startsWith("SELECT udfc_probe_values") && format !== "JSON") return "garbled";
      return answers.get(text)?.toString();
    };
    const { stdout } = await udfc(["doctor", "--url", url, "--service-url", service.url]);
    expect(stdout).toMatch(/^ok +A @remote function +works$/m);
    expect(stdout).toMatch(/^avoid Dates.*garbled.*\n.*--service-format json, which works here$/m);
    expect(await left()).toEqual(["udfc_probe_mine"]);
  });

  it("stops when told to, and fails if not even a call works", async () => {
    double.answer = undefined;
    const controller = new AbortController();
    const findings = await doctor({
      url,
      signal: controller.signal,
      onProgress: () => controller.abort(),
    });
    expect(findings.at(-1)).toEqual({
      subject: "A call",
      ok: false,
      detail: expect.stringContaining("does not exist"),
    });
    expect(await left()).toEqual(["udfc_probe_mine"]);
  });
});

describe("on ScyllaDB", async () => {
  const cassandra = new Cassandra();
  const { relay } = await startScyllaWasmDouble(cassandra.port, cassandra.admin);
  afterAll(() => relay.close());

  it("sends queries that reach each function, and drops them all", async () => {
    const keyspace = await cassandra.newKeyspace();
    const findings = await doctor({ url: cassandra.url(keyspace, relay.port) });
    const tried = findings.slice(findings.findIndex(({ subject }) => subject === "Server") + 1);
    // The double's functions all throw.
    expect(tried.map(({ detail }) => detail)).toEqual(
      Array(7).fill(expect.stringContaining("java.lang.RuntimeException")),
    );
    for (const table of ["functions", "aggregates", "types", "tables"]) {
      const text = `SELECT * FROM system_schema.${table} WHERE keyspace_name = ?`;
      expect((await cassandra.admin.execute(text, [keyspace])).rows).toEqual([]);
    }
  });
});
