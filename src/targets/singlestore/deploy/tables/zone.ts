// The server reads a TIMESTAMP in its own time zone, and `SET time_zone` does nothing there.
import { zoneNotUtc } from "../../../../diagnostics/catalogue/singlestore.js";
import { UdfcError } from "../../../../diagnostics/diagnostic.js";
import type { Column } from "../../../contract/table.js";
import type { Session } from "../session.js";

/** Milliseconds ahead of UTC. Where clocks change, one text can stand for two moments. */
export type Offset = number | "varies";

/** A winter's and a summer's day of each year that a TIMESTAMP can hold. */
const SAMPLES = Array.from({ length: 2 * 68 }, (_, half) => Date.UTC(1970, 6 * half, 15));

export function isZoned({ declared }: Column): boolean {
  return declared.startsWith("timestamp");
}

/** It is measured, since the names of zones that a server reports, such as `CST`, are ambiguous. */
export async function readOffset(session: Pick<Session, "rows">): Promise<Offset> {
  const readings = SAMPLES.map((time, index) => {
    const day = new Date(time).toISOString().slice(0, 10);
    return `UNIX_TIMESTAMP('${day} 00:00:00') AS t${index}`;
  });
  const [row = {}] = await session.rows(`SELECT ${readings.join(", ")}`);
  const offsets = new Set(SAMPLES.map((time, index) => time - 1000 * Number(row[`t${index}`])));
  const [only = NaN] = offsets;
  return offsets.size === 1 && Number.isFinite(only) ? only : "varies";
}

export function refuseZoned(columns: readonly Column[], reason: string): void {
  const zoned = columns.find(isZoned);
  if (zoned) throw new UdfcError(zoneNotUtc(zoned.name, reason));
}
