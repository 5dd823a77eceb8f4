// Rows as the bytes of one `LOAD DATA`, and the statement that reads them.
import { badValueInRow } from "../../../../diagnostics/catalogue/load.js";
import type { Diagnostic } from "../../../../diagnostics/diagnostic.js";
import type { Column, NumberedRow } from "../../../contract/table.js";
import { quoteName } from "../../quoting.js";
import { cellWriter, UnfitValue } from "./cells.js";
import { columnClauses, fromHex, isBinary, isScalar, vectorCast } from "./columns.js";

const TAB = 0x09;
const LINE_FEED = 0x0a;
const BACKSLASH = 0x5c;
const LETTER_N = 0x6e;
const LETTER_T = 0x74;

/** Whether some byte of the word is zero. */
function hasZero(word: number): number {
  return (word - 0x01010101) & ~word & 0x80808080;
}

/** Gives where the copy ends. Most words of four bytes need no escape, and are copied whole. */
function copyEscaped(source: DataView, target: DataView, start: number): number {
  const length = source.byteLength;
  let end = start;
  for (let at = 0; at < length;) {
    const word = at + 4 <= length ? source.getInt32(at, true) : TAB;
    if (!(hasZero(word ^ 0x09090909) | hasZero(word ^ 0x0a0a0a0a) | hasZero(word ^ 0x5c5c5c5c))) {
      target.setInt32(end, word, true);
      at += 4;
      end += 4;
      continue;
    }
    const byte = source.getUint8(at++);
    if (byte === TAB || byte === LINE_FEED || byte === BACKSLASH) target.setUint8(end++, BACKSLASH);
    target.setUint8(end++, byte === TAB ? LETTER_T : byte === LINE_FEED ? LETTER_N : byte);
  }
  return end;
}

/** How rows are written for one table. */
export interface LineForm {
  readonly table: string;
  readonly columns: readonly Column[];
  /** The server's zone is this many milliseconds ahead of UTC. */
  readonly offset: number;
  /** Whether blobs go as they are. Hex is surer, and takes the server twice as long. */
  readonly isRaw: boolean;
}

export function isPlainBlob(column: Column): boolean {
  return isBinary(column) && !vectorCast(column);
}

export function hasText(columns: readonly Column[]): boolean {
  return columns.some((column) => isScalar(column, "text") || column.type?.kind === "json");
}

export function loadText({ table, columns, isRaw }: LineForm): string {
  // Bytes are read faster than UTF-8, but the server would not convert text to its column's encoding.
  const characters = isRaw && !hasText(columns) ? "binary" : "utf8mb4";
  const isHex = (column: Column): boolean => isBinary(column) && !(isRaw && isPlainBlob(column));
  return [
    `LOAD DATA LOCAL INFILE 'udfc.tsv' INTO TABLE ${quoteName(table)} CHARACTER SET ${characters}`,
    String.raw`FIELDS TERMINATED BY '\t' ESCAPED BY '\\' LINES TERMINATED BY '\n'`,
    columnClauses(columns, (column, variable) =>
      isHex(column) ? fromHex(column, variable) : undefined,
    ),
  ].join("\n");
}

export class Lines<Row extends NumberedRow> {
  readonly rows: Row[] = [];
  readonly #writers: ((value: unknown) => string | undefined)[];
  /** Where each row's line starts, and where the last ends. */
  readonly #starts = [0];
  #bytes = Buffer.allocUnsafeSlow(1024);
  #view = new DataView(this.#bytes.buffer);
  #length = 0;

  constructor(readonly form: LineForm) {
    this.#writers = form.columns.map((column) =>
      form.isRaw && isPlainBlob(column)
        ? (): undefined => undefined
        : cellWriter(column, form.offset),
    );
  }

  get byteLength(): number {
    return this.#length;
  }

  bytesOf(first: number, end: number): Buffer {
    return this.#bytes.subarray(this.#starts[first], this.#starts[end]);
  }

  /** Gives the row's fault instead, if it has one. */
  add(row: Row): Diagnostic | undefined {
    if (row.fault) return row.fault;
    const start = this.#length;
    let index = 0;
    try {
      for (const write of this.#writers) {
        const value = row.values[index];
        const text = value === null ? "\\N" : write(value);
        if (text === undefined) this.#addBytes(value as ArrayBufferView);
        else this.#addText(text);
        this.#bytes[this.#length++] = ++index === this.#writers.length ? LINE_FEED : TAB;
      }
    } catch (cause) {
      if (!(cause instanceof UnfitValue)) throw cause;
      this.#length = start;
      return badValueInRow(this.form.columns[index]?.name ?? "", cause.message);
    }
    this.rows.push(row);
    this.#starts.push(this.#length);
    return undefined;
  }

  /** With room for a separator after that much. */
  #reserve(size: number): Buffer {
    const needed = this.#length + size + 1;
    if (needed <= this.#bytes.length) return this.#bytes;
    const larger = Buffer.allocUnsafeSlow(Math.max(needed, 4 * this.#bytes.length));
    this.#bytes.copy(larger, 0, 0, this.#length);
    this.#view = new DataView(larger.buffer);
    return (this.#bytes = larger);
  }

  #addText(text: string): void {
    const written = this.#reserve(3 * text.length).write(text, this.#length);
    this.#length += written;
  }

  #addBytes({ buffer, byteOffset, byteLength }: ArrayBufferView): void {
    this.#reserve(2 * byteLength);
    this.#length = copyEscaped(
      new DataView(buffer, byteOffset, byteLength),
      this.#view,
      this.#length,
    );
  }
}
