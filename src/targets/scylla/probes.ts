// What was read in ScyllaDB's source and not seen on a server. docs/scylla.md lists the same.
import { type Probe, PROBE_PREFIX } from "../contract/probe.js";
import { qualify } from "./cql.js";
import type { ScyllaOptions } from "./options.js";

/** Only a table that is spread over the nodes is read in parallel. This is a hundredth of one. */
const SPREAD_ROWS = "system_traces.sessions WHERE token(session_id) > 9040000000000000000";

/** Before 2026.2 an argument must be a column, so they come from tables that every server has. */
export function probes({ schema }: ScyllaOptions): Probe<ScyllaOptions>[] {
  const named = (name: string): string => qualify(PROBE_PREFIX + name, schema);
  const select = (name: string, column = "key", from = "system.local"): string =>
    `SELECT ${named(name)}(${column}) FROM ${from}`;
  return [
    {
      form: "A call",
      function: "call",
      query: select("call"),
      gives: "local é😀",
      advice: "state the release with --scylla-version, and check the server's settings",
    },
    {
      form: "Names of errors",
      function: "call",
      options: { errorNames: true },
      query: select("call", "release_version"),
      gives: /probed_on_purpose/,
      advice: "build with --no-error-names",
    },
    {
      form: "Retiring before the fuel runs out",
      function: "work",
      query: select("work", "column_name", "system_schema.columns LIMIT 12"),
      gives: Array<string>(12).fill("true").join(),
      advice: "state the server's limits with --fuel-limit, --memory-limit and --cache-limit",
    },
    {
      form: "Recursion of 500 small frames",
      function: "depth",
      query: select("depth"),
      gives: "500",
      advice: "no setting helps: recurse less deeply than `udfc run` allows",
    },
    {
      form: "An aggregate with merge and no INITCOND",
      function: "gather",
      query: select("gather", "durable_writes", "system_schema.keyspaces"),
      gives: "true",
      advice: "build with --no-parallel",
      otherwise: { parallel: false },
    },
    {
      form: "A parallel query",
      function: "parallel",
      query: select("parallel", "command", SPREAD_ROWS),
      gives: "true",
      advice: "build with --no-parallel",
      otherwise: { parallel: false },
    },
    {
      form: "Vectors",
      function: "vector",
      query: `SELECT JSON ${named("vector")}(key) AS v FROM system.local`,
      gives: '{"v":[5,0.5]}',
      advice: "build with --scylla-version 2025.1, and use an array",
    },
  ];
}
