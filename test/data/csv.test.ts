import { gzipSync } from "node:zlib";
import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { PlainSyntax } from "../../src/data/csv/plain.js";
import { Splitter } from "../../src/data/csv/split.js";
import { columns, nullable, only, read, readFile, vector } from "./support.js";

const PEOPLE = columns({ userId: "int", name: "text", score: "double" });
const CLEAN = "user_id,name,score\n1,Zoë,1.5\n2,Jo,-20\n";
const ROWS = [
  [1, "Zoë", 1.5],
  [2, "Jo", -20],
];

describe("a file as people save it reads as the clean one", () => {
  test.each<[string, string | Uint8Array]>([
    ["clean", CLEAN],
    ["byte-order mark", `\uFEFF${CLEAN}`],
    ["UTF-16", iconv.encode(CLEAN, "utf16le", { addBOM: true })],
    ["UTF-16, big-endian and unmarked", iconv.encode(CLEAN, "utf16be")],
    ["UTF-32", iconv.encode(CLEAN, "utf32le", { addBOM: true })],
    ["gzip", gzipSync(CLEAN)],
    ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
    ["CR", CLEAN.replaceAll("\n", "\r")],
    ["no last line break", CLEAN.trimEnd()],
    ["semicolons", CLEAN.replaceAll(",", ";")],
    ["semicolons and decimal commas", CLEAN.replaceAll(",", ";").replace(".", ",")],
    ["tabs", CLEAN.replaceAll(",", "\t")],
    ["a sep= line", `sep=:\n${CLEAN.replaceAll(",", ":")}`],
    ["spaces after commas", 'user_id, name, score\n1, "Zoë", 1.5\n2, Jo , -20\n'],
    ["blank rows", `\n\n${CLEAN.replace("\n1", "\n,,\n  \n1")}\n\x1a`],
    ["a title", `Scores, by name\n\n${CLEAN}`],
    ["other letter case", CLEAN.replace("user_id,name,score", "User ID, NAME ,Score")],
    ["other order, more columns", "score,x,name,userId\n1.5,,Zoë,1\n-20,y,Jo,2"],
    ["trailing delimiters", CLEAN.replaceAll("\n", ",\n")],
    ["everything quoted", CLEAN.replace(/[^,\n]+/g, '"$&"')],
    ["everything in single quotes", CLEAN.replace(/[^,\n]+/g, "'$&'")],
    ["no header", "1,Zoë,1.5\n2.0,Jo,-2e1"],
  ])("%s", async (_, content) => {
    expect(await read("a.csv", content, PEOPLE)).toEqual(only(ROWS));
  });

  test("a code page, once it is named", async () => {
    const content = iconv.encode(CLEAN, "windows-1252");
    expect((await read("a.csv", content, PEOPLE)).error).toMatch(
      /line 2: .* UTF-8, at "1,Zo<eb>,1.5"; .*--encoding/,
    );
    expect(await read("a.csv", content, PEOPLE, { encoding: "cp1252" })).toEqual(only(ROWS));
  });

  test.each(["utf8", "utf16le"] as const)(
    "characters split between chunks of %s",
    async (encoding) => {
      const text = "é😀€".repeat(60_000);
      const content = Buffer.from(`\uFEFFtext\n${text}\n`, encoding);
      expect(await read("a.csv", content, columns({ text: "text" }))).toEqual(only([[text]]));
    },
  );
});

describe("what cannot be read for certain is refused", () => {
  test.each<[string | Uint8Array, string]>([
    [
      `${CLEAN}\n3,"a\nb",1\n4,c,x\n`,
      'row 4 (line 7), column score: expected a number, but got "x"',
    ],
    [
      `${CLEAN}3,a\n`,
      'row 3 (line 4): wrong number of values: expected 3 ("user_id", "name", "score"), found 2',
    ],
    [`${CLEAN}3,a,b,1\n`, "found 4; put quotes around"],
    [`${CLEAN}3,"a,1\n4,b,2\n`, "line 4: a quote is never closed"],
    [`${CLEAN}3,"a"b,1\n`, "a quote does not enclose a whole cell"],
    ['1\t"a\t1\n2\t"b"\t2\n', "a quote does not enclose a whole cell"],
    [CLEAN + CLEAN, "row 3 (line 4): the header appears again"],
    [`${CLEAN}3,a,"1,234"\n`, '"1,234" has a comma'],
    ["user_id;name;score\n1;a;1,5\n2;b;1.234", "has a point, but this file has decimal commas"],
    [`${CLEAN}1.000,a,1\n`, "may be a fraction, or have a thousands separator"],
    [`${CLEAN}1.2E+5,a,1\n`, "may have lost digits"],
    [`${CLEAN}2147483648,a,1\n`, "an integer from -2147483648 to 2147483647"],
    [`${CLEAN}3,a,N/A\n`, "pass `--null-text 'N/A'`"],
    ["user_id,nmae,score\n1,a,1", 'line 1: no column is named "name"; found "user_id", "nmae"'],
    ["a,b,c\n1,a,1", "pass `--header` to skip this line"],
    ["user_id,name,score,score\n1,a,1,2", '"score", "score" name the same column'],
    ["PK\x03\x04", "is not a whole, readable Excel workbook"],
    [gzipSync(CLEAN).subarray(0, 30), "its gzip data is cut short"],
  ])("%j", async (content, message) => {
    expect((await read("a.csv", content, PEOPLE)).error).toContain(message);
  });

  test("the rows before a fault are delivered", async () => {
    expect((await read("a.csv", `${CLEAN}x,y,z\n`, PEOPLE)).rows).toEqual(ROWS);
  });

  test("a file that is not there", async () => {
    expect((await readFile("none.csv", PEOPLE)).error).toBe(
      "cannot read none.csv: there is no such file",
    );
  });

  test("a date whose order is unknown", async () => {
    const { error } = await read("a.csv", "day\n01/02/2024", columns({ day: "date" }));
    expect(error).toContain("does not say which part is the day");
  });
});

test("a record may be cut between pieces anywhere", () => {
  const text = 'a,"b ""c""\r\nd",\r\n\r"",e\rf\r';
  const recordsOf = (pieces: string[]) => {
    const splitter = new Splitter(new PlainSyntax({ delimiter: ",", quote: '"', padded: false }));
    const records = [...pieces, undefined].flatMap((piece) => splitter.read(piece));
    return records.map(({ line, cells }) => [line, ...cells.map((cell) => cell.text)]);
  };
  const expected = [
    [1, "a", 'b "c"\r\nd', ""],
    [4, "", "e"],
    [5, "f"],
  ];
  expect(recordsOf([text])).toEqual(expected);
  expect(recordsOf([...text])).toEqual(expected);
});

describe("headers", () => {
  const WORDS = columns({ word: "text" });

  test("a first line of other words is data, with a warning", async () => {
    const { rows, warnings } = await read("a.csv", "title\nx", WORDS);
    expect(rows).toEqual([["title"], ["x"]]);
    expect(warnings).toEqual([expect.stringContaining("so it is read as data")]);
    expect(await read("a.csv", "title\nx", WORDS, { header: true })).toEqual(only([["x"]]));
  });

  test("data above a column's name is never dropped as a title", async () => {
    expect((await read("a.csv", "a\nword\nb", WORDS)).error).toContain("looks like a header");
    const all = await read("a.csv", "a\nword\nb", WORDS, { header: false });
    expect(all).toEqual(only([["a"], ["word"], ["b"]]));
  });

  test("a value that is a column's name is not a header", async () => {
    expect(await read("a.csv", "1,name,2", PEOPLE)).toEqual(only([[1, "name", 2]]));
  });

  test("a missing nullable column is NULL, with a warning", async () => {
    const outcome = await read("a.csv", "a\n1", columns({ a: "int", b: nullable("int") }));
    expect(outcome.rows).toEqual([[1, null]]);
    expect(outcome.warnings).toEqual(['a.csv has no column named "b", so its values are NULL']);
  });

  test("an empty file has no rows, with a warning", async () => {
    expect(await read("a.csv", "", PEOPLE)).toMatchObject({
      rows: [],
      warnings: ["a.csv is empty"],
    });
  });
});

describe("values", () => {
  test.each([
    ["1,'[1,2,3]'", [1, 2, 3]],
    ['1,"[1, 2, 3]"', [1, 2, 3]],
    ["1,[1,2,3]", [1, 2, 3]],
    ["1, 6666E63ECDCC0C3FA470FD3E0000003F", [0.45, 0.55, 0.495, 0.5]],
    ["1,0x0000803f", [1]],
  ])("the vector in %s", async (line, elements) => {
    const wanted = columns({ id: "int", v: vector(elements.length) });
    expect(await read("a.csv", line, wanted)).toEqual(only([[1, new Float32Array(elements)]]));
  });

  test("a vector of the wrong length", async () => {
    const { error } = await read("a.csv", "1,'[1,2]'", columns({ id: "int", v: vector(3) }));
    expect(error).toContain("row 1, column v: expected an array of 3 numbers");
  });

  test("each type, exactly", async () => {
    const wanted = columns({
      a: "bigint",
      b: { kind: "decimal" },
      c: "boolean",
      d: "timestamp",
      e: "date",
      f: "blob",
      g: { kind: "list", element: { kind: "scalar", name: "bigint" } },
      h: "double",
    });
    const line =
      '9007199254740993,0.10000000000000000001,Yes,2024-02-29 1:02:03,2024/2/9,0xff,"[9007199254740993]",-inf';
    const big = 2n ** 53n + 1n;
    const moment = new Date("2024-02-29T01:02:03Z");
    expect(await read("a.csv", line, wanted)).toEqual(
      only([
        [
          big,
          "0.10000000000000000001",
          true,
          moment,
          "2024-02-09",
          Uint8Array.of(255),
          [big],
          -Infinity,
        ],
      ]),
    );
  });

  test("NULL and empty text", async () => {
    const wanted = columns({ a: "text", b: nullable("text"), c: "int" });
    const content = 'a,b,c\n,,1\n"","",\n\\N,"\\N",NULL\nNULL,NA,NA';
    expect(await read("a.csv", content, wanted, { nullText: "NA" })).toEqual(
      only([
        ["", null, 1],
        ["", "", null],
        [null, "\\N", null],
        ["NULL", null, null],
      ]),
    );
  });

  test("a quote inside a cell of a TSV file is text", async () => {
    const outcome = await read("a.tsv", '1\t"Hi" she said\t1\n2\t5" disk\t2', PEOPLE);
    expect(outcome).toEqual(
      only([
        [1, '"Hi" she said', 1],
        [2, '5" disk', 2],
      ]),
    );
  });

  test("any text that is quoted as RFC 4180 says comes back as it was", async () => {
    const text = fc.string({ unit: fc.constantFrom(..."a,;\t\"' \r\n[]é") });
    const wanted = columns({ id: "int", left: "text", right: "text" });
    const quote = (cell: string) =>
      /[,"\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
    const comesBack = fc.asyncProperty(fc.array(fc.tuple(text, text)), async (pairs) => {
      const lines = pairs.map((pair, id) => [id, ...pair.map(quote)].join());
      const outcome = await read("a.csv", ["id,left,right", ...lines].join("\r\n"), wanted);
      expect(outcome).toEqual(only(pairs.map((pair, id) => [id, ...pair])));
    });
    await fc.assert(comesBack, { seed: 1, numRuns: 200 });
  });
});
