// Which columns a file of bare numbers fills.
import { noColumnForVectors, rowsNumbered } from "../../diagnostics/catalogue/data.js";
import { UdfcError } from "../../diagnostics/diagnostic.js";
import { namesOf, warnOfAbsent } from "../names.js";
import type { RawRow, Request } from "../raw.js";
import { isInteger, nameOf } from "../values/column.js";

export type Numbers = ArrayLike<number | bigint | boolean>;

/** Gives the rows in order. `width` is how many numbers each has. */
export function rowMaker(
  file: string,
  width: number,
  request: Request,
): (numbers: Numbers) => RawRow {
  const { columns, options, onNames } = request;
  onNames?.(["id", "embedding"], true, [
    { kind: "scalar", name: "bigint" },
    { kind: "vector", length: width, element: "F32" },
  ]);
  const holders = columns.filter(({ type }) => ["vector", "list", "json"].includes(nameOf(type)));
  const holder = holders.length === 1 ? holders[0] : undefined;
  if (holders.length === 0 && (columns.length === width || columns.length === 0)) {
    return (numbers) => ({ members: Array.from(numbers) });
  }
  const needed = columns.filter((column) => column !== holder && column.type.kind !== "nullable");
  const [key, another] = needed;
  if (!holder || another || (key && !isInteger(key.type))) {
    throw new UdfcError(noColumnForVectors(file, width, namesOf(columns)));
  }
  const isAsked = options.firstId !== undefined;
  const id = key ?? columns.find(({ type }) => isAsked && isInteger(type));
  if (id && !isAsked) options.warn?.(rowsNumbered(file, id.name));
  const filled = columns.map((column) => (column === holder || column === id ? 0 : undefined));
  warnOfAbsent(filled, columns, file, options);
  let next = options.firstId ?? 1;
  return (numbers) => {
    const position = next++;
    const memberOf = (column: unknown): unknown => (column === id ? position : null);
    return { members: columns.map((column) => (column === holder ? numbers : memberOf(column))) };
  };
}
