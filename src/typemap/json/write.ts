// From boundary values to JSON text. It is written directly, so that big integers keep their digits.
import type { BoundaryType, BoundaryValue } from "../boundary.js";
import { isWrittenAsText } from "./read.js";

function writeNumber(value: number): string {
  if (!Number.isFinite(value)) return `"${value}"`;
  return Object.is(value, -0) ? "-0" : String(value);
}

/** The fewest digits that read back as the same float, as the databases print one. */
function writeFloat(value: number): string {
  for (let digits = 1; digits <= 9 && value !== 0; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return writeNumber(short);
  }
  return writeNumber(value);
}

function writeArray(items: readonly string[]): string {
  return `[${items.join(",")}]`;
}

function writeObject(members: readonly (readonly [string, string])[]): string {
  return `{${members.map(([key, value]) => `${key}:${value}`).join(",")}}`;
}

function writeScalar(value: BoundaryValue): string {
  if (typeof value === "number") return writeNumber(value);
  if (typeof value === "bigint") return String(value);
  if (value instanceof Uint8Array) return `"0x${Buffer.from(value).toString("hex")}"`;
  if (typeof value !== "object" || value instanceof Date) return JSON.stringify(value);
  const { months, days, nanoseconds } = value as Record<string, number | bigint>;
  return `{"months":${months},"days":${days},"nanoseconds":${nanoseconds}}`;
}

/** One line of JSON. */
export function toJson(type: BoundaryType, value: BoundaryValue): string {
  if (value === null || value === undefined) return "null";
  switch (type.kind) {
    case "scalar":
      return type.name === "float" ? writeFloat(value as number) : writeScalar(value);
    case "decimal":
    case "enumeration":
    case "json":
      return JSON.stringify(value);
    case "list":
    case "set":
      return writeArray(
        [...(value as Iterable<unknown>)].map((item) => toJson(type.element, item)),
      );
    case "tuple":
      return writeArray(
        type.elements.map((each, index) => toJson(each, (value as unknown[])[index])),
      );
    case "map": {
      const entries = value instanceof Map ? [...value] : Object.entries(value as object);
      const pairs = entries.map(
        ([key, item]) => [toJson(type.key, key), toJson(type.value, item)] as const,
      );
      const hasTextKeys = type.key.kind !== "nullable" && isWrittenAsText(type.key);
      return hasTextKeys ? writeObject(pairs) : writeArray(pairs.map(writeArray));
    }
    case "record":
      return writeObject(
        type.fields.map((field) => [
          JSON.stringify(field.name),
          toJson(field.type, (value as Record<string, unknown>)[field.name]),
        ]),
      );
    case "nullable":
    case "frozen":
      return toJson(type.inner, value);
    case "vector": {
      const write = type.element === "F32" ? writeFloat : writeScalar;
      return writeArray(Array.from(value as ArrayLike<number>, (item) => write(item)));
    }
  }
}
