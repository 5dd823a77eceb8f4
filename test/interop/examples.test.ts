// The statements of the examples, before other people's parsers and catalogues.
import { existsSync } from "node:fs";
import { join } from "node:path";
import driver from "cassandra-driver";
import { afterAll, describe, expect, it } from "vitest";
import { compile } from "../../src/commands/compile.js";
import { deploy, drop } from "../../src/commands/deploy/index.js";
import { cqlOf, EXAMPLE_NAMES, exampleFile, QUERIES } from "../live/queries.js";
import { compileFile } from "../rust-bodies/build.js";
import { startScyllaWasmDouble } from "./doubles/scylla-wasm-double.js";
import { startSingleStoreWasmDouble } from "./doubles/singlestore-wasm-double.js";
import { Cassandra, Mariadb, uniqueName } from "./support.js";
import { expectWholeThroughCqlsh } from "../scylla/peers/cqlsh.js";

const { invalid, serverError, syntaxError } = driver.types.responseErrorCodes;

const cassandra = new Cassandra();
const keyspace = await cassandra.newKeyspace();
await cassandra.admin.execute(`USE "${keyspace}"`);

/** Cassandra parses a statement whole before it looks at what the statement means. */
function answerTo(text: string): Promise<{ code?: number; message?: string }> {
  return cassandra.admin.execute(text).then(
    () => ({}),
    ({ code, message }) => ({ code, message }),
  );
}

async function statementsOf(name: string) {
  const [path, options] = [exampleFile(name), { schema: keyspace }];
  if (!existsSync(join(path, "../rust")))
    return compile({ ...options, target: "scylla", files: [path] });
  // A crate takes long to link, so this is the build that `npm test` makes.
  const { target, compiled } = await compileFile(path, "scylla");
  return target.emit(compiled, options);
}

it("has a query for the live test of every example", () => {
  expect(Object.keys(QUERIES)).toEqual(expect.arrayContaining(EXAMPLE_NAMES));
});

describe("Cassandra, with no test double,", () => {
  it("tells a fault of syntax from a language that it lacks", async () => {
    const head = "CREATE FUNCTION f (a int) CALLED ON NULL INPUT RETURNS int LANGUAGE wasm AS";
    expect(await answerTo(`${head} '(data "it''s")'`)).toMatchObject({ code: invalid });
    expect(await answerTo(`${head} '(data "it's")'`)).toMatchObject({ code: syntaxError });
  });

  it.each(EXAMPLE_NAMES.filter((name) => name !== "remote"))(
    "parses the CQL of %s",
    async (name) => {
      const { statements, files } = await statementsOf(name);
      await expectWholeThroughCqlsh({ files, statements });
      for (const { kind, text } of statements) {
        // REDUCEFUNC is ScyllaDB's own clause.
        const answer = await answerTo(text.replace(/^REDUCEFUNC "\w+"$/m, ""));
        const expected = {
          type: {},
          function: {
            code: invalid,
            message: expect.stringMatching(/only Java UDFs|cannot be frozen/),
          },
          // Its parts are missing, which Cassandra reports as a fault of its own.
          aggregate: { code: serverError, message: expect.stringMatching(/No value present/) },
        };
        expect(answer).toEqual(expected[kind]);
      }
      for (const text of String(files.get("udfs.cql")).match(/^DROP .*/gm) ?? []) {
        expect(await answerTo(text)).toEqual({});
      }
      const { setup, select } = cqlOf(QUERIES[name]!.cql!, uniqueName());
      for (const text of setup) expect(await answerTo(text)).toEqual({});
      // The keyspace tells the function from Cassandra's own `map_keys`.
      expect(await answerTo(select.replace("JSON ", `JSON "${keyspace}".`))).toEqual({
        code: invalid,
        message: expect.stringMatching(/Unknown function/),
      });
    },
  );
});

describe("behind the test doubles for Wasm DDL,", async () => {
  const mariadb = await Mariadb.connect();
  const scylla = await startScyllaWasmDouble(cassandra.port, cassandra.admin);
  const singlestore = await startSingleStoreWasmDouble(mariadb.port, mariadb.admin);
  afterAll(() => Promise.all([scylla.relay.close(), singlestore.relay.close()]));

  // Between them these have every kind of type and statement that the other tests lack.
  it.each([
    ["scylla", ["vectors", "top-n", "map-keys", "split-phrase"]],
    ["singlestore", ["remote", "top-n", "split-phrase"]],
  ] as const)("%s recognises what it deployed of %j, and drops it", async (target, names) => {
    const url =
      target === "scylla"
        ? cassandra.url(await cassandra.newKeyspace(), scylla.relay.port)
        : mariadb.url(await mariadb.newDatabase(), singlestore.relay.port);
    const service = { url: "http://localhost/invoke", format: "rowdat_1" } as const;
    const options = { url, files: names.map(exampleFile), service };
    const { applied } = await deploy(options);
    expect(applied).toBeGreaterThan(names.length);
    expect((await deploy(options)).applied).toBe(0);
    expect((await drop({ ...options, types: true })).applied).toBe(applied);
  });
});
