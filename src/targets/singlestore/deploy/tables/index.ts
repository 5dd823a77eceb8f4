import { unknownTable } from "../../../../diagnostics/catalogue/load.js";
import { zoneOfArgument } from "../../../../diagnostics/catalogue/tables.js";
import { UdfcError } from "../../../../diagnostics/diagnostic.js";
import type { BoundaryType } from "../../../../typemap/boundary.js";
import type {
  Column,
  ProposedColumn,
  Schema,
  Table,
  Tables,
  VectorColumns,
} from "../../../contract/table.js";
import { quoteName } from "../../quoting.js";
import { dialectOf } from "../../server.js";
import { printBareType, sqlTypeOf } from "../../sql-types.js";
import { Refusal, type Session } from "../session.js";
import { choicesOf, describeColumns } from "./columns.js";
import { fit } from "./fit.js";
import { read } from "./read.js";
import { exportToS3, loadFromS3, pipelineText } from "./s3.js";
import { rowChecker, write } from "./write.js";
import { isZoned, readOffset, refuseZoned } from "./zone.js";

const NO_SUCH_TABLE = 1146;
const FIRST_WITH_VECTORS = 8.5;

async function readColumns(
  session: Session,
  table: string,
  vectors: VectorColumns,
): Promise<Column[]> {
  const rows = await session.rows(`SHOW COLUMNS FROM ${quoteName(table)}`).catch((cause) => {
    const isMissing = cause instanceof Refusal && cause.errorNumber === NO_SUCH_TABLE;
    throw isMissing ? new UdfcError(unknownTable(table, session.endpoint.schema)) : cause;
  });
  return describeColumns(rows, vectors);
}

async function open(session: Session, name: string, vectors: VectorColumns): Promise<Table> {
  const all = await readColumns(session, name, vectors);
  const offset = all.some(isZoned) ? await readOffset(session) : 0;
  const inZone = (columns: readonly Column[]): { table: string; offset: number } => {
    if (offset === "varies") refuseZoned(columns, "the server's time zone changes its clocks");
    return { table: name, offset: offset === "varies" ? 0 : offset };
  };
  const forS3 = (columns: readonly Column[]): readonly Column[] => {
    if (offset !== 0)
      refuseZoned(columns, "the server's files on S3 are in its zone, which is not UTC");
    return columns;
  };
  return {
    name,
    columns: all,
    write: async (columns, batches, options) =>
      write(session, inZone(columns), columns, batches, options),
    async checker(columns) {
      inZone(columns);
      return rowChecker(columns);
    },
    read: (columns, { limit, asArguments }) =>
      read(session, asArguments ? { table: name, offset: 0 } : inZone(columns), columns, limit),
    async fit(signature, columns, options) {
      const found = fit(name, signature, columns, options);
      const shifted = columns.filter((column) => offset !== 0 && isZoned(column));
      return {
        ...found,
        diagnostics: [...found.diagnostics, ...shifted.map((each) => zoneOfArgument(each.name))],
      };
    },
    fromS3: (columns, source) => loadFromS3(session, name, forS3(columns), source),
    toS3: (columns, target) => exportToS3(session, name, forS3(columns), target),
  };
}

function withChoices(column: Column): Column {
  const values = choicesOf(column);
  return values ? { ...column, type: { kind: "enumeration", values } } : column;
}

async function readSchema(session: Session): Promise<Schema> {
  const tables = [];
  for (const row of await session.rows("SHOW TABLES")) {
    const name = String(Object.values(row)[0]);
    tables.push({ name, columns: (await readColumns(session, name, {})).map(withChoices) });
  }
  return { types: [], tables };
}

async function createText(
  session: Session,
  table: string,
  columns: readonly ProposedColumn[],
): Promise<string> {
  const hasVectors =
    parseFloat((await session.variable("memsql_version")) ?? "") >= FIRST_WITH_VECTORS;
  const canBeColumn = (type: BoundaryType): boolean =>
    type.kind === "vector" ? hasVectors : sqlTypeOf(type).kind === "simple";
  const lines = columns.map(({ name, types }) => {
    const type = types.find(canBeColumn) ?? { kind: "scalar", name: "text" };
    const text = printBareType(sqlTypeOf(type), dialectOf({})).replace(/ COLLATE \w+/, "");
    return `${quoteName(name)} ${text}`;
  });
  return `CREATE TABLE ${quoteName(table)} (\n  ${lines.join(",\n  ")}\n)`;
}

export function tablesOf(session: Session): Tables {
  return {
    open: (name, vectors) => open(session, name, vectors),
    readSchema: () => readSchema(session),
    createText: (name, columns) => createText(session, name, columns),
    pipeline(name, action) {
      const statement = pipelineText(name, action);
      return {
        statements: [statement],
        async run() {
          const { affectedRows } = await session.run(statement);
          return action === "foreground" ? affectedRows : undefined;
        },
      };
    },
  };
}
