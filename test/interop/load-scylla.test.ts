// `load` on Cassandra, with no test double.
import { expect, it, onTestFinished } from "vitest";
import { load, LoadError, type LoadOptions } from "../../src/commands/load/index.js";
import { failureOf, temporaryFiles } from "../deploy/support.js";
import { OPAQUE, Relay } from "./doubles/relay.js";
import { Cassandra } from "./support.js";

const write = temporaryFiles();
const cassandra = new Cassandra();
const keyspace = await cassandra.newKeyspace();
const url = cassandra.url(keyspace);
const cql = (text: string) => cassandra.admin.execute(text.replaceAll("KS", `"${keyspace}"`));
const loadText = (table: string, name: string, text: string, options: Partial<LoadOptions> = {}) =>
  load({ url, table, source: write(name, text), ...options });

/** As Cassandra itself prints them. */
async function rowsOf(table: string): Promise<unknown[]> {
  const { rows } = await cql(`SELECT JSON * FROM KS."${table}"`);
  return rows.map((row) => JSON.parse(row.get(0))).sort((left, right) => left.id - right.id);
}

const numbered = (count: number) =>
  Array.from({ length: count }, (_, index) => ({ id: index + 1, name: `n${index}` }));
const csvOf = (rows: { id: unknown; name: string }[]) =>
  `id,name\n${rows.map(({ id, name }) => `${id},${name}\n`).join("")}`;

it("loads every type", async () => {
  await cql(`CREATE TYPE KS."Place" (street text, "Floors" list<int>)`);
  await cql(`CREATE TABLE KS."All" (id int PRIMARY KEY, a ascii, big bigint, bytes blob, flag boolean,
    day date, price decimal, d double, span duration, f float, address inet, small smallint,
    "Se""lect" text, clock time, moment timestamp, tu timeuuid, tiny tinyint, u uuid, huge varint,
    tags set<text>, scores map<int, frozen<list<double>>>, pair tuple<int, text>,
    place frozen<"Place">, embedding vector<float, 2>, nothing frozen<list<int>>)`);
  const same = {
    ...{ id: 1, a: "Hi", bytes: "0xcafe", flag: true, day: "1969-12-31", price: 12.34, d: -1.5e-7 },
    ...{ f: 0.5, address: "192.0.2.1", small: -258, tiny: -2, nothing: [] },
    ...{ tu: "50554d6e-29bb-11e5-b345-feff819cdc9f", u: "123e4567-e89b-42d3-a456-426614174000" },
    ...{ scores: { 1: [0.5] }, pair: [1, null], embedding: [1, 2], clock: "12:34:56.123456789" },
  };
  const row = {
    ...{ ...same, big: "9007199254740993", huge: "-18446744073709551617", tags: ["b", "a"] },
    ...{ span: { months: 1, days: 2, nanoseconds: 3 }, moment: "2024-02-29T13:30:00.250+01:00" },
    ...{ 'Se"lect': "é😀'", place: { street: "High", Floors: [1, 2] } },
  };
  expect(await loadText("All", "all.jsonl", JSON.stringify(row))).toMatchObject({ rows: 1 });
  expect(await rowsOf("All")).toMatchObject([
    { ...same, tags: ["a", "b"], span: "1mo2d3ns", moment: "2024-02-29 12:30:00.250Z" },
  ]);
  const { rows } = await cql(`SELECT big, huge, "Se""lect" AS quoted, place FROM KS."All"`);
  expect({ ...rows[0] }).toEqual({
    big: BigInt(row.big),
    huge: BigInt(row.huge),
    quoted: "é😀'",
    place: row.place,
  });
});

it("loads vectors as JSON or hex, by position", async () => {
  await cql("CREATE TABLE KS.vectors (id int PRIMARY KEY, embedding vector<float, 4>)");
  await loadText("vectors", "v.csv", "1,'[1,2,3,4]'\n2, 6666E63ECDCC0C3FA470FD3E0000003F\n");
  expect(await rowsOf("vectors")).toEqual([
    { id: 1, embedding: [1, 2, 3, 4] },
    { id: 2, embedding: [0.45, 0.55, 0.495, 0.5] },
  ]);
});

it("erases nothing that the file lacks", async () => {
  await cql("CREATE TABLE KS.people (id int PRIMARY KEY, name text, age int)");
  await cql("INSERT INTO KS.people (id, name, age) VALUES (1, 'old', 40)");
  await loadText("people", "people.csv", "ID,Name\n1,new\n");
  expect(await rowsOf("people")).toEqual([{ id: 1, name: "new", age: 40 }]);
});

it("stops at a bad row, with all before it in, and resumes", async () => {
  await cql("CREATE TABLE KS.mended (id int PRIMARY KEY, name text)");
  const rows = numbered(300);
  for (const [id, problem] of [
    ["x", "expected an integer"],
    ["", "it cannot be NULL"],
  ]) {
    const spoilt = csvOf(rows.map((row) => (row.id === 201 ? { ...row, id } : row)));
    const failure = await failureOf(() => loadText("mended", "bad.csv", spoilt));
    expect(failure).toMatch(new RegExp(`row 201.*column id: ${problem}`));
    expect(failure).toContain("200 rows went in; resume with --skip 200");
    expect(await rowsOf("mended")).toEqual(rows.slice(0, 200));
  }
  expect(await loadText("mended", "good.csv", csvOf(rows), { skip: 200 })).toMatchObject({
    rows: 100,
  });
  expect(await rowsOf("mended")).toEqual(rows);
});

it("resumes after the connection is cut, with no more rows in doubt than were under way", async () => {
  await cql("CREATE TABLE KS.cut (id int PRIMARY KEY, name text)");
  const relay = await new Relay(cassandra.port, OPAQUE).listen();
  onTestFinished(() => relay.close());
  const rows = numbered(1000);
  const failure: unknown = await loadText("cut", "cut.csv", csvOf(rows), {
    url: cassandra.url(keyspace, relay.port),
    concurrency: 8,
    onProgress: (progress) => progress.rows === 500 && relay.cut(),
  }).catch((cause) => cause);
  expect(failure).toBeInstanceOf(LoadError);
  const { resumeAt } = failure as LoadError;
  const present = await rowsOf("cut");
  expect(present.slice(0, resumeAt)).toEqual(rows.slice(0, resumeAt));
  expect(present.length).toBeLessThanOrEqual(500 + 8);

  await loadText("cut", "cut.csv", csvOf(rows), { skip: resumeAt });
  expect(await rowsOf("cut")).toEqual(rows);
});

it("refuses counters and S3", async () => {
  await cql("CREATE TABLE KS.hits (id int PRIMARY KEY, total counter)");
  expect(await failureOf(() => loadText("hits", "hits.csv", "1,2\n"))).toContain("with UPDATE");
  const fromS3 = () => load({ url, table: "hits", source: "s3://bucket/a.parquet", dryRun: true });
  expect(await failureOf(fromS3)).toContain("only SingleStore");
});
