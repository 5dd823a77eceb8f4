// What both wire formats carry: rows of plain values, each row with an id.

/**
 * How a column is encoded, and what holds its values here:
 * - `integer` and `double`: a number;
 * - `long`: a bigint;
 * - `text`: a string, which is also how decimals travel;
 * - `binary`: a `Uint8Array`;
 * - `datetime`, `date` and `time`: a string as SQL writes it, such as `2024-01-02 03:04:05.000006`.
 */
export type WireKind =
  "integer" | "long" | "double" | "text" | "binary" | "datetime" | "date" | "time";

export type WireValue = null | number | bigint | string | Uint8Array;

export interface Batch {
  /** Chosen by the database. A reply repeats the id of the row that each of its rows answers. */
  readonly ids: bigint[];
  /** Each as long as `ids`. */
  readonly columns: WireValue[][];
}

export interface WireFormat {
  readonly requestType: string;
  readonly replyType: string;
  /** Throws `MalformedBatch`, and nothing else, whatever the bytes are. */
  decode(body: Buffer, kinds: readonly WireKind[]): Batch;
  encode(batch: Batch, kinds: readonly WireKind[]): Buffer;
}

export class MalformedBatch extends Error {
  override readonly name = "MalformedBatch";
}

export function emptyBatch(width: number): Batch {
  return { ids: [], columns: Array.from({ length: width }, () => []) };
}
