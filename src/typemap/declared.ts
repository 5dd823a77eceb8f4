// From the values that a host gives to those that the TypeScript function would have returned.
import type { BoundaryType, BoundaryValue } from "./boundary.js";
import type { TableSignature } from "./signature.js";

type Fields = Record<string, BoundaryValue>;

/** A host gives `null` for every NULL, where the declared type may say `undefined`. */
export function asDeclared(type: BoundaryType, value: BoundaryValue): unknown {
  if (value === null) {
    return type.kind === "nullable" && type.absent === "undefined" ? undefined : null;
  }
  switch (type.kind) {
    case "nullable":
    case "frozen":
      return asDeclared(type.inner, value);
    case "list":
    case "set": {
      const items = [...(value as Iterable<unknown>)].map((item) => asDeclared(type.element, item));
      return type.kind === "set" ? new Set(items) : items;
    }
    case "tuple":
      return type.elements.map((each, index) => asDeclared(each, (value as unknown[])[index]));
    case "map": {
      const given = value instanceof Map ? [...value] : Object.entries(value as Fields);
      const entries = given.map(
        ([key, item]) => [asDeclared(type.key, key), asDeclared(type.value, item)] as const,
      );
      return type.asObject ? Object.fromEntries(entries) : new Map(entries);
    }
    case "record":
      return Object.fromEntries(
        type.fields.map(({ name, type: own }) => [name, asDeclared(own, (value as Fields)[name])]),
      );
    default:
      return value;
  }
}

/** A host gives each row as an object, though the body may have given a tuple or one value. */
export function rowAsDeclared({ row, rowForm }: TableSignature, value: BoundaryValue): unknown {
  const columns = asDeclared(row, value) as Fields;
  if (rowForm === "object") return columns;
  return rowForm === "tuple" ? Object.values(columns) : Object.values(columns)[0];
}
