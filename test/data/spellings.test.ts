// Values and rows as people and spreadsheets write them, alike in CSV and JSON.
import { describe, expect, test } from "vitest";
import type { ReadOptions } from "../../src/data/index.js";
import type { ScalarName } from "../../src/typemap/boundary.js";
import { columns, only, read } from "./support.js";

describe.each([
  ["a.csv", (texts: string[]) => `id;v\n${texts.map((text) => `1;${text}\n`).join("")}`],
  ["a.json", (texts: string[]) => JSON.stringify(texts.map((v) => ({ v })))],
])("%s", (name, write) => {
  const valuesOf = async (type: ScalarName, texts: string[], options?: ReadOptions) => {
    const { rows, error } = await read(name, write(texts), columns({ v: type }), options);
    return error ?? rows.flat();
  };
  const DAYS = ["2024-03-04", "2024-02-13"];

  test.each<[ScalarName, string[], unknown[], ReadOptions?]>([
    ["date", ["2024/3/4", "2024.02.13"], DAYS],
    ["date", ["04/03/2024", "13/02/2024"], DAYS],
    ["date", ["3/4/2024", "2/13/2024"], DAYS],
    ["date", ["4 Mar 2024", "February 13th, 2024"], DAYS],
    ["date", ["20240304", "2024-02-13T00:00:00.000Z"], DAYS],
    ["date", ["45355", "45335"], DAYS, { epoch: "excel" }],
    ["date", ["04.03.2024"], ["2024-03-04"], { dateOrder: "dmy" }],
    ["timestamp", ["2/13/2024 12:05 AM"], [new Date("2024-02-13T00:05Z")]],
    ["timestamp", ["86400000", "1704164645000"], [new Date(86400000), new Date(1704164645000)]],
    ["double", ["1,234", "1,234.25"], [1234, 1234.25]],
    ["double", ["1,5", "1.234,25", "1\u00a0234,5"], [1.5, 1234.25, 1234.5]],
    ["double", ["$1.5", "-$1,234.25"], [1.5, -1234.25]],
    ["double", ["１.５"], [1.5]],
    ["int", ["1,234,567", "1.200000e+01"], [1234567, 12]],
    ["int", ["1,234"], [1234], { decimalComma: false }],
    ["int", ["NA"], [null], { nullText: "NA" }],
  ])("%s: %j", async (type, texts, values, options) => {
    expect(await valuesOf(type, texts, options)).toEqual(values);
  });

  test.each<[ScalarName, string[], string]>([
    ["date", ["04/03/2024"], '"04/03/2024" does not say which part is the day'],
    ["date", ["13/02/2024", "02/14/2024"], "no date in a file whose dates start with the day"],
    ["date", ["13/02/24"], "does not say its century"],
    ["date", ["45355"], "45355 may count a spreadsheet's days"],
    ["double", ["$1", "€2"], 'which are in $, but got "€2"'],
    ["double", ["5", "300 g"], "which have no unit"],
    ["double", ["12%"], 'expected a number, but got "12%"'],
    ["double", ["5m"], 'expected a number, but got "5m"'],
  ])("%s: %j is refused", async (type, texts, message) => {
    expect(await valuesOf(type, texts)).toContain(message);
  });

  test("a date far down the file settles the order of those above", async () => {
    const values = await valuesOf("date", [...Array(9000).fill("04/03/2024"), "13/02/2024"]);
    expect([values[0], values.at(-1)]).toEqual(DAYS);
  });
});

describe("what is around the data", () => {
  const WANTED = columns({ name: "text", price: "double" });
  const CLEAN = "name,price\na,1.5\nb,2\n";
  const ROWS = [
    ["a", 1.5],
    ["b", 2],
  ];

  test.each([
    [`${CLEAN}Total,3.5\n`, "is a row of totals, so it is left out"],
    [CLEAN.replace("\n", "\n,(USD)\n"), "is a row of units, so it is left out"],
  ])("%j", async (content, warning) => {
    const warnings = [expect.stringContaining(warning)];
    expect(await read("a.csv", content, WANTED)).toEqual({ ...only(ROWS), warnings });
  });

  test("totals are known by a column that is not read", async () => {
    const { rows } = await read("a.csv", `${CLEAN}TOTAL:,3.5`, columns({ name: "text" }));
    expect(rows).toEqual([["a"], ["b"]]);
  });

  test("a row that is only named Total is data", async () => {
    expect(await read("a.csv", `${CLEAN}Total,9\n`, WANTED)).toEqual(only([...ROWS, ["Total", 9]]));
    expect((await read("a.csv", `${CLEAN}Total,3.5\nc,1`, WANTED)).rows).toHaveLength(4);
  });

  test.each([
    ["a.csv", `\`\`\`csv\n${CLEAN}\`\`\`\n`],
    ["a.json", '```json\n// exported\n[["a",1.5],["b",2],]\n```'],
  ])("a code fence around %s", async (name, content) => {
    expect(await read(name, content, WANTED)).toEqual(only(ROWS));
  });
});
