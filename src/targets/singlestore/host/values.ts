// Between the values of a body in Node and SQL values, as a driver and the server convert them.
//
// Only what the server's own types would refuse is refused here. The rest is for the module to check.
import type { BoundaryType, BoundaryValue } from "../../../typemap/boundary.js";
import { isCarrier } from "../carried.js";
import { unfrozen } from "../crossing.js";
import { wireColumn } from "../external/columns.js";
import { asObject, asTuple } from "../external/values/checks.js";
import { mismatch } from "../external/values/mismatch.js";
import { printDocument, readDocument } from "../psql/documents.js";
import type { SqlValue } from "../psql/syntax.js";
import { arrayElement, isSimple, LONG_TEXT, recordFields, sqlTypeOf } from "../sql-types.js";

export interface ValueCodec {
  /** Throws `Mismatch`. */
  toSql(value: BoundaryValue): SqlValue;
  fromSql(value: SqlValue): BoundaryValue;
}

const TEXT: BoundaryType = { kind: "scalar", name: "text" };

function itemsOf(type: BoundaryType, value: BoundaryValue, place: string): unknown[] {
  if (type.kind === "list") return Array.isArray(value) ? [...value] : mismatch(place, "an array");
  if (type.kind !== "map") return value instanceof Set ? [...value] : mismatch(place, "a Set");
  const entries = type.asObject
    ? Object.entries(asObject(value, place))
    : [...(value instanceof Map ? value : mismatch(place, "a Map"))];
  return entries.map(([key, item]) => ({ key, value: item }));
}

function collectionOf(type: BoundaryType, items: unknown[]): BoundaryValue {
  if (type.kind !== "map") return type.kind === "set" ? new Set(items) : items;
  const entries = (items as { key: string; value: unknown }[]).map(
    ({ key, value }) => [key, value] as const,
  );
  return type.asObject ? Object.fromEntries(entries) : new Map(entries);
}

export function codecOf(given: BoundaryType, place: string): ValueCodec {
  const type = unfrozen(given);
  if (type.kind === "nullable") return orNull(codecOf(type.inner, place));
  const element = arrayElement(type);
  if (element) {
    const { toSql, fromSql } = codecOf(element, `an element of ${place}`);
    return {
      toSql: (value) => itemsOf(type, value, place).map(toSql),
      fromSql: (value) => collectionOf(type, (value as SqlValue[]).map(fromSql)),
    };
  }
  const fields = recordFields(type)?.map(({ name, type: part }) => ({
    name,
    ...codecOf(part, `\`${name}\` of ${place}`),
  }));
  if (fields) {
    const isTuple = type.kind === "tuple";
    return {
      toSql(value) {
        const parts = isTuple ? asTuple(value, fields.length, place) : asObject(value, place);
        return fields.map(({ name, toSql }) => toSql(Reflect.get(parts, name)));
      },
      fromSql(value) {
        const entries = fields.map(
          ({ name, fromSql }, index) =>
            [name, fromSql((value as SqlValue[])[index] ?? null)] as const,
        );
        return isTuple ? entries.map(([, part]) => part) : Object.fromEntries(entries);
      },
    };
  }
  if (isCarrier(type)) {
    const [carried, { toSql, fromSql }] = [sqlTypeOf(type.carries), codecOf(type.carries, place)];
    return {
      toSql: (value) => printDocument(carried, toSql(value)),
      fromSql: (text) => fromSql(readDocument(carried, text as string)),
    };
  }
  if (type.kind === "json") {
    return {
      toSql: (value) => JSON.stringify(value) ?? mismatch(place, "a JSON value"),
      fromSql: (text) => JSON.parse(text as string) as unknown,
    };
  }
  const column = wireColumn(isSimple(sqlTypeOf(type), LONG_TEXT) ? TEXT : type, place, "host");
  return { toSql: column.toWire, fromSql: (value) => column.fromWire(value as never) };
}

export function orNull({ toSql, fromSql }: ValueCodec): ValueCodec {
  return {
    toSql: (value) => (value === null || value === undefined ? null : toSql(value)),
    fromSql: (value) => (value === null ? null : fromSql(value)),
  };
}
