// Reads and changes the functions of a keyspace.
import { required } from "../../../diagnostics/diagnostic.js";
import {
  type Catalogue,
  createText,
  type Database,
  type Endpoint,
} from "../../contract/database.js";
import { parseCqlType, printForStatement } from "./cql-type.js";
import {
  type AggregateRow,
  type ColumnRow,
  describeSchema,
  describeStatement,
  type FunctionRow,
  routineKey,
  type ScyllaObject,
  type TypeRow,
} from "./objects.js";
import { RequestFailed, Session } from "./session.js";
import { tablesOf } from "./tables/index.js";
import type { ScyllaOptions } from "../options.js";

// A schema change must fit one Raft command, which is a quarter of a 128 MiB segment.
const STATEMENT_LIMIT = { bytes: 32 * 1024 * 1024, advice: "make the function smaller" };

/** For tables that an older server lacks, or that this user may not read. */
function orNothing(cause: unknown): undefined {
  if (cause instanceof RequestFailed && cause.isRefusal) return undefined;
  throw cause;
}

/** `system.local` will not do: it names the Cassandra release that ScyllaDB imitates. */
async function readTargetOptions(session: Session): Promise<ScyllaOptions> {
  const result = await session
    .execute("SELECT version FROM system.versions WHERE key = 'local'")
    .catch(orNothing);
  const scyllaVersion = /^\d+\.\d+(\.\d+)?/.exec(String(result?.rows[0]?.get("version")))?.[0];
  return { schema: session.endpoint.schema, scyllaVersion };
}

async function readObjects(session: Session): Promise<ScyllaObject[]> {
  const [types, functions, aggregates, columns, reducers = []] = await Promise.all([
    session.schemaRows<TypeRow>("types"),
    session.schemaRows<FunctionRow>("functions"),
    session.schemaRows<AggregateRow>("aggregates"),
    session.schemaRows<ColumnRow>("columns"),
    session.schemaRows<AggregateRow>("scylla_aggregates").catch(orNothing),
  ]);
  const keyOf = (row: AggregateRow): string => routineKey(row.aggregate_name, row.argument_types);
  const reducerOf = new Map(reducers.map((row) => [keyOf(row), row.reduce_func]));
  return describeSchema({
    types,
    functions,
    columns,
    aggregates: aggregates.map((row) => ({ ...row, reduce_func: reducerOf.get(keyOf(row)) })),
  });
}

function dropText(session: Session, object: ScyllaObject): string {
  const head = `DROP ${object.kind.toUpperCase()} IF EXISTS ${session.qualify(object.name)}`;
  if (object.kind === "type") return head;
  const types = object.argumentTypes.map((type) => printForStatement(parseCqlType(type)));
  return `${head}(${types.join(", ")})`;
}

async function readCatalogue(session: Session): Promise<Catalogue> {
  const objects = await readObjects(session);

  /** A slow compile can outlast the wait and still succeed, so the catalogue has the last word. */
  const change = async (text: string, key: string, definition?: string): Promise<void> => {
    try {
      await session.changeSchema(text);
    } catch (cause) {
      if (!(cause instanceof RequestFailed && cause.isTimeout)) throw cause;
      const now = (await readObjects(session)).find((object) => object.key === key);
      if (now?.definition !== definition) throw cause;
      await session.requireAgreement();
    }
  };

  return {
    objects,
    statementLimit: STATEMENT_LIMIT,
    describe: describeStatement,
    // Only the first statement can show whether functions are switched on.
    check: () => undefined,
    create: ({ statement, key, definition }, { replace }) =>
      change(createText(statement, replace), key, definition),
    drop({ key }) {
      const object = objects.find((candidate) => candidate.key === key);
      return change(dropText(session, required(object, "an object of this catalogue")), key);
    },
    // A mark is part of its function, so none is ever left behind.
    tidy: () => Promise.resolve(),
  };
}

export async function openDatabase(endpoint: Endpoint): Promise<Database> {
  const session = await Session.open(endpoint);
  return {
    targetOptions: () => readTargetOptions(session),
    readCatalogue: () => readCatalogue(session),
    select: async (query) => (await session.execute(query)).rows.map((row) => String(row.get(0))),
    tables: tablesOf(session),
    close: () => session.close(),
  };
}
