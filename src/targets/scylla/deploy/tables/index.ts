import { badLoadOption, unknownTable } from "../../../../diagnostics/catalogue/load.js";
import { required, UdfcError } from "../../../../diagnostics/diagnostic.js";
import type {
  ProposedColumn,
  Schema,
  Table,
  Tables,
  VectorColumns,
} from "../../../contract/table.js";
import { quoteName, signatureType } from "../../cql.js";
import type { ColumnRow, TypeRow } from "../objects.js";
import type { Session } from "../session.js";
import { describeTable, recordTypeOf } from "./columns.js";
import { fit } from "./fit.js";
import { read } from "./read.js";
import { rowEncoder, write } from "./write.js";

async function open(session: Session, name: string, vectors: VectorColumns): Promise<Table> {
  if (Object.keys(vectors).length > 0)
    throw new UdfcError(badLoadOption("--vector is only for SingleStore"));
  const defined = await session.schemaRows<TypeRow>("types");
  const shape = describeTable(name, await session.schemaRows<ColumnRow>("columns"), defined);
  if (shape.columns.length === 0) throw new UdfcError(unknownTable(name, session.endpoint.schema));
  return {
    ...shape,
    write: (columns, batches, options) => write(session, name, columns, batches, options),
    async checker(columns) {
      const encode = await rowEncoder(columns);
      return (row) => {
        const cells = encode(row);
        return Array.isArray(cells) ? undefined : cells;
      };
    },
    read: (columns, request) => read(session, name, columns, request),
    fit: (signature, columns) => fit(session, name, signature, columns),
  };
}

async function readSchema(session: Session): Promise<Schema> {
  const defined = await session.schemaRows<TypeRow>("types");
  const columns = await session.schemaRows<ColumnRow>("columns");
  const names = new Set(columns.map((row) => row.table_name));
  return {
    types: defined.map(({ type_name: name }) => ({ name, record: recordTypeOf(name, defined) })),
    tables: [...names].map((name) => describeTable(name, columns, defined)),
  };
}

/** Rows with one key overwrite each other, so no key is proposed unless one column tells them apart. */
function createText(table: string, columns: readonly ProposedColumn[]): string {
  const typed = columns.map((column) => {
    const type = required(column.types[0], "a type for each column");
    return { ...column, type };
  });
  const key = typed.find(({ isUnique, type }) => isUnique && type.kind === "scalar");
  const lines = [
    ...typed.map(({ name, type }) => `${quoteName(name)} ${signatureType(type)}`),
    `PRIMARY KEY (${key ? quoteName(key.name) : "<columns that tell the rows apart>"})`,
  ];
  return `CREATE TABLE ${table} (\n  ${lines.join(",\n  ")}\n)`;
}

export function tablesOf(session: Session): Tables {
  return {
    open: (name, vectors) => open(session, name, vectors),
    readSchema: () => readSchema(session),
    createText: (name, columns) => Promise.resolve(createText(session.qualify(name), columns)),
  };
}
