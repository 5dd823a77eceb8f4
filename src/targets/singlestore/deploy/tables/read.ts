// Reads a table as one stream of rows.
import { badValueInRow } from "../../../../diagnostics/catalogue/load.js";
import { type Diagnostic, required, UdfcError } from "../../../../diagnostics/diagnostic.js";
import type { BoundaryValue } from "../../../../typemap/boundary.js";
import { fromJson } from "../../../../typemap/json.js";
import type { Column, NumberedRow } from "../../../contract/table.js";
import { quoteName } from "../../quoting.js";
import type { Session } from "../session.js";
import { momentText, UnfitValue } from "./cells.js";
import { isBinary, isScalar, packedTerm } from "./columns.js";
import { isZoned } from "./zone.js";

const PAGE = { rows: 1000, bytes: 2 ** 20 };
const FRACTION_DIGITS = 6;

/** A FLOAT is printed with too few digits to tell it from its neighbours, and a DOUBLE is not. */
function termOf(column: Column): string {
  return isScalar(column, "float") ? `${quoteName(column.name)} + 0e0` : packedTerm(column);
}

function cellReader(column: Column, offset: number): (bytes: Buffer) => BoundaryValue {
  const type = required(column.type, "a readable column");
  if (isBinary(column)) return (bytes) => fromJson(type, new Uint8Array(bytes));
  if (type.kind === "json") return String;
  if (isScalar(column, "timestamp")) {
    const shift = isZoned(column) ? -offset : 0;
    return (bytes) => `${momentText(String(bytes), FRACTION_DIGITS, shift).replace(" ", "T")}Z`;
  }
  if (!isScalar(column, "boolean")) return (bytes) => fromJson(type, String(bytes));
  return (bytes) => {
    const number = Number(String(bytes));
    return fromJson(type, number === 1 || (number === 0 ? false : number));
  };
}

/** The server's zone is `offset` milliseconds ahead of the one that moments are to be in. */
export async function* read(
  session: Pick<Session, "stream">,
  { table, offset }: { readonly table: string; readonly offset: number },
  columns: readonly Column[],
  limit: number | undefined,
): AsyncGenerator<NumberedRow[]> {
  const readers = columns.map((column) => ({
    name: column.name,
    read: cellReader(column, offset),
  }));
  const query = `SELECT ${columns.map(termOf).join(", ")} FROM ${quoteName(table)}`;
  const page: NumberedRow[] = [];
  let number = 0;
  let size = 0;
  for await (const cells of session.stream(
    limit === undefined ? query : `${query} LIMIT ${limit}`,
  )) {
    let fault: Diagnostic | undefined;
    const values = readers.map((reader, index) => {
      const bytes = cells[index];
      size += bytes?.length ?? 0;
      try {
        return bytes ? reader.read(bytes) : null;
      } catch (cause) {
        if (!(cause instanceof UdfcError || cause instanceof UnfitValue)) throw cause;
        fault ??= badValueInRow(reader.name, cause.message);
        return null;
      }
    });
    page.push({ number: ++number, values, fault });
    if (page.length < PAGE.rows && size < PAGE.bytes) continue;
    size = 0;
    yield page.splice(0);
  }
  yield page;
}
