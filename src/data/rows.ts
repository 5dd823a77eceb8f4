// From the raw rows of any format to numbered rows of values.
import { badCell } from "../diagnostics/catalogue/data.js";
import { type Diagnostic, UdfcError } from "../diagnostics/diagnostic.js";
import { type Row, Unread } from "./options.js";
import { peek } from "./peek.js";
import type { RawBatch, RawRow, Request } from "./raw.js";
import { ColumnReader, styleOf } from "./values/column.js";
import { documentForm, exactJson } from "./values/documents.js";

/** How many rows show a file's habits. More are read while its dates are in doubt. */
const SAMPLE_ROWS = { usual: 100, most: 50_000 };

export function memberText(member: unknown): string {
  if (typeof member === "string") return member;
  if (member instanceof Uint8Array) return `0x${Buffer.from(member).toString("hex")}`;
  if (typeof member === "bigint" || typeof member === "number") return String(member);
  return exactJson(documentForm(member));
}

function readRow(
  readers: readonly ColumnReader[],
  { file, notation }: RawBatch,
  { line, members, broken }: RawRow,
  number: number,
): Row {
  if (broken) {
    const fault = broken.explain({ file, row: number, line });
    return { number, line, values: readers.map(() => null), fault, text: broken.text };
  }
  let fault: Diagnostic | undefined;
  const values = readers.map((reader, index) => {
    try {
      return reader.read(members[index], notation);
    } catch (thrown) {
      if (!(thrown instanceof UdfcError)) throw thrown;
      const help = thrown.diagnostics[0]?.help;
      fault ??= badCell({ file, row: number, line }, reader.column.name, thrown.message, help);
      return new Unread(memberText(members[index]));
    }
  });
  return fault ? { number, line, values, fault } : { number, line, values };
}

export async function* valueRows(
  file: string,
  batches: AsyncIterable<RawBatch>,
  { columns, options }: Request,
): AsyncGenerator<Row[]> {
  const style = styleOf(file, options);
  const readers = columns.map((column) => new ColumnReader(column, style));
  let seen = 0;
  const { all } = await peek(batches, (head) => {
    for (const { members } of head.at(-1)?.rows ?? []) {
      readers.forEach((reader, index) => reader.observe(members[index]));
      seen++;
    }
    // A program that writes a line of JSON may wait for its answer before it writes the next.
    const usual = head.at(-1)?.notation.origin === "json" ? 1 : SAMPLE_ROWS.usual;
    return seen >= (style.dates.isInDoubt ? SAMPLE_ROWS.most : usual);
  });
  let number = 0;
  for await (const batch of all) {
    if (batch.rows.length > 0)
      yield batch.rows.map((row) => readRow(readers, batch, row, ++number));
  }
}
