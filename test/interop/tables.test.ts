// `pull`, and `run --table` with the types that it writes, on Cassandra and MariaDB.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { compile } from "../../src/commands/compile.js";
import { pull } from "../../src/commands/pull/index.js";
import { run, type RunOptions } from "../../src/commands/run/index.js";
import { failureOf, temporaryFiles, udfc } from "../deploy/support.js";
import { Cassandra, Mariadb } from "./support.js";

async function resultsOf(options: RunOptions): Promise<string[]> {
  const results = [];
  for await (const { json } of run(options)) results.push(json);
  return results;
}

const HALF = `/** @udf */
export function half(count: Int): Int {
  if (count % 1000 === 7) throw new Error("unlucky");
  return count >> 1;
}`;

describe("on Cassandra", async () => {
  const write = temporaryFiles();
  const cassandra = new Cassandra();
  const keyspace = await cassandra.newKeyspace();
  const url = cassandra.url(keyspace);
  const cql = (text: string) => cassandra.admin.execute(text.replaceAll("KS", `"${keyspace}"`));
  await cql(`CREATE TYPE KS."GeoPoint" (lat float, "LONG" double, line_1 text)`);
  await cql(
    `CREATE TYPE KS.record (at frozen<"GeoPoint">, floors list<int>, ids frozen<set<bigint>>)`,
  );
  await cql(`CREATE TABLE KS.user_places (user_id int PRIMARY KEY, count int, home frozen<record>,
    tags frozen<list<text>>, loose list<text>, scores map<smallint, frozen<tuple<date, varint>>>,
    embedding vector<float, 2>, words vector<text, 2>, "a*/ @udf
b" ascii)`);
  await cql(`INSERT INTO KS.user_places (user_id, home, tags, scores, embedding) VALUES (0,
    {at: {lat: 0.5, "LONG": 2}, floors: [1, 2]}, ['a'], {3: ('2024-02-29', 18446744073709551617)}, [1, 2])`);
  const updates = Array.from(
    { length: 1500 },
    (_, id) => `UPDATE KS.user_places SET count = ${id} WHERE user_id = ${id}`,
  );
  for (let start = 0; start < updates.length; start += 100)
    await Promise.all(updates.slice(start, start + 100).map(cql));

  const file = write(
    "udfs.ts",
    `import type { Int } from "udfc";
import type { UserPlacesRow as Row } from "./schema.js";
/** @udf */
export function show(home: Row["home"], tags: Row["tags"], scores: Row["scores"], embedding: Row["embedding"]): string {
  if (!home) return "";
  return [home.at?.LONG, home.floors, tags, scores?.get(3), embedding?.[1]].join("|");
}
/** @udf */
export function wide(count: bigint, tags: string[]): bigint { return count + BigInt(tags.length); }
${HALF}`,
  );
  const out = join(dirname(file), "schema.ts");
  const onTable = (name: string, columns?: string[]) => ({
    files: [file],
    function: name,
    table: { url, name: "user_places", columns },
  });

  it("writes types whose functions the server takes, with the types that it has", async () => {
    const warnings: string[] = [];
    await pull({ url, out, onWarning: ({ message }) => warnings.push(message) });
    expect(readFileSync(out, "utf8")).toMatchInlineSnapshot(`
      "// Written by \`udfc pull\`. Run it again instead of editing this file.
      import type { Ascii, Float, Frozen, Int, LocalDate, SmallInt, Varint, Vector } from "udfc";

      /** @udt GeoPoint */
      export interface GeoPoint {
        lat: Float | null;
        /** @column LONG */
        LONG: number | null;
        line_1: string | null;
      }

      /** @udt record */
      export interface RecordType {
        at: GeoPoint | null;
        floors: Int[] | null;
        ids: Frozen<Set<bigint>> | null;
      }

      /** A row of the table \`user_places\`. */
      export interface UserPlacesRow {
        /** \`user_id int\` */
        userId: Int;
        /** \`a*\\/ \\u0040udf\\nb ascii\` */
        "a*/ @udf\\nb": Ascii | null;
        /** \`count int\` */
        count: Int | null;
        /** \`embedding vector<float, 2>\` */
        embedding: Vector<2, "F32"> | null;
        /** \`home frozen<record>\` */
        home: RecordType | null;
        /** \`loose list<text>\` */
        loose: string[] | null;
        /** \`scores map<smallint, frozen<tuple<date, varint>>>\` */
        scores: Map<SmallInt, [LocalDate | null, Varint | null]> | null;
        /** \`tags frozen<list<text>>\` */
        tags: Frozen<string[]> | null;
        // the column \`user_places.words\` is left out, since udfc has no type for vector<text, 2>.
      }
      "
    `);
    expect(warnings).toEqual([expect.stringContaining("`user_places.words` is left out")]);

    // Cassandra has no Wasm, so a Java body stands under the signature, and it is told of no `frozen`.
    const { statements } = await compile({ files: [file], target: "scylla", schema: keyspace });
    const types = statements.filter(({ kind }) => kind === "type");
    expect(
      types.map(({ name, parts }) => [name, parts.map((part) => `${part.name} ${part.type}`)]),
    ).toEqual([
      ["GeoPoint", ["lat float", "LONG double", "line_1 text"]],
      ["record", ['at frozen<"GeoPoint">', "floors list<int>", "ids frozen<set<bigint>>"]],
    ]);
    const { text } = statements.find(({ name }) => name === "show")!;
    await cql(
      text
        .replace("frozen<list<text>>", "list<text>")
        .replace(/LANGUAGE wasm[^]*/, () => `LANGUAGE java AS 'return "";'`),
    );
    let select = "";
    const options = onTable("show");
    const results = await resultsOf({
      ...options,
      table: { ...options.table, onFit: (fit) => (select = fit.select) },
    });
    expect(results).toHaveLength(1500);
    expect(results.filter((json) => json !== '""')).toEqual([
      '"2|1,2|a|2024-02-29,18446744073709551617|2"',
    ]);
    expect((await cql(`${select} LIMIT 1`)).rows).toHaveLength(1);
  });

  it("ends with the rows that fail, the costs and the query", async () => {
    const flags = ["--url", url, "--table", "user_places"];
    const { code, stdout, stderr } = await udfc(["run", file, "half", ...flags]);
    expect([code, stdout.trim().split("\n").length]).toEqual([1, 1498]);
    expect(stderr).toMatch(
      /^The server would take \(count\).*\(user_id = 1007\): .*unlucky.*2 of 1500 rows failed.*fuel .*the server allows 100,000,000.*SELECT "\w+"."half"\("count"\) FROM/s,
    );
    const profiled = await udfc([
      "profile",
      file,
      "half",
      ...flags,
      "--limit",
      "5",
      "--json",
      "--out",
      `${out}.cpuprofile`,
    ]);
    expect(JSON.parse(profiled.stdout)).toMatchObject({ rows: 5 });
  });

  it("says how to mend a parameter that does not fit", async () => {
    const failure = await failureOf(() => resultsOf(onTable("wide")));
    expect(failure).toContain('declare it as `Int`, or pass `CAST("count" AS bigint)`');
    expect(failure).toMatch(
      /a frozen collection and a plain one.*declare it as `Frozen<string\[\]>`/s,
    );
  });

  it("sees that a type was altered since", async () => {
    expect(await pull({ url, out, check: true })).toMatchObject({ changed: false });
    await cql(`ALTER TYPE KS."GeoPoint" ADD height int`);
    const before = readFileSync(out, "utf8");
    expect(await failureOf(() => pull({ url, out, check: true }))).toContain("height: Int | null");
    expect(readFileSync(out, "utf8")).toBe(before);
    expect(await failureOf(() => resultsOf(onTable("show")))).toMatch(
      /height int\) on the server.*udfc pull/s,
    );
    expect(await failureOf(() => pull({ url, out: file }))).toContain(
      "was not written by `udfc pull`",
    );
  });
});

describe("on MariaDB", async () => {
  const write = temporaryFiles();
  const mariadb = await Mariadb.connect();
  const database = await mariadb.newDatabase();
  await mariadb.rows(`CREATE TABLE orders (id INT AUTO_INCREMENT PRIMARY KEY, count SMALLINT UNSIGNED NOT NULL,
      big BIGINT, price DECIMAL(10,2), size ENUM('S', 'it''s "x"'), placed_at DATETIME(6), f FLOAT, v BLOB, bits BIT(3));
    INSERT INTO orders (count, big) SELECT seq, seq * 2000000 FROM seq_1_to_2500;
    UPDATE orders SET price = 1.5, size = 'S', placed_at = '2024-02-29 01:02:03.004', f = 1.2345678,
      v = x'0000803f00000040' WHERE id = 1;
    CREATE USER IF NOT EXISTS reader; GRANT SELECT ON \`${database}\`.* TO reader`);
  const url = mariadb.url(database).replace("root@", "reader@");
  const file = write(
    "udfs.ts",
    `import type { Int, Vector } from "udfc";
import type { OrdersRow as Row } from "./schema.js";
/** @udf */
export function show(price: Row["price"], size: Row["size"], placedAt: Row["placedAt"], f: Row["f"], v: Vector<2> | null): string {
  return [price, size, placedAt?.getTime(), f === Math.fround(1.2345678), v?.[1]].join("|");
}
${HALF}`,
  );
  const out = join(dirname(file), "schema.ts");
  const flags = ["--url", url, "--table", "orders"];

  it("writes types, and runs a function on the rows, with only the right to SELECT", async () => {
    await pull({ url, out });
    expect(readFileSync(out, "utf8")).toMatchInlineSnapshot(`
      "// Written by \`udfc pull\`. Run it again instead of editing this file.
      import type { Decimal, Float, Int } from "udfc";

      /** A row of the table \`orders\`. */
      export interface OrdersRow {
        /** \`id int(11)\` */
        id: Int;
        /** \`count smallint(5) unsigned\` */
        count: Int;
        /** \`big bigint(20)\` */
        big: bigint | null;
        /** \`price decimal(10,2)\` */
        price: Decimal<10, 2> | null;
        /** \`size enum('S','it''s \\"x\\"')\` */
        size: "S" | "it's \\"x\\"" | null;
        /** \`placed_at datetime(6)\` */
        placedAt: Date | null;
        /** \`f float\` */
        f: Float | null;
        /** \`v blob\` */
        v: Uint8Array | null;
        // the column \`orders.bits\` is left out, since udfc has no type for bit(3).
      }
      "
    `);
    const { stdout, stderr } = await udfc(["run", file, "show", ...flags, "--limit", "1"]);
    expect(stdout).toBe('"1.50|S|1709168523004|true|2"\n');
    expect(stderr).toContain(
      "SELECT `show`(`price`, `size`, `placed_at`, `f`, (`v` :> VECTOR(2, F32))) FROM `orders`;",
    );
  });

  it("passes a file that a formatter has been over", async () => {
    write(
      "schema.ts",
      readFileSync(out, "utf8").replaceAll(";\n", "\r\n").replace('"udfc"', "'udfc'"),
    );
    expect(await udfc(["pull", "--url", url, "--out", out, "--check"])).toMatchObject({ code: 0 });
  });

  it("warns of a wider column and finds the rows past the range, and refuses one that would be rounded", async () => {
    const { code, stderr } = await udfc(["run", file, "half", ...flags, "--columns", "big"]);
    expect(code).toBe(1);
    expect(stderr).toMatch(
      /cannot hold all its values.*\(id = 1074\): column big: .*1427 of 2500 rows failed/s,
    );
    const table = { url, name: "orders", columns: ["price"] };
    const failure = await failureOf(() => resultsOf({ files: [file], function: "half", table }));
    expect(failure).toContain("declare it as `Decimal<10, 2>`");
  });
});
