// The forms that are in none of the vendor's scripts. docs/singlestore.md lists the same.
import { type Probe, PROBE_PREFIX } from "../contract/probe.js";
import type { Service, SingleStoreOptions } from "./options.js";

const CALL = { function: "call", query: `SELECT ${PROBE_PREFIX}call('local')`, gives: "local é😀" };
const ONES = `'[${Array<number>(16).fill(1)}]' :> VECTOR(16, F32)`;
const VECTOR = {
  function: "vector",
  query: `SELECT DOT_PRODUCT(${PROBE_PREFIX}vector(${ONES}), ${ONES})`,
  gives: "32",
};
const WORDS = "(SELECT 1 AS n, 'a' AS word UNION ALL SELECT 2, 'é😀') AS t";
/** A release that has no steps for ROLLUP, so that a refusal of those spoils no other probe. */
const WITHOUT_ROLLUP = { singlestoreVersion: "8.1" };

const PROBES: Probe<SingleStoreOptions>[] = [
  {
    ...CALL,
    form: "A call",
    advice: "check the server's settings, and try --collation utf8mb4_general_ci",
  },
  {
    ...CALL,
    form: "Names of errors",
    options: { errorNames: true },
    query: `SELECT ${PROBE_PREFIX}call('other')`,
    gives: /probed on purpose/,
    advice: "build with --no-error-names",
  },
  { ...CALL, form: "WITH WIT", options: { wit: true }, advice: "build without --wit" },
  {
    ...CALL,
    form: "GROW TO",
    options: { limits: { memoryBytes: 2 ** 23 } },
    advice: "build without --memory-limit",
  },
  {
    form: "Casts of dates and decimals",
    function: "casts",
    query: `SELECT CONCAT(${PROBE_PREFIX}casts('1970-01-02 00:00:00', 1.5))`,
    gives: "2024-02-29",
    advice: "declare such values as `string`, and cast them in the query",
  },
  { ...VECTOR, form: "Casts of vectors", advice: "declare a vector as `Uint8Array`" },
  { ...VECTOR, form: "SIMD", options: { simd: true }, advice: "build without --simd" },
  {
    form: "Nested records, and NULL for an array",
    function: "nested",
    query: `SELECT CONCAT(TO_JSON(${PROBE_PREFIX}nested(ROW(ROW(NULL)), NULL)))`,
    gives: "[7]",
    advice: "declare such values as `Json<T>`",
  },
  {
    form: "More than 16 Wasm values",
    function: "wide",
    query: `SELECT ${PROBE_PREFIX}wide(${Array<string>(3).fill("ROW('a', 'b', 'c')").join(", ")})`,
    gives: "abc",
    advice: "pass some arguments together as `Json<T>`",
  },
  {
    form: "A table function in SQL",
    function: "rows",
    query: `SELECT size FROM ${PROBE_PREFIX}rows(3)`,
    gives: "3",
    advice: "select from NAME__wasm, as the build's warning shows",
  },
  {
    form: "Joining a table function in SQL",
    function: "rows",
    query: `SELECT r.size FROM ${WORDS}, ${PROBE_PREFIX}rows(t.n) AS r ORDER BY 1`,
    gives: "1,2",
    advice: "join NAME__wasm, as the build's warning shows",
  },
  {
    form: "NULL for an aggregate",
    function: "total",
    query: `SELECT ${PROBE_PREFIX}total(NULLIF(n, 2)) FROM ${WORDS}`,
    gives: "11",
    advice: "filter with WHERE x IS NOT NULL",
  },
  {
    form: "Text in an aggregate whose state grows",
    function: "longest",
    options: WITHOUT_ROLLUP,
    query: `SELECT ${PROBE_PREFIX}longest(word) FROM ${WORDS}`,
    gives: "é😀",
    advice: "build with --collation utf8mb4_bin",
    otherwise: { collation: "utf8mb4_bin" },
  },
  {
    form: "JSON in an aggregate whose state grows",
    function: "least",
    options: WITHOUT_ROLLUP,
    query: `SELECT ${PROBE_PREFIX}least__result(${PROBE_PREFIX}least(CONCAT('[', n, ',5]'))) FROM ${WORDS}`,
    gives: "1",
    advice: "build with --json-as-text",
    otherwise: { jsonAsText: true },
  },
  {
    form: "ROLLUP, with COPYMERGE, CLONE and DESTROY",
    function: "longest",
    options: { singlestoreVersion: undefined },
    query: `SELECT ${PROBE_PREFIX}longest(word) AS w FROM ${WORDS} GROUP BY ROLLUP(n) ORDER BY w`,
    gives: "a,é😀,é😀",
    advice: "build with --singlestore-version 8.1, and group without ROLLUP or CUBE",
  },
];

/** `udfc serve` answers these beside the user's own functions. */
function remoteProbes(service: Service): Probe<SingleStoreOptions>[] {
  const format = service.format === "json" ? "rowdat_1" : "json";
  const otherwise = { service: { ...service, format } } as const;
  const values = "'2024-01-02 03:04:05.006', '2024-02-29', '13:30:00', 1.5, X'00FF'";
  return [
    {
      form: "A @remote function",
      function: "remote",
      query: `SELECT ${PROBE_PREFIX}remote(word, NULLIF(n, 2)) AS r FROM ${WORDS} ORDER BY r`,
      gives: "a 1,é😀 null",
      advice: `check that the server may reach \`udfc serve\`, or build with --service-format ${format}`,
      otherwise,
    },
    {
      form: "Dates, decimals and bytes for a @remote function",
      function: "values",
      query: `SELECT ${PROBE_PREFIX}values(${values})`,
      gives: "2024-01-02T03:04:05.006Z 2024-02-29 13:30:00 1.50 0,255",
      advice: `declare such values as \`string\`, or build with --service-format ${format}`,
      otherwise,
    },
  ];
}

export function probes({ service }: SingleStoreOptions): Probe<SingleStoreOptions>[] {
  return service ? [...PROBES, ...remoteProbes(service)] : PROBES;
}
