// What `load` says to SingleStore alone. The rest is tested against servers, in test/interop.
import { Readable } from "node:stream";
import { describe, expect, it } from "vitest";
import { UdfcError } from "../../src/diagnostics/diagnostic.js";
import { load, type LoadOptions } from "../../src/commands/load/index.js";
import { type S3Options, s3Location, s3Source } from "../../src/commands/s3.js";
import { describeColumns } from "../../src/targets/singlestore/deploy/tables/columns.js";
import { exportToS3, loadFromS3 } from "../../src/targets/singlestore/deploy/tables/s3.js";
import { tablesOf } from "../../src/targets/singlestore/deploy/tables/index.js";
import { Lines, loadText } from "../../src/targets/singlestore/deploy/tables/lines.js";
import { rowChecker } from "../../src/targets/singlestore/deploy/tables/write.js";
import { failureOf } from "./support.js";

const SECRET = "wJalr/XUtn'FEMI\\K7MDENG";
const VARIABLES = {
  AWS_ACCESS_KEY_ID: "AKIAEXAMPLE",
  AWS_SECRET_ACCESS_KEY: SECRET,
  AWS_REGION: "eu-west-1",
};

const columnsOf = (types: Record<string, string>) =>
  describeColumns(
    Object.entries(types).map(([Field, Type]) => ({ Field, Type })),
    {},
  );
const columns = columnsOf({ id: "int(11)", "v`c": "vector(4, F32)" });

function job(url: string, options: S3Options = {}, run = async (_sql: string) => {}) {
  const session = { run: (sql: string) => run(sql).then(() => ({ affectedRows: 7 }) as never) };
  return loadFromS3(session, "t", columns, s3Source(url, options, VARIABLES));
}

describe("a local file", () => {
  it("sends a vector as hex, and casts it", () => {
    const form = { table: "t", columns, offset: 0, isRaw: true };
    expect(loadText({ ...form, isRaw: false })).toMatchInlineSnapshot(`
      "LOAD DATA LOCAL INFILE 'udfc.tsv' INTO TABLE \`t\` CHARACTER SET utf8mb4
      FIELDS TERMINATED BY '\\t' ESCAPED BY '\\\\' LINES TERMINATED BY '\\n'
      (\`id\`, @v2)
      SET \`v\`\`c\` = UNHEX(@v2) :> VECTOR(4, F32)"
    `);
    const values = [1, Float32Array.of(0.45, 0.55, 0.495, 0.5)];
    const lines = new Lines(form);
    lines.add({ number: 1, values });
    expect(String(lines.bytesOf(0, 1))).toBe("1\t6666e63ecdcc0c3fa470fd3e0000003f\n");
  });

  it.each([
    ["double", NaN, "no NaN"],
    ["datetime", "2024-02-29 12:00:00.5", "0 digits after the seconds"],
    ["datetime(6)", "2024-02-30 12:00:00", "expected a moment"],
    ["time(3)", "12:00:00.1234", "3 digits after the seconds"],
    ["tinyint(3) unsigned", 256, "256 does not fit tinyint(3) unsigned"],
    ["varchar(2)", "😀😀😀", "does not fit varchar(2)"],
    ["decimal(4,2)", "100", "does not fit"],
    ["decimal(4,2)", "1.234", "does not fit"],
    ["enum('S','it''s')", "m", "does not fit enum('S','it''s')"],
  ])("refuses for a %s the value %o", (type, value, expected) => {
    const fault = rowChecker(columnsOf({ c: type }))({ number: 5, values: [value] });
    expect(fault?.message).toMatch(/^column c: /);
    expect(fault?.message).toContain(expected);
  });

  it("passes the values at the edge of each type", () => {
    const types = {
      a: "tinyint(3) unsigned",
      b: "varchar(2)",
      c: "decimal(4,2)",
      d: "enum('it''s')",
    };
    const values = [255, "😀😀", "-099.990", "IT'S"];
    expect(rowChecker(columnsOf(types))({ number: 1, values })).toBeUndefined();
  });
});

describe("a TIMESTAMP column", () => {
  /** A server whose clocks are `hoursAhead` of UTC on each day. */
  async function tableIn(hoursAhead: (day: string) => number) {
    const sent: string[] = [];
    const readings = (sql: string) =>
      [...sql.matchAll(/'(\S+) 00:00:00'\) AS (\w+)/g)].map(([, day, name]) => [
        name,
        Date.parse(day!) / 1000 - 3600 * hoursAhead(day!),
      ]);
    const shown = ["timestamp(6)", "datetime(6)"].map((Type) => ({ Field: Type[0], Type }));
    const session = {
      variable: async () => "ON",
      rows: async (sql: string) =>
        sql.startsWith("SHOW") ? shown : [Object.fromEntries(readings(sql))],
      run: async (_sql: string, file: Buffer[] = []) => {
        sent.push(...file.map(String));
        return { affectedRows: 1, warningStatus: 0 };
      },
    };
    const table = await tablesOf(session as never).open("t", {});
    const write = async (chosen = table.columns) => {
      const values = chosen.map(() => "2024-02-29T23:00:00.000001Z");
      const options = { concurrency: 1, onLoaded() {}, onDoubt() {}, onRefused() {} };
      await table.write(chosen, Readable.from([[{ number: 1, values }]]), options);
      return sent.join("");
    };
    return { ...table, write };
  }

  it("is written in the server's zone, and a DATETIME is not", async () => {
    const table = await tableIn(() => 5.5);
    expect(await table.write()).toBe("2024-03-01 04:30:00.000001\t2024-02-29 23:00:00.000001\n");
    const source = s3Source("s3://b/a.parquet", {}, {});
    expect(await failureOf(() => table.fromS3!(table.columns, source))).toContain("not UTC");
  });

  it("is refused where the clocks change, unless it is left out", async () => {
    const table = await tableIn((day) => (day.includes("-07-") ? 1 : 0));
    expect(await failureOf(() => table.write())).toContain("TIMESTAMP column `t`");
    expect(await table.write(table.columns.slice(1))).toBe("2024-02-29 23:00:00.000001\n");
  });
});

describe("an s3:// source", () => {
  it("is loaded once from Parquet or Avro", () => {
    expect(job("s3://bucket/it's.parquet").statements[0]).toMatchInlineSnapshot(`
      "LOAD DATA S3 'bucket/it''s.parquet'
      CONFIG '{"region":"eu-west-1"}'
      CREDENTIALS '{"aws_access_key_id":"<hidden>","aws_secret_access_key":"<hidden>"}'
      INTO TABLE \`t\`
      FORMAT PARQUET
      (\`id\` <- \`id\`, @v2 <- \`v\`\`c\`)
      SET \`v\`\`c\` = @v2 :> BLOB :> VECTOR(4, F32)"
    `);
    expect(job("s3://bucket/many/", { format: "avro", link: "mine" }).statements[0])
      .toMatchInlineSnapshot(`
      "LOAD DATA LINK \`mine\` 'bucket/many/'
      INTO TABLE \`t\`
      FORMAT AVRO
      (\`id\` <- \`id\`, @v2 <- \`v\`\`c\`)
      SET \`v\`\`c\` = @v2 :> BLOB :> VECTOR(4, F32)"
    `);
  });

  it("is loaded from CSV by a pipeline", () => {
    const options = { pipeline: "p", header: true, hexVectors: true, link: "mine" };
    expect(job("s3://bucket/*.csv.gz", options).statements.join(";\n")).toMatchInlineSnapshot(`
      "CREATE PIPELINE \`p\` AS
      LOAD DATA LINK \`mine\` 'bucket/*.csv.gz'
      INTO TABLE \`t\`
      CHARACTER SET utf8mb4
      FIELDS TERMINATED BY ',' OPTIONALLY ENCLOSED BY '"' ESCAPED BY ''
      LINES TERMINATED BY '\\n'
      IGNORE 1 LINES
      (\`id\`, @v2)
      SET \`v\`\`c\` = UNHEX(TRIM(@v2)) :> VECTOR(4, F32);
      START PIPELINE \`p\`"
    `);
  });

  it("replaces a pipeline, and waits for it in the foreground", async () => {
    const replacing = job("s3://b/a.parquet", { pipeline: "p", replace: true, foreground: true });
    expect(replacing.statements.map((text) => text.split("\n")[0])).toEqual([
      "CREATE OR REPLACE PIPELINE `p` AS",
      "STOP PIPELINE IF RUNNING `p`",
      "START PIPELINE `p` FOREGROUND",
    ]);
    expect(await replacing.run()).toBe(7);
  });

  it("is told of other line ends and escapes", () => {
    const options = { pipeline: "p", header: false, lineEnd: "crlf", escape: "\\" } as const;
    expect(job("s3://bucket/a.csv", options).statements[0]).toContain(
      String.raw`ESCAPED BY '\\'${"\n"}LINES TERMINATED BY '\r\n'`,
    );
  });

  it("sends the credentials, and keeps them out of a failure that quotes them", async () => {
    const sent: string[] = [];
    expect(await job("s3://b/a.parquet", {}, async (sql) => void sent.push(sql)).run()).toBe(7);
    expect(sent[0]).toContain(String.raw`"wJalr/XUtn''FEMI\\\\K7MDENG"`);

    const quoting = job("s3://b/a.parquet", {}, async (sql) => {
      const message = `syntax error near '${sql.slice(sql.indexOf("IAEX"), sql.indexOf("ENG"))}'`;
      throw new UdfcError({ code: "U0614", severity: "error", message });
    });
    const failure = await failureOf(() => quoting.run());
    expect(failure).toContain("syntax error near");
    expect(failure).not.toMatch(/EXAM|Jalr|FEMI|K7MD/);
  });

  it.each<[string, S3Options, string]>([
    ["s3://bucket/data", {}, "--format"],
    ["s3://bucket/a.csv", {}, "--pipeline"],
    ["s3://bucket/a.csv", { pipeline: "p" }, "--header or --no-header"],
    ["s3://bucket/a.csv", { pipeline: "p", header: true, encoding: "latin1" }, "must be UTF-8"],
    ["s3://key:hunter2@bucket/a.parquet", {}, "must be s3://bucket/path"],
  ])("refuses %s with %o", async (url, options, expected) => {
    const failure = await failureOf(() => s3Source(url, options, {}));
    expect(failure).toContain(expected);
    expect(failure).not.toContain("hunter2");
  });
});

describe("an s3:// destination", () => {
  const statementFor = (url: string, vectors: "binary" | "hex" | "json", link?: string) => {
    const target = { ...s3Location(url, { link }, VARIABLES), vectors };
    return exportToS3({} as never, "t", columns, target).statements[0];
  };

  it("is written as Parquet, with vectors as their bytes", () => {
    expect(statementFor("s3://bucket/a.parquet", "binary")).toMatchInlineSnapshot(`
      "SELECT \`id\`, (\`v\`\`c\` :> BLOB) AS \`v\`\`c\`
      FROM \`t\`
      INTO S3 'bucket/a.parquet'
      CONFIG '{"region":"eu-west-1"}'
      CREDENTIALS '{"aws_access_key_id":"<hidden>","aws_secret_access_key":"<hidden>"}'
      FORMAT PARQUET"
    `);
  });

  it("is written as CSV, with vectors as text", () => {
    expect(statementFor("s3://bucket/a.csv", "json", "mine")).toMatchInlineSnapshot(`
      "SELECT \`id\`, JSON_ARRAY_UNPACK_F32((\`v\`\`c\` :> BLOB)) AS \`v\`\`c\`
      FROM \`t\`
      INTO LINK \`mine\` 'bucket/a.csv'
      FIELDS TERMINATED BY ',' OPTIONALLY ENCLOSED BY '"' ESCAPED BY '\\\\'
      LINES TERMINATED BY '\\n'"
    `);
    expect(statementFor("s3://bucket/a.csv", "hex")).toContain("HEX((`v``c` :> BLOB))");
  });
});

it.each<[Omit<LoadOptions, "table">, string]>([
  [{ source: "rows.csv", foreground: true }, "--foreground is only for an s3:// source"],
  [{ source: "s3://bucket/a.parquet", skip: 5 }, "--skip is only for a local file"],
  [{ source: "rows.csv", concurrency: 0 }, "--concurrency must be"],
])("refuses %o before it looks for a server", async (options, expected) => {
  expect(await failureOf(() => load({ table: "t", ...options }))).toContain(expected);
});
