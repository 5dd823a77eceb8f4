// Marks stay on servers for years. If one of these texts must change, the mark needs a new version.
import { describe, expect, it } from "vitest";
import {
  parseCqlType,
  printCanonical,
  printForStatement,
} from "../../src/targets/scylla/deploy/cql-type.js";
import { markedOwner, markWat } from "../../src/targets/scylla/deploy/mark.js";
import {
  entryFor,
  markName,
  markTexts,
  parseMark,
  witnessOf,
} from "../../src/targets/singlestore/deploy/mark.js";
import type { Statement } from "../../src/targets/contract/target.js";

const AWKWARD = "a b:'c;)é";

describe("the mark on ScyllaDB", () => {
  it("is a comment before the module", () => {
    expect(markWat("(module)", "word_count")).toBe("(; udfc:1 word_count ;)\n(module)");
    expect(markedOwner("(; udfc:1 word_count ;)\n(module)")).toBe("word_count");
    expect(markedOwner(markWat("(module)", AWKWARD))).toBe(AWKWARD);
  });

  it.each(["(module)", "(; udfc:2 f ;)", "(module) (; udfc:1 f ;)", "(; udfc:1 % ;)"])(
    "is not found in %s",
    (body) => expect(markedOwner(body)).toBeUndefined(),
  );
});

describe("the mark on SingleStore", () => {
  const statement = (name: string, module = "AAAA", type = "INT"): Statement => ({
    kind: "function",
    name: "add",
    owners: ["add"],
    text: `CREATE OR REPLACE FUNCTION ${name}(a ${type}) RETURNS INT AS WASM FROM BASE64 '${module}'`,
    parts: [{ name: "a", type }],
    resultType: "INT",
  });
  const plain = statement("`add`");

  it("is a function that lists the objects of a UDF", () => {
    expect(markTexts([plain])).toMatchInlineSnapshot(`
      [
        "CREATE OR REPLACE FUNCTION \`udfc_mark_add\`() RETURNS TEXT AS BEGIN RETURN 'udfc:1 add add:57939d0bf715a7b9:c534edc807ac8949:-'; END",
      ]
    `);
    expect(witnessOf("CREATE FUNCTION `f`() DEFINER = 'me'@'%' AS x")).toMatchInlineSnapshot(
      `"722cabf90ffdb125"`,
    );
  });

  it("is read as the server shows it", () => {
    const shown = `CREATE OR REPLACE FUNCTION \`udfc_mark_add\`() RETURNS text NULL DEFINER = 'me'@'%' AS
      BEGIN RETURN 'udfc:1 add add_wasm:1a:2b:- add:-:3c:4d'; END;`;
    expect(parseMark(shown)).toEqual({
      owner: "add",
      entries: [
        { name: "add_wasm", definition: "1a", shape: "2b", witness: "-" },
        { name: "add", definition: "-", shape: "3c", witness: "4d" },
      ],
    });
    expect(parseMark(shown.replace("udfc:1", "udfc:2"))).toBeUndefined();
    expect(parseMark(shown.replace(":3c:4d", ""))).toBeUndefined();
  });

  it("takes any name", () => {
    const [text = ""] = markTexts([{ ...plain, name: AWKWARD, owners: [AWKWARD] }]);
    expect(parseMark(text)).toMatchObject({ owner: AWKWARD, entries: [{ name: AWKWARD }] });
    expect(markName("x".repeat(64))).toMatch(/^udfc_mark_[0-9a-f]{16}$/);
  });

  it("does not depend on the database or the definer", () => {
    expect(entryFor(statement("`shop`.`add`"), "shop")).toEqual(entryFor(plain, undefined));
    expect(witnessOf("f DEFINER = 'a'@'%' AS")).toBe(witnessOf("f DEFINER = 'b'@'%' AS"));
  });

  it("tells a new module from a new signature", () => {
    const [old, body, signature] = [
      plain,
      statement("`add`", "BBBB"),
      statement("`add`", "AAAA", "TEXT"),
    ].map((each) => entryFor(each, undefined));
    expect(body!.definition).not.toBe(old!.definition);
    expect(body!.shape).toBe(old!.shape);
    expect(signature!.shape).not.toBe(old!.shape);
  });
});

describe("a type of the CQL catalogue", () => {
  it.each([
    ["frozen<point>", '"point"', '"point"'],
    ['frozen<"Odd ""one""">', '"ks"."Odd ""one"""', '"Odd ""one"""'],
    ["frozen<tuple<int, text>>", "tuple<int,varchar>", "tuple<int, text>"],
    ["list<frozen<point>>", 'list<frozen<"point">>', 'list<frozen<"point">>'],
    [
      "frozen<map<text, frozen<set<int>>>>",
      "frozen<map<text, set<int>>>",
      "frozen<map<text, frozen<set<int>>>>",
    ],
    ["vector<float, 4>", "vector<float,4>", "vector<float, 4>"],
  ])("%s is the statement's %s", (stored, written, forDrop) => {
    expect(printCanonical(parseCqlType(stored))).toBe(printCanonical(parseCqlType(written)));
    expect(printForStatement(parseCqlType(stored))).toBe(forDrop);
  });

  it.each([
    ["list<int>", "frozen<list<int>>"],
    ["text", '"text"'],
  ])("%s is not %s", (left, right) => {
    expect(printCanonical(parseCqlType(left))).not.toBe(printCanonical(parseCqlType(right)));
  });
});
