// `load` on MariaDB, with no test double. MariaDB has no VECTOR, so vectors go into blobs.
import { createHash } from "node:crypto";
import { fileURLToPath } from "node:url";
import { parquetWriteBuffer } from "hyparquet-writer";
import { beforeEach, expect, it, onTestFinished } from "vitest";
import { load, type LoadOptions } from "../../src/commands/load/index.js";
import { run } from "../../src/toolchain/process.js";
import { failureOf, temporaryFiles, udfc } from "../deploy/support.js";
import { Relay } from "./doubles/relay.js";
import { MYSQL } from "./doubles/singlestore-wasm-double.js";
import { MAX_ALLOWED_PACKET } from "./servers/mariadb.js";
import { Mariadb } from "./support.js";

const write = temporaryFiles();
const mariadb = await Mariadb.connect();
let database: string;
beforeEach(async () => void (database = await mariadb.newDatabase()));

const sql = (text: string) => mariadb.rows(text);
const loadText = (name: string, content: string | Uint8Array, options: Partial<LoadOptions> = {}) =>
  load({ url: mariadb.url(database), table: "t", source: write(name, content), ...options });
const numberedCsv = (count: number) =>
  `id,name\n${Array.from({ length: count }, (_, index) => `${index + 1},n${index}\n`).join("")}`;
const tally = async () => (await sql("SELECT COUNT(*) AS count, MAX(id) AS last FROM t"))[0];

it("loads every type, and text of every kind", async () => {
  await sql(`CREATE TABLE t (id BIGINT UNSIGNED, flag BOOL, small SMALLINT, f FLOAT, d DOUBLE,
    price DECIMAL(30,2), \`se\`\`lect\` TEXT, size ENUM('s', 'm'), bytes BLOB, day DATE, clock TIME(6),
    moment DATETIME(6), stamp TIMESTAMP NULL, doubled INT AS (small * 2)) CHARACTER SET utf8mb4`);
  const same = {
    ...{ id: "18446744073709551615", small: -258, f: 0.5, d: -1.5e-7, size: "m" },
    ...{ price: "1234567890123456789012.50", "se`lect": "é😀\t\\N\r\n\0'\"\\" },
    ...{ day: "1969-12-31", clock: "12:34:56.123456", stamp: "2024-02-29 12:00:00" },
  };
  const row = {
    ...same,
    flag: true,
    bytes: "0x00095cff",
    moment: "2024-02-29T13:30:00.123456+01:00",
  };
  const texts = ["", "\\N", "NULL", null].map((text) => ({ "se`lect": text }));
  await loadText("all.jsonl", [row, ...texts].map((each) => JSON.stringify(each)).join("\n"));
  expect(await sql("SELECT * FROM t")).toMatchObject([
    { ...same, flag: 1, bytes: Buffer.of(0, 9, 0x5c, 0xff), moment: "2024-02-29 12:30:00.123456" },
    ...texts.map((text) => ({ ...text, bytes: null, id: null })),
  ]);
});

it("packs vectors from JSON, hex and Parquet", async () => {
  await sql("CREATE TABLE t (id INT, embedding BLOB)");
  const file = write("v.csv", "1,'[0.45,0.55,0.495,0.5]'\n2, 6666E63ECDCC0C3FA470FD3E0000003F\n");
  const flags = ["--table", "t", "--vector", "embedding:4", "--url", mariadb.url(database)];
  expect(await udfc(["load", file, ...flags])).toMatchObject({ stdout: "Loaded 2 rows.\n" });
  const packed = new Uint8Array(Float32Array.of(0.45, 0.55, 0.495, 0.5).buffer);
  const columnData = [
    { name: "id", data: [3], type: "INT32" as const },
    { name: "embedding", data: [packed], type: "BYTE_ARRAY" as const },
  ];
  await loadText("v.parquet", new Uint8Array(parquetWriteBuffer({ columnData })), {
    vectors: { embedding: { length: 4 } },
  });
  expect(await sql("SELECT HEX(embedding) AS hex, COUNT(*) AS count FROM t GROUP BY 1")).toEqual([
    { hex: "6666E63ECDCC0C3FA470FD3E0000003F", count: 3 },
  ]);
});

it.each([
  ["root", "name TEXT CHARACTER SET latin1", "é"],
  ["root", "name INT", 7],
  ["inserter", "name TEXT", "é"],
])("keeps every byte of many blobs, as %s beside %s", async (user, column, name) => {
  await sql(`CREATE TABLE t (id INT, bytes BLOB, ${column}) CHARACTER SET utf8mb4;
    CREATE USER IF NOT EXISTS inserter; GRANT SELECT, INSERT ON \`${database}\`.* TO inserter`);
  const blobs = Array.from({ length: 30_000 }, (_, id) =>
    createHash("sha256").update(`${id}`).digest("hex"),
  );
  const lines = blobs.map((hex, id) => `${id},0x${hex},${name}\n`).join("");
  await loadText("blobs.csv", lines, { url: mariadb.url(database).replace("root@", `${user}@`) });
  const count = `SELECT COUNT(*) AS count FROM t WHERE bytes = UNHEX(SHA2(id, 256)) AND name = '${name}'`;
  expect(await sql(count)).toEqual([{ count: 30_000 }]);
});

it("sends a batch that is larger than a packet", async () => {
  await sql("CREATE TABLE t (id INT, name LONGTEXT)");
  const rows = [1, 2, 3].map((id) => JSON.stringify([id, "x".repeat(MAX_ALLOWED_PACKET / 2)]));
  expect(await loadText("long.jsonl", rows.join("\n"))).toMatchObject({ rows: 3 });
});

it("leaves a column to its default only when told to", async () => {
  await sql("CREATE TABLE t (id INT AUTO_INCREMENT KEY, name TEXT, size INT DEFAULT 7)");
  expect(await failureOf(() => loadText("a.csv", "name\nx\n"))).toMatch(/leave size.*--columns/);
  await loadText("a.csv", "name\nx\n", { columns: ["Name"] });
  expect(await sql("SELECT * FROM t")).toEqual([{ id: 1, name: "x", size: 7 }]);
});

it.each([
  ["25001,too long", "row 25001: the server refused: Data too long|row 25001: .*truncated"],
  ["7,again", "row 25001: the server refused: Duplicate entry '7'"],
  [",none", "row 25001, column id: it cannot be NULL"],
  ["x,word", "row 25001.*column id: expected an integer"],
])("stops at the row %s, with all before it in, and resumes", async (bad, expected) => {
  await sql("CREATE TABLE t (id INT PRIMARY KEY, name VARCHAR(6))");
  const good = numberedCsv(30_000);
  const failure = await failureOf(() => loadText("bad.csv", good.replace("25001,n25000", bad)));
  expect(failure).toMatch(new RegExp(expected));
  expect(failure).toContain("25000 rows went in; resume with --skip 25000");
  expect(await tally()).toEqual({ count: 25_000, last: 25_000 });
  expect(await loadText("good.csv", good, { skip: 25_000 })).toMatchObject({ rows: 5000 });
  expect(await tally()).toEqual({ count: 30_000, last: 30_000 });
});

it.each([
  [/^LOAD DATA/, 20_000, "20000 rows went in; resume with --skip 20000"],
  [/^COMMIT/, 40_000, "rows 20001 to 40000 may have too; resume with --skip 40000 if"],
])("repeats no row after a cut at %s", async (statement, count, advice) => {
  await sql("CREATE TABLE t (id INT, name TEXT)");
  const relay = await new Relay(mariadb.port, MYSQL).listen();
  onTestFinished(() => relay.close());
  relay.breakAt(statement, 2, "cut after");
  const url = mariadb.url(database, relay.port);
  expect(await failureOf(() => loadText("a.csv", numberedCsv(45_000), { url }))).toContain(advice);
  expect(await tally()).toEqual({ count, last: count });
  await loadText("a.csv", numberedCsv(45_000), { skip: count });
  expect(await tally()).toEqual({ count: 45_000, last: 45_000 });
});

it("prints the statement for S3 from the table's columns, without the credentials", async () => {
  await sql("CREATE TABLE t (id INT, name TEXT)");
  const command = ["load", "s3://bucket/a.avro", "--table", "t", "--url", mariadb.url(database)];
  const variables = { AWS_ACCESS_KEY_ID: "AKIAEXAMPLE", AWS_SECRET_ACCESS_KEY: "hunter2hunter2" };
  const dry = await udfc([...command, "--dry-run"], variables);
  expect(dry.stdout).toContain("FORMAT AVRO\n(`id` <- `id`, `name` <- `name`);");
  // MariaDB has no such statement, and its error quotes it.
  const refused = await udfc(command, variables);
  expect(refused.stderr).toContain("bucket/a.avro");
  expect(JSON.stringify([dry, refused])).not.toMatch(/AKIA|hunter/);
});

it("holds no more memory for a million rows than for 100,000", async () => {
  await sql("CREATE TABLE t (id INT, name TEXT)");
  const script = fileURLToPath(new URL("measure-load.ts", import.meta.url));
  const parameters = [script, mariadb.url(database), write("million.csv", numberedCsv(1_000_000))];
  const output = await run(process.execPath, ["--expose-gc", "--import", "tsx", ...parameters]);
  const held: number[] = JSON.parse(output);
  expect(await tally()).toEqual({ count: 1_000_000, last: 1_000_000 });
  expect(held).toHaveLength(10);
  // Keeping even the text of each row would take 12 MB more.
  expect(Math.max(...held) - held[0]!).toBeLessThan(6 * 2 ** 20);
});
