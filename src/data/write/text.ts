// Rows as CSV, TSV or JSON Lines, in forms that the reader gives back unchanged.
import type { BoundaryValue } from "../../typemap/boundary.js";
import { toJson } from "../../typemap/json.js";
import { type DataColumn, Unread } from "../options.js";
import { isMarginText } from "../table/margins.js";
import { isText, nameOf } from "../values/column.js";

export type TextFormat = "csv" | "tsv" | "jsonl";

export const VECTOR_FORMS = ["binary", "hex", "json"] as const;
export type VectorForm = (typeof VECTOR_FORMS)[number];

/** No database starts a dump with it, so it shows that backslashes are themselves. */
export const BYTE_ORDER_MARK = "\uFEFF";

export interface TextWriter {
  readonly header: string;
  line(values: readonly BoundaryValue[]): string;
}

const BARE_CELL = /^[\p{L}\p{N}_+-](?:[\p{L}\p{M}\p{N} _.@:/+-]*[\p{L}\p{M}\p{N}_.])?$/u;

export function packedBytes(vector: ArrayBufferView): Buffer {
  return Buffer.from(vector.buffer, vector.byteOffset, vector.byteLength);
}

function jsonOf(
  { type, keepsDigits }: DataColumn,
  value: BoundaryValue,
  vectors: VectorForm,
): string {
  if (value instanceof Unread) return JSON.stringify(value.text);
  if (ArrayBuffer.isView(value) && nameOf(type) === "vector" && vectors === "hex") {
    return `"${packedBytes(value).toString("hex")}"`;
  }
  // In JSON text, a line break can only be white space.
  const isDocument = keepsDigits && nameOf(type) === "json" && value !== null;
  return isDocument ? String(value).replace(/[\r\n]/g, " ") : toJson(type, value);
}

function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

function cellOf(column: DataColumn, value: BoundaryValue, vectors: VectorForm): string {
  // An empty cell is empty text to a column that is not nullable.
  if (value === null) return isText(column.type) && column.type.kind !== "nullable" ? "\\N" : "";
  const json = jsonOf(column, value, vectors);
  const isString =
    json.startsWith('"') && (nameOf(column.type) !== "json" || value instanceof Unread);
  const text = isString ? (JSON.parse(json) as string) : json;
  return BARE_CELL.test(text) && text !== column.name && !isMarginText(text) ? text : quoted(text);
}

export function textWriter(
  format: TextFormat,
  columns: readonly DataColumn[],
  vectors: VectorForm,
): TextWriter {
  if (format === "jsonl") {
    const keys = columns.map(({ name }) => JSON.stringify(name));
    const members = (values: readonly BoundaryValue[]): string[] =>
      columns.map((column, index) => `${keys[index]}:${jsonOf(column, values[index], vectors)}`);
    return { header: "", line: (values) => `{${members(values).join(",")}}\n` };
  }
  const delimiter = format === "tsv" ? "\t" : ",";
  const names = columns.map(({ name }) => (BARE_CELL.test(name) ? name : quoted(name)));
  return {
    header: `${names.join(delimiter)}\n`,
    line(values) {
      const cells = columns.map((column, index) => cellOf(column, values[index], vectors));
      // A line of only empty cells is passed over as a blank one.
      if (!cells.some(Boolean)) cells[0] = "\\N";
      return `${cells.join(delimiter)}\n`;
    },
  };
}
