// Dumps that the real cqlsh and MariaDB write, `export` and back again, and `load`'s ways with bad rows.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { exportTable } from "../../src/commands/export.js";
import { load } from "../../src/commands/load/index.js";
import { run } from "../../src/toolchain/process.js";
import { failureOf, temporaryFiles, udfc } from "../deploy/support.js";
import { DATA_TOOLS, pythonWith } from "../support/python.js";
import { OPAQUE, Relay } from "./doubles/relay.js";
import { Cassandra, Mariadb } from "./support.js";

const write = temporaryFiles();
const folder = dirname(write("folder", ""));
const FORMATS = ["parquet", "csv", "tsv.gz", "jsonl"];
const TEXTS = [
  ...["C:\\temp", "a\\nb", 'say "hi", it\'s', "one\r\ntwo\tthree", "é😀", "\\N", "NULL"],
  ...[" spaced ", "ends\\", "[1", "name", "kg", "Total"],
];

async function withPyarrow(path: string): Promise<{ types: string[]; rows: number }> {
  const script = `import json, sys, pyarrow.parquet as pq
table = pq.read_table(sys.argv[1]); table.validate(full=True)
print(json.dumps({"types": [f"{f.name}: {f.type}" for f in table.schema], "rows": table.num_rows}))`;
  return JSON.parse(await run(await pythonWith(DATA_TOOLS), ["-c", script, path]));
}

describe("on Cassandra", async () => {
  const cassandra = new Cassandra();
  const keyspace = await cassandra.newKeyspace();
  const url = cassandra.url(keyspace);
  const cql = (text: string, values?: unknown[]) =>
    cassandra.admin.execute(text.replaceAll("KS", `"${keyspace}"`), values, { prepare: !!values });
  const rowsOf = async (table: string) =>
    (await cql(`SELECT JSON * FROM KS.${table}`)).rows.map((row) => row.get(0));
  const COLUMNS = `(id int PRIMARY KEY, name text, tags list<text>, scores map<text, frozen<list<double>>>,
    ids set<uuid>, pair tuple<int, text, blob>, place frozen<place>, embedding vector<float, 2>,
    moment timestamp, day date, clock time, span duration, bytes blob, flag boolean, price decimal,
    address inet, huge varint, big bigint, tiny tinyint, spans map<frozen<tuple<date, inet>>, duration>)`;
  await cql(`CREATE TYPE KS.place (street text, "Floors" list<int>, at timestamp)`);
  for (const table of ["source", "copy"]) await cql(`CREATE TABLE KS.${table} ${COLUMNS}`);
  await cql(`INSERT INTO KS.source (id, scores, ids, pair, place, embedding, moment, day, clock, span,
      bytes, flag, price, address, huge, big, tiny, spans)
    VALUES (0, {'k': [1.5, 1e-20], '': []}, {123e4567-e89b-42d3-a456-426614174000}, (1, 'a)', 0xff),
      {street: 'it''s', "Floors": [1], at: '2024-01-01'}, [0.1, 2], '2024-02-29 13:30:00.123+0000',
      '1969-12-31', '13:30:00.123456789', 1mo2d3h4ns, 0xcafe, true, 1.50, '::1',
      -18446744073709551617, 9007199254740993, -7, {('2024-01-01', '192.0.2.1'): -1d})`);
  for (const [index, text] of TEXTS.entries()) {
    await cql("INSERT INTO KS.source (id, name, tags) VALUES (?, ?, ?)", [
      index + 1,
      text,
      [text, ""],
    ]);
  }
  const expectCopied = async (source: string, options = {}) => {
    await cql("TRUNCATE KS.copy");
    await load({ url, table: "copy", source, ...options });
    expect(await rowsOf("copy")).toEqual(await rowsOf("source"));
  };

  it.each(["cqlsh==6.2.2", "scylla-cqlsh==6.0.40"])("loads what %s writes", async (name) => {
    const path = join(folder, "cqlsh.csv");
    const login = ["127.0.0.1", String(cassandra.port), "-u", "cassandra", "-p", "cassandra"];
    const copy = `COPY "${keyspace}".source TO '${path}' WITH HEADER = true AND NUMPROCESSES = 1`;
    const python = await pythonWith([name]);
    await run(python, [
      join(dirname(python), "cqlsh"),
      ...login,
      "--request-timeout=60",
      "--connect-timeout=60",
      "-e",
      copy,
    ]);
    await expectCopied(path);
    await expectCopied(path, { dialect: "cqlsh" });
  });

  it.each(FORMATS)("exports %s that loads back unchanged", async (format) => {
    const destination = join(folder, `cassandra.${format}`);
    expect(await exportTable({ url, table: "source", destination })).toMatchObject({
      rows: TEXTS.length + 1,
    });
    await expectCopied(destination);
  });

  it.each([
    ["binary", "binary"],
    ["hex", "string"],
    ["json", "list<element: float>"],
  ] as const)(
    "exports Parquet that pyarrow reads, with vectors as %s",
    async (vectorFormat, type) => {
      const destination = join(folder, `${vectorFormat}.parquet`);
      await exportTable({ url, table: "source", destination, vectorFormat });
      const types = [`embedding: ${type}`, "day: date32[day]", "clock: time64[ns]", "tiny: int8"];
      expect(await withPyarrow(destination)).toEqual({
        types: expect.arrayContaining(types),
        rows: TEXTS.length + 1,
      });
      await expectCopied(destination);
    },
  );

  it("shows a table that fits the file, and sets a row aside that the server refuses", async () => {
    const source = write(
      "new.csv",
      'Code,day,tags,v\n007,2024-02-13,"[\'a\']","[0.5,1]"\n"",,,\nx,,,\n',
    );
    const failure = await failureOf(() => load({ url, table: "fresh", source }));
    const [statement = ""] = /CREATE TABLE[^;]*/.exec(failure) ?? [];
    expect(statement).toMatch(
      /"Code" text,\s+"day" date,\s+"tags" list<text>,\s+"v" vector<float, 2>,\s+PRIMARY KEY \("Code"\)/,
    );
    await cassandra.admin.execute(statement);
    const rejects = join(folder, "keys.jsonl");
    expect(await load({ url, table: "fresh", source, rejects })).toMatchObject({
      rows: 2,
      rejected: 1,
    });
    expect(readFileSync(rejects, "utf8")).toMatch(/row 2: .*Key may not be empty/);
  });
});

describe("on MariaDB", async () => {
  const mariadb = await Mariadb.connect();
  const database = await mariadb.newDatabase();
  const url = mariadb.url(database);
  const sql = (text: string) => mariadb.rows(text);
  const rowsOf = (table: string) => sql(`SELECT *, f + 0e0 AS exact FROM ${table} ORDER BY id`);
  const vectors = { embedding: { length: 2 } };
  await sql(`CREATE TABLE source (id INT, name TEXT, bytes BLOB, embedding BLOB, f FLOAT, d DOUBLE,
    big BIGINT UNSIGNED, price DECIMAL(30,3), flag BOOL, size ENUM('S', 'm'), day DATE, clock TIME(6),
    moment DATETIME(6), note VARCHAR(9) DEFAULT 'none') CHARACTER SET utf8mb4; CREATE TABLE copy LIKE source`);
  await sql(`INSERT INTO source VALUES (0, '', x'00ff5c0a0922e2', x'0a005cbf0000803f', 0.5, -1.5e-300,
    18446744073709551615, -123456789012345678901234567.891, true, 'S', '1000-01-01', '23:59:59.000001',
    '1969-12-31 23:59:59.999999', NULL)`);
  await mariadb.admin.query("INSERT INTO source (id, name) VALUES ?", [
    TEXTS.map((text, index) => [index + 1, text]),
  ]);
  const expectCopied = async (source: string, options = {}) => {
    await sql("TRUNCATE copy");
    await load({ url, table: "copy", source, vectors, ...options });
    expect(await rowsOf("copy")).toEqual(await rowsOf("source"));
  };

  it.each([
    ["plain.tsv", ""],
    ["commas.csv", "FIELDS TERMINATED BY ','"],
    ["enclosed.csv", `FIELDS TERMINATED BY ',' OPTIONALLY ENCLOSED BY '"'`],
    ["windows.csv", `FIELDS TERMINATED BY ';' ENCLOSED BY '"' LINES TERMINATED BY '\\r\\n'`],
  ])("loads what INTO OUTFILE writes as %s", async (name, clauses) => {
    const path = join(folder, name);
    await sql(`SELECT * FROM source INTO OUTFILE '${path}' ${clauses}`);
    await expectCopied(path);
    await expectCopied(path, { dialect: "mysql" });
  });

  it.each(FORMATS)("exports %s that loads back unchanged", async (format) => {
    await sql("UPDATE source SET f = 1.2345678 WHERE id = 0");
    const destination = join(folder, `mariadb.${format}`);
    await exportTable({ url, table: "source", destination, vectors });
    await expectCopied(destination);
    if (format !== "parquet") return;
    const types = ["price: decimal128(30, 3)", "moment: timestamp[us, tz=UTC]", "flag: bool"];
    expect((await withPyarrow(destination)).types).toEqual(expect.arrayContaining(types));
  });

  it("exports backslashes that could pass for escapes, and TIMESTAMP in UTC", async () => {
    await sql(String.raw`CREATE TABLE slashes (a TEXT, b TEXT DEFAULT 'x', c TIMESTAMP NULL);
      INSERT INTO slashes VALUES ('a\\\\b', NULL, '2024-02-29 12:00:00')`);
    const destination = join(folder, "slashes.csv");
    await exportTable({ url, table: "slashes", destination });
    expect(readFileSync(destination, "utf8")).toContain("2024-02-29T12:00:00Z");
    await load({ url, table: "slashes", source: destination });
    const row = { a: "a\\\\b", b: null, c: "2024-02-29 12:00:00" };
    expect(await sql("SELECT * FROM slashes")).toEqual([row, row]);
  });

  describe("an export that is interrupted leaves the file as it was", () => {
    const drafts = () => readdirSync(folder).filter((name) => name.includes(".part"));
    const endless = () =>
      sql("CREATE OR REPLACE VIEW endless AS SELECT seq FROM seq_1_to_1000000000");

    it("by a cut connection", async () => {
      await endless();
      const relay = await new Relay(mariadb.port, OPAQUE).listen();
      onTestFinished(() => relay.close());
      const destination = write("kept.csv", "before");
      const options = { url: mariadb.url(database, relay.port), onProgress: () => relay.cut() };
      const failure = await failureOf(() =>
        exportTable({ ...options, table: "endless", destination }),
      );
      expect(failure).toContain("connection");
      expect([readFileSync(destination, "utf8"), drafts()]).toEqual(["before", []]);
    });

    it("by a signal", async () => {
      await endless();
      const destination = write("kept.parquet", "before");
      const command = [join(import.meta.dirname, "../../bin/udfc.js"), "export", destination];
      const child = spawn(process.execPath, [...command, "--url", url, "--table", "endless"]);
      onTestFinished(() => void child.kill("SIGKILL"));
      await expect.poll(drafts, { timeout: 120_000 }).toHaveLength(1);
      child.kill("SIGINT");
      expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
      expect([readFileSync(destination, "utf8"), drafts()]).toEqual(["before", []]);
    });
  });

  describe("bad rows", () => {
    const CONTENT =
      "id,name,day\n1,ok,2024/02/13\nx,word,\n3,much too long,\n4,a,b,c\n1,again,\n6,last,13 Feb 2024\n";
    const fresh = () =>
      sql("CREATE OR REPLACE TABLE t (id INT PRIMARY KEY, name VARCHAR(6), day DATETIME)");
    const flags = ["--url", url, "--table", "t"];

    it("are all found by a dry run, which writes nothing", async () => {
      await fresh();
      const { code, stderr } = await udfc([
        "load",
        write("bad.csv", CONTENT),
        ...flags,
        "--dry-run",
      ]);
      expect(code).toBe(1);
      expect(stderr).toContain(
        'bad.csv, row 3, column name: "much too long" does not fit varchar(6)',
      );
      expect(stderr).toContain("3 of 6 rows would not go in");
      const good = await udfc(["load", write("good.csv", "1,a,\n"), ...flags, "--dry-run"]);
      expect(good).toMatchObject({ code: 0, stdout: expect.stringContaining("1 row would go in") });
      expect(await sql("SELECT * FROM t")).toEqual([]);
    });

    it.each(["aside.csv", "aside.jsonl"])(
      "are set aside in %s, which loads once mended",
      async (name) => {
        await fresh();
        const rejects = join(folder, name);
        const source = write("bad.csv", CONTENT);
        expect(await load({ url, table: "t", source, rejects })).toMatchObject({
          rows: 2,
          rejected: 4,
        });
        const day = "2024-02-13 00:00:00";
        expect(await sql("SELECT id, day FROM t")).toEqual([
          { id: 1, day },
          { id: 6, day },
        ]);
        const aside = readFileSync(rejects, "utf8");
        expect(aside).toMatch(/row 2.*row 3.*row 4.*4,a,b,c.*row 5.*Duplicate entry/s);
        const mended = write(`mended-${name}`, aside.replace(/\bx\b/, "2"));
        expect(await load({ url, table: "t", source: mended, rejects })).toMatchObject({ rows: 1 });
        expect(await sql("SELECT name FROM t WHERE id = 2")).toEqual([{ name: "word" }]);
      },
    );

    it("stop a pipe before its first row, if they show an escape", async () => {
      await fresh();
      const rows = Array.from({ length: 30_000 }, (_, id) => `${id},a,\n`).join("");
      const { stderr } = await udfc(["load", "-", ...flags], {}, `${rows}-1,a\\\\b,\n`);
      expect(stderr).toContain("standard input, line 30001: the backslash");
      expect(await sql("SELECT * FROM t")).toEqual([]);
    });
  });

  it.each([
    ["new.csv", 'id,a`b,price,at,doc\n1,é,1.5,2024-02-13 01:02:03,"{""k"":1}"\n2,,7,,\n'],
    [
      "new.jsonl",
      '{"id":1,"a`b":"é","price":1.5,"at":"2024-02-13T01:02:03Z","doc":{"k":1}}\n{"id":2}',
    ],
  ])("shows a table that fits %s", async (name, content) => {
    const options = { url, table: name, source: write(name, content) };
    const [statement = ""] = /CREATE TABLE[^;]*/.exec(await failureOf(() => load(options))) ?? [];
    expect(statement).toMatch(
      /`id` BIGINT,\s+`a``b` LONGTEXT.*,\s+`price` DOUBLE,\s+`at` DATETIME\(6\),\s+`doc` JSON/,
    );
    await sql(statement);
    expect(await load(options)).toMatchObject({ rows: 2 });
  });
});
