// One call into each example, as each database spells it, with the answer that it must give.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";

export interface Query {
  /** Older ScyllaDB takes only columns as arguments, so they come from a table. */
  readonly cql?: { readonly columns: string; readonly rows: string[]; readonly call: string };
  /** What follows SELECT. `TO_JSON` gives every result one form. */
  readonly sql: { readonly call: string; readonly from?: string };
  readonly gives: unknown;
  /** Where the CQL answer has another shape. */
  readonly givesInCql?: unknown;
}

const EXAMPLES = fileURLToPath(new URL("../../examples", import.meta.url));

export const exampleFile = (name: string): string => join(EXAMPLES, name, "udfs.ts");
export const EXAMPLE_NAMES = readdirSync(EXAMPLES).filter((name) => existsSync(exampleFile(name)));

/** A call whose arguments are written alike in CQL and SQL. */
function plain(name: string, types: string[], values: string, gives: unknown): Query {
  const names = types.map((_, index) => `c${index}`);
  const columns = types.map((type, index) => `${names[index]} ${type}`).join(", ");
  return {
    cql: { columns, rows: [values], call: `"${name}"(${names.join(", ")})` },
    sql: { call: `\`${name}\`(${values})` },
    gives,
  };
}

function aggregate(call: string, columns: string, rows: string[], gives: unknown): Query {
  const names = columns.split(", ").map((column) => column.split(" ")[0]);
  const selects = rows.map(
    (row) =>
      `SELECT ${row
        .split(", ")
        .map((value, index) => `${value} AS ${names[index]}`)
        .join(", ")}`,
  );
  return {
    cql: { columns, rows, call },
    sql: { call, from: `(${selects.join(" UNION ALL ")}) AS t` },
    gives,
  };
}

const TIME_UUID = "50554d6e-29bb-11e5-b345-feff819cdc9f";
const UUID = "123e4567-e89b-42d3-a456-426614174000";

const NATIVE_TYPES: Query = {
  cql: {
    columns: `a ascii, b bigint, c blob, d boolean, e blob, f date, g decimal, h double, i duration, j float, k inet, l int, m smallint, n text, o time, p timestamp, q timeuuid, r tinyint, s uuid, t text, u varint`,
    rows: [
      `'a', 4, 0x01, true, 0x0000000000000005, '2024-02-29', 1.25, 0.5, 1mo2d3ns, 1.5, '192.0.2.1',
      3, 2, 'é😀', '12:00:00', '2024-01-01T00:00:00Z', ${TIME_UUID}, 1, ${UUID}, 'v', 6`,
    ],
    // A table cannot mix a counter with other columns.
    call: "describe_natives(a, b, c, d, blobascounter(e), f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u)",
  },
  sql: {
    call: `describe_natives('a', 4, X'01', TRUE, 5, '2024-02-29', 1.25, 0.5, ROW(1, 2, 3), 1.5,
      '192.0.2.1', 3, 2, 'é😀', '12:00:00', '2024-01-01 00:00:00', '${TIME_UUID}', 1, '${UUID}', 'v', 6)`,
  },
  gives: expect.arrayContaining([
    "integers 1 2 3 4 5 6",
    "fractions 1.5 0.5 1.25",
    "texts a é😀 v",
    "duration 1 2 3",
    `identifiers ${UUID} ${TIME_UUID} 192.0.2.1`,
  ]),
};

const SENTIMENT: Query = {
  ...plain("sentimentable", ["text"], "'I love it'", 1),
  sql: { call: "SIGN(compound)", from: "sentimentable('I love it')" },
  givesInCql: [expect.objectContaining({ compound: expect.closeTo(0.64, 1) })],
};

export const QUERIES: Readonly<Record<string, Query>> = {
  add: plain("add_ints", ["int", "int"], "2, 3", 5),
  "distinct-count": aggregate("distinct_count(v)", "v text", ["'a'", "'b'", "'a'"], 2),
  "edit-distance": plain("edit_distance", ["text", "text"], "'kitten', 'sitting'", 3),
  fibonacci: plain("fibonacci", ["int"], "50", 12586269025),
  haversine: plain("haversine", Array(4).fill("double"), "0, 0, 0, 1", expect.closeTo(111.195, 2)),
  "join-with-commas": plain("join_with_commas", ["list<text>"], "['a', 'b']", "a,b"),
  "map-keys": {
    ...plain("map_keys", ["map<text, int>"], "{'a': 1, 'b': 2}", ["a", "b"]),
    sql: { call: "map_keys([ROW('a', 1), ROW('b', 2)])" },
  },
  "native-types": NATIVE_TYPES,
  packages: plain("sha256_hex", ["text"], "'abc'", expect.stringMatching(/^ba7816bf8f01cfea/)),
  power: plain("power_of", ["int", "int"], "2, 10", 1024),
  remote: { sql: { call: "COUNT(*)", from: "sentences('One. Two.', 'en')" }, gives: 2 },
  sentiment: SENTIMENT,
  "sentiment-rust": SENTIMENT,
  "split-phrase": {
    ...plain("split_phrase", ["text", "text"], "'ab cd', ' '", 3),
    sql: { call: "MAX(`offset`)", from: "split_phrase('ab cd', ' ')" },
    givesInCql: [
      { part: "ab", offset: 0 },
      { part: "cd", offset: 3 },
    ],
  },
  statistics: aggregate(
    "sample_variance(v)",
    "v double",
    ["1", "2", "null", "6"],
    expect.closeTo(7, 9),
  ),
  "swap-fields": {
    ...plain("swap_fields", ["frozen<full_name>"], "{first_name: 'a', last_name: 'b'}", {
      first_name: "b",
      last_name: "a",
    }),
    sql: { call: "swap_fields(ROW('a', 'b'))" },
  },
  templates: plain(
    "render_json",
    ["text", "text"],
    `'{"name": "you"}', 'Hello {{ _.name }}'`,
    "Hello you",
  ),
  "top-n": aggregate("top_n(v, n)", "v double, n int", ["1, 2", "5, 2", "3, 2"], [5, 3]),
  vectors: {
    ...plain("vector_dot", Array(2).fill("vector<float, 4>"), "[1, 2, 3, 4], [1, 1, 1, 1]", 10),
    sql: { call: "vector_dot('[1, 2, 3, 4]' :> VECTOR(4), '[1, 1, 1, 1]' :> VECTOR(4))" },
  },
  "word-count": plain("word_count", ["text"], "'one two  three'", 3),
};

/** The statements that make a table of the arguments, and the query on it. */
export function cqlOf({ columns, rows, call }: NonNullable<Query["cql"]>, table: string) {
  const names = columns
    .replace(/<.*?>/g, "")
    .split(", ")
    .map((column) => column.split(" ")[0]);
  const insert = `INSERT INTO ${table} (id, ${names.join(", ")})`;
  return {
    setup: [
      `CREATE TABLE ${table} (id int PRIMARY KEY, ${columns})`,
      ...rows.map((row, id) => `${insert} VALUES (${id}, ${row})`),
    ],
    select: `SELECT JSON ${call} AS result FROM ${table}`,
  };
}
