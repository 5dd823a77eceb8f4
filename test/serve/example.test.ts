// The example's statements, and its answers through each wire format.
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { loadProject } from "../../src/compiler/project.js";
import { packageRoot } from "../../src/package-root.js";
import { hostRemote } from "../../src/commands/serve/local.js";
import { externalStatements } from "../../src/targets/singlestore/external/index.js";
import { EXECUTABLE, folderWith, spawned, udfc } from "../cli/support.js";

const FILE = join(packageRoot, "examples/remote/udfs.ts");
const { signatures } = loadProject([FILE]);
const named = (name: string) => signatures.find((signature) => signature.name === name)!;

describe.each(["rowdat_1", "json"] as const)("through %s", (format) => {
  const callBatch = async (name: string, rows: unknown[][]) =>
    (await hostRemote(named(name), { format })).callBatch(rows);

  test("gzipText", async () => {
    const [bytes, absent] = await callBatch("gzipText", [["é😀"], [null]]);
    expect([gunzipSync(bytes as Uint8Array).toString(), absent]).toEqual(["é😀", null]);
  });

  test("sentences", async () => {
    expect(await callBatch("sentences", [[null], ["Hi. Who is it?"]])).toEqual([
      [],
      [
        { sentence: "Hi.", start: 0 },
        { sentence: "Who is it?", start: 4 },
      ],
    ]);
  });

  test("embed", async () => {
    expect(await callBatch("embed", [["aaa eeee"], [null]])).toEqual([
      Float32Array.of(0.6, 0.8, 0, 0, 0),
      null,
    ]);
  });

  test("priceLabels", async () => {
    expect(await callBatch("priceLabels", [[1200]])).toEqual([
      [
        { a: "EUR", b: "€1,200.00" },
        { a: "JPY", b: "¥1,200" },
      ],
    ]);
  });
});

test("udfc run reports an error with its row and its place in the source", async () => {
  const command = [process.execPath, EXECUTABLE, "run", FILE, "sentences", "--rows", "-"];
  const { code, stderr } = await spawned(command, { cwd: packageRoot, input: '["a"]\n["b","$"]' });
  expect(stderr).toMatch(/row 2: RangeError.*new Intl\.Segmenter/s);
  expect(code).toBe(1);
});

test("udfc run takes a data file", async () => {
  const folder = folderWith({ "texts.csv": "ID;Texts\n1;ooo\n2;u\n" });
  const outcome = await udfc(folder, "run", FILE, "embed", "--rows", "texts.csv");
  expect(outcome).toEqual({ code: 0, stdout: "[0,0,0,1,0]\n[0,0,0,0,1]\n", stderr: "" });
});

describe("statements", () => {
  const TEXT = "LONGTEXT CHARACTER SET utf8mb4 COLLATE utf8mb4_bin";
  const textOf = (
    name: string,
    url: string,
    format: "json" | "rowdat_1" = "rowdat_1",
    link?: string,
  ) =>
    externalStatements(named(name), { schema: link && "shop", service: { url, format, link } })[0]!
      .text;

  test("a scalar function, whose vector is a blob", () => {
    expect(textOf("embed", "https://udfs.example.com").split("\n")).toEqual([
      `CREATE OR REPLACE EXTERNAL FUNCTION \`embed\`(\`texts\` ${TEXT} NULL)`,
      "RETURNS LONGBLOB NULL",
      "AS REMOTE SERVICE 'https://udfs.example.com/invoke'",
      "FORMAT ROWDAT_1",
    ]);
  });

  test("a table function with unnamed columns, in JSON, with a link", () => {
    expect(
      textOf("priceLabels", "http://udfs.example.com/it's", "json", "udfs").split("\n"),
    ).toEqual([
      "CREATE OR REPLACE EXTERNAL FUNCTION `shop`.`price_labels`(`amounts` DOUBLE NULL)",
      `RETURNS TABLE(\`a\` ${TEXT} NOT NULL, \`b\` ${TEXT} NOT NULL)`,
      "AS REMOTE SERVICE 'http://udfs.example.com/it''s'",
      "FORMAT JSON LINK `shop`.`udfs`",
    ]);
  });

  test("the address must be given, be HTTP, and hold no password", () => {
    expect(() => externalStatements(named("embed"), {})).toThrow("needs an address");
    expect(() => textOf("embed", "udfs.example.com:8000")).toThrow("not an http or https URL");
    expect(() => textOf("embed", "https://me:secret@udfs.example.com")).toThrow("holds a password");
  });
});
