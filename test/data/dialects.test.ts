// Backslash escapes and printed collections. The real cqlsh and MariaDB write theirs in test/interop.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { ReadOptions } from "../../src/data/index.js";
import type { BoundaryType } from "../../src/typemap/boundary.js";
import { columns, listOf, mapOf, nullable, only, read, typeOf, vector } from "./support.js";

const WANTED = columns({ id: "int", name: nullable("text") });
const raw = String.raw;
const namesIn = async (name: string, content: string, options?: ReadOptions) => {
  const { rows, ...rest } = await read(name, content, WANTED, options);
  return { names: rows.map((row) => row[1]), ...rest };
};

describe("escapes", () => {
  test.each<[ReadOptions["dialect"], string, string, (string | null)[]]>([
    [
      "mysql",
      "a.tsv",
      '1\tC:\\\\temp\n2\t\\N\n3\t"hi"\n4\t\n5\tNULL\n',
      ["C:\\temp", null, '"hi"', "", "NULL"],
    ],
    ["mysql", "a.tsv", "1\ta\\\\b\n2\tone\r\\\ntwo\n3\ta\\\tb\n", ["a\\b", "one\r\ntwo", "a\tb"]],
    [
      "mysql",
      "a.csv",
      raw`1,"say \"hi\", ok"` + '\n2,\\N\n3,""\n4,"\\\\N"',
      ['say "hi", ok', null, "", "\\N"],
    ],
    ["mysql", "a.tsv", '1\t\\N\n2\t\n3\t"a" or b\n', [null, "", '"a" or b']],
    ["postgres", "a.tsv", "1\ta\\nb\\tc\n2\t\\N\n3\t\n\\.\n", ["a\nb\tc", null, ""]],
    ["cqlsh", "a.csv", raw`1,"a\\\\b\\n, \"c\""` + "\r\n2,\r\n", ['a\\b\n, "c"', null]],
    ["cqlsh", "a.csv", raw`1,"a\\b\n, \"c\""` + "\r\n", ['a\\b\n, "c"']],
  ])("of %s are detected in %s: %j", async (dialect, name, content, names) => {
    const warnings = [expect.stringContaining(`read as a ${dialect} dump`)];
    expect(await namesIn(name, content)).toEqual({ names, warnings, error: undefined });
    expect(await namesIn(name, content, { dialect })).toEqual({
      names,
      warnings: [],
      error: undefined,
    });
  });

  test.each([
    ["a.csv", raw`C:\new`],
    ["a.tsv", raw`C:\new\table`],
    ["a.csv", raw`\\server\share`],
    ["a.csv", raw`one\ntwo`],
    ["a.tsv", raw`{"a":"say \"hi\""}`],
  ])("a plain %s keeps %s", async (name, text) => {
    const content = `1${name === "a.csv" ? "," : "\t"}${text}\n`;
    expect(await read(name, content, WANTED)).toEqual(only([[1, text]]));
  });

  test("Postgres's CSV format has none", async () => {
    const outcome = await read("a.csv", raw`1,"a\\b ""c"""`, WANTED, { dialect: "postgres" });
    expect(outcome).toEqual(only([[1, raw`a\\b "c"`]]));
  });

  test.each([
    ["a.tsv", "\t", raw`a\nb`],
    ["a.csv", ",", raw`a\\b`],
  ])("a doubt in the last row of %s stops it before the first", async (name, delimiter, text) => {
    const content = `1${delimiter}ok\n`.repeat(50_000) + `2${delimiter}${text}\n`;
    const { names, error } = await namesIn(name, content);
    expect(names).toEqual([]);
    expect(error).toContain(
      `line 50001: the backslash in \`2${delimiter}${text}\` may be an escape`,
    );
    expect((await namesIn(name, content, { dialect: "csv" })).names.at(-1)).toBe(text);
  });

  test("a dump that is cut short is refused", async () => {
    const { error } = await namesIn("a.csv", '1,"a\\"b', { dialect: "mysql" });
    expect(error).toContain("line 1: the last row is cut short");
  });

  const texts = fc.array(fc.string({ unit: fc.constantFrom(...'\\\\nN0,\t"\n é') }), {
    minLength: 1,
  });

  test("any text that MySQL escapes comes back", async () => {
    const comesBack = fc.asyncProperty(texts, async (names) => {
      const lines = names.map((name) => `1,"${name.replace(/[\\"\n]/g, "\\$&")}"\n`);
      expect((await namesIn("a.csv", lines.join(""), { dialect: "mysql" })).names).toEqual(names);
    });
    await fc.assert(comesBack, { seed: 1, numRuns: 100 });
  });

  test("a plain file is never read otherwise without a word", async () => {
    const isSafe = fc.asyncProperty(texts, async (names) => {
      const lines = names.map((name) => `1,"${name.replaceAll('"', '""')}"\n`);
      const outcome = await namesIn("a.csv", `id,name\n${lines.join("")}`);
      if (outcome.error) expect(outcome.error).toContain("--dialect csv");
      else expect(outcome.names).toEqual(names);
    });
    await fc.assert(isSafe, { seed: 1, numRuns: 300 });
  });
});

describe("printed collections", () => {
  const place: BoundaryType = {
    kind: "record",
    databaseName: "place",
    fields: columns({ street: nullable("text"), floors: listOf("int") }),
  };
  const pair: BoundaryType = { kind: "tuple", elements: [typeOf("time"), nullable("blob")] };
  const cell = (text: string) => `v\n"${text.replaceAll('"', '""')}"\n`;

  test.each<[string, BoundaryType, unknown]>([
    ["['it''s', 'a, b]', '']", listOf("text"), ["it's", "a, b]", ""]],
    ["{'a', 'b'}", { kind: "set", element: typeOf("text") }, new Set(["a", "b"])],
    ["{'k': [1, 2]}", mapOf("text", listOf("int")), new Map([["k", [1, 2]]])],
    ["{01:02:03: True}", mapOf("time", "boolean"), new Map([["01:02:03", true]])],
    ["[('k', 1)]", mapOf("text", "int"), new Map([["k", 1]])],
    ["(01:02:03, null)", pair, ["01:02:03", null]],
    ["{street: 'High', floors: [1]}", place, { street: "High", floors: [1] }],
    [
      "[1.0mo2.0d1.5h30.0m]",
      listOf("duration"),
      [{ months: 1, days: 2, nanoseconds: 54n * 10n ** 11n }],
    ],
    [
      raw`{a b,"c,\"d\"",NULL,"NULL",None}`,
      listOf(nullable("text")),
      ["a b", 'c,"d"', null, "NULL", "None"],
    ],
    [
      "{{1,2},{3,4}}",
      listOf(listOf("int")),
      [
        [1, 2],
        [3, 4],
      ],
    ],
    ["{}", listOf("int"), []],
    [raw`{"(,\"{1,2}\")"}`, listOf(place), [{ street: null, floors: [1, 2] }]],
    ["{0.5,-1}", vector(2), Float32Array.of(0.5, -1)],
    ["[ 5.e-01\n -inf]", vector(2), Float32Array.of(0.5, -Infinity)],
    ["tensor([0.5000, 1.0000])", vector(2), Float32Array.of(0.5, 1)],
  ])("%s", async (text, type, value) => {
    const outcome = await read("a.csv", cell(text), columns({ v: type }), { dialect: "csv" });
    expect(outcome).toEqual(only([[value]]));
  });

  test.each([
    ["['a', 'b'", "expected `,` or `]` at its end"],
    ["[a b]", "expected text in quotes"],
    ["['a'] x", "expected nothing more"],
  ])("%s is refused", async (text, message) => {
    const { error } = await read("a.csv", cell(text), columns({ v: listOf("text") }));
    expect(error).toContain(message);
  });
});
