// What no server here can show of SingleStore's own types: VECTOR, JSON, and its calls.
import { expect, test } from "vitest";
import { declarationsOf } from "../../src/commands/pull/declarations.js";
import { loadProject } from "../../src/compiler/project.js";
import { describeColumns } from "../../src/targets/singlestore/deploy/tables/columns.js";
import { fit } from "../../src/targets/singlestore/deploy/tables/fit.js";
import { describeSignature } from "../../src/typemap/describe.js";
import { temporaryFiles } from "./support.js";

const write = temporaryFiles();
const TYPES = { embedding: "vector(3, I16)", doc: "JSON", price: "double", note: "text" };
const columns = describeColumns(
  Object.entries(TYPES).map(([Field, Type]) => ({ Field, Type, Null: "YES" })),
  {},
);
write("schema.ts", declarationsOf({ types: [], tables: [{ name: "2 items", columns }] }).text);
const { signatures } = loadProject([
  write(
    "udfs.ts",
    `import type { Aggregate, Table, Vector } from "udfc";
import type { T2ItemsRow as Row } from "./schema.js";
/** @udf */
export const both = (embedding: Row["embedding"], doc: Row["doc"]): number[] => [embedding?.[0] ?? 0, doc ? 1 : 0];
/** @udf */
export const longer = (embedding: Vector<4, "I16">): number => embedding.length;
/** @udf */
export const words = (text: string): Table<{ word: string }> => text.split(" ").map((word) => ({ word }));
/** @aggregate */
export const last: Aggregate<number[], [value: number | null], number> = {
  init: () => [],
  step: (all, value) => [...all, value ?? 0],
  merge: (left, right) => [...left, ...right],
  finish: (all) => all.at(-1) ?? 0,
};`,
  ),
]);
const signatureOf = (name: string) => signatures.find((each) => each.name === name)!;
const fitOf = (name: string, ...names: string[]) =>
  fit(
    "t",
    signatureOf(name),
    names.map((each) => columns.find((column) => column.name === each)!),
    {},
  );

test("the pulled types fit their columns, NULL and all", () => {
  expect(describeSignature(signatureOf("both"))).toContain(
    '(embedding: Vector<3, "I16"> | null, doc: Json | null)',
  );
  const { diagnostics, converters } = fitOf("both", "embedding", "doc");
  expect(diagnostics).toEqual([]);
  expect(converters[1]!('{"a":[1]}')).toEqual({ a: [1] });
});

test("a vector of another length is refused", () => {
  expect(fitOf("longer", "embedding").diagnostics).toMatchObject([
    { severity: "error", help: 'declare it as `Vector<3, "I16">`' },
  ]);
});

test("the query suits each kind of function", () => {
  const queries = [
    fitOf("both", "embedding", "doc"),
    fitOf("words", "note"),
    fitOf("last", "price"),
  ];
  expect(queries.map(({ select }) => select)).toMatchInlineSnapshot(`
    [
      "SELECT TO_JSON(\`both\`(\`embedding\`, \`doc\`)) FROM \`t\`",
      "SELECT result.* FROM (SELECT * FROM \`t\` WHERE \`note\` IS NOT NULL) source, \`words\`(\`note\`) result",
      "SELECT \`last\`(\`price\` IS NOT NULL, COALESCE(\`price\`, 0)) FROM \`t\`",
    ]
  `);
});
