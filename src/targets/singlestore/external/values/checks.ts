// Checking a value against its declared type, in Node.
import { types } from "node:util";
import type { BoundaryType, RecordType } from "../../../../typemap/boundary.js";
import { VECTOR_ELEMENTS } from "../../../../typemap/glue/collections.js";
import type { DecimalType } from "../../../../typemap/glue/decimals.js";
import { DURATION } from "../../../../typemap/glue/scalars.js";
import { decimalLimits } from "../../sql-types.js";
import { fitDecimal, trimFraction } from "./decimal.js";
import { documentCheck, isPlainObject } from "./documents.js";
import { type Check, mismatch } from "./mismatch.js";
import { SCALAR_CHECKS } from "./scalars.js";

/** A function's body gets `undefined` for NULL where its type says so. Others always get `null`. */
export type Receiver = "body" | "host";

export function checkOf(type: BoundaryType, place: string, receiver: Receiver): Check {
  const inner = (part: BoundaryType, partPlace: string): Check =>
    checkOf(part, partPlace, receiver);
  switch (type.kind) {
    case "scalar":
      return type.name === "duration" ? durationCheck(place) : SCALAR_CHECKS[type.name](place);
    case "decimal":
      return decimalCheck(type, place);
    case "enumeration": {
      const values = new Set<unknown>(type.values);
      const expected = `one of ${type.values.map((each) => JSON.stringify(each)).join(", ")}`;
      return (value) => (values.has(value) ? value : mismatch(place, expected));
    }
    case "nullable": {
      const check = inner(type.inner, place);
      const absent = absentValue(type, receiver);
      return (value) => (value === null || value === undefined ? absent : check(value));
    }
    case "frozen":
      return inner(type.inner, place);
    case "json":
      return documentCheck(type, place);
    case "vector": {
      const { array } = VECTOR_ELEMENTS[type.element];
      const expected = `a vector of ${type.length} elements in a ${array}`;
      const isArray = types[`is${array}`];
      return (value) =>
        isArray(value) && value.length === type.length ? value : mismatch(place, expected);
    }
    case "list": {
      const check = inner(type.element, `an element of ${place}`);
      return (value) =>
        Array.isArray(value) ? Array.from(value, check) : mismatch(place, "an array");
    }
    case "set": {
      const check = inner(type.element, `an element of ${place}`);
      return (value) =>
        types.isSet(value) ? new Set(Array.from(value, check)) : mismatch(place, "a Set");
    }
    case "map": {
      const checkKey = inner(type.key, `a key of ${place}`);
      const checkValue = inner(type.value, `a value of ${place}`);
      const checkEntry = ([key, item]: [unknown, unknown]): [string, unknown] => [
        checkKey(key) as string,
        checkValue(item),
      ];
      return type.asObject
        ? (value) => Object.fromEntries(Object.entries(asObject(value, place)).map(checkEntry))
        : (value) =>
            new Map(types.isMap(value) ? Array.from(value, checkEntry) : mismatch(place, "a Map"));
    }
    case "tuple": {
      const checks = type.elements.map((element, index) => inner(element, `${place}[${index}]`));
      return (value) => {
        const items = asTuple(value, checks.length, place);
        return checks.map((check, index) => check(items[index]));
      };
    }
    case "record":
      return recordCheck(type, place, receiver);
  }
}

export function absentValue(type: BoundaryType, receiver: Receiver): null | undefined {
  const isUndefined = type.kind === "nullable" && type.absent === "undefined";
  return isUndefined && receiver === "body" ? undefined : null;
}

export function asObject(value: unknown, place: string): Record<string, unknown> {
  return isPlainObject(value) ? value : mismatch(place, "an object");
}

/** An array may be shorter than its tuple type, if the missing elements are nullable. */
export function asTuple(value: unknown, length: number, place: string): readonly unknown[] {
  const fits = Array.isArray(value) && value.length <= length;
  return fits ? value : mismatch(place, `an array of ${length} elements`);
}

function recordCheck({ fields }: RecordType, place: string, receiver: Receiver): Check {
  const checks = fields.map(
    ({ name, type }) => [name, checkOf(type, `${place}.${name}`, receiver)] as const,
  );
  return (value) => {
    const record = asObject(value, place);
    return Object.fromEntries(checks.map(([name, check]) => [name, check(record[name])]));
  };
}

function durationCheck(place: string): Check {
  const check = recordCheck(DURATION, place, "host");
  return (value) => {
    const duration = check(value) as Record<string, number | bigint>;
    const parts = Object.values(duration);
    const isMixed = parts.some((part) => part < 0) && parts.some((part) => part > 0);
    return isMixed ? mismatch(place, "a duration whose parts have one sign") : duration;
  };
}

/** `Decimal<P, S>` has exactly S decimals, and `Decimal` only those that it needs. */
function decimalCheck(type: DecimalType, place: string): Check {
  const { precision, scale } = decimalLimits(type);
  const expected = `a decimal of at most ${precision - scale} digits before its point and ${scale} after`;
  return (value) => {
    if (typeof value !== "string") return mismatch(place, "a string");
    const fitted = fitDecimal(value, precision, scale) ?? mismatch(place, expected);
    return type.precision === undefined ? trimFraction(fitted) : fitted;
  };
}
