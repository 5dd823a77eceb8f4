// Random values of any boundary type, as a body sees them.
import fc from "fast-check";
import { type BoundaryType, type ScalarName, VECTOR_SCALARS } from "../../src/typemap/boundary.js";
import { VECTOR_ELEMENTS } from "../../src/typemap/glue/collections.js";

const signed = (bits: number) => fc.bigInt(-(2n ** BigInt(bits - 1)), 2n ** BigInt(bits - 1) - 1n);
const integer = (bits: number) => signed(bits).map(Number);
/** Of every width, since a plain range gives almost only the widest. */
const varied = (bits: number) => fc.integer({ min: 1, max: bits }).chain(signed);
const magnitude = (value: bigint) => (value < 0n ? ~value : value);

const duration = fc
  .tuple(varied(32), varied(32), varied(64), fc.boolean())
  .map(([months, days, nanoseconds, negative]) => {
    const part = (value: bigint) => (negative ? -magnitude(value) : magnitude(value));
    return {
      months: Number(part(months)),
      days: Number(part(days)),
      nanoseconds: part(nanoseconds),
    };
  });

const time = fc
  .tuple(fc.nat(86_399), fc.nat(999_999_999), fc.nat(9))
  .map(([seconds, fraction, digits]) => {
    const decimals = `.${String(fraction).padStart(9, "0").slice(0, digits)}`.replace(/\.?0*$/, "");
    return new Date(seconds * 1000).toISOString().slice(11, 19) + decimals;
  });

const SCALARS: Record<ScalarName, fc.Arbitrary<unknown>> = {
  ...{ boolean: fc.boolean(), double: fc.double(), float: fc.float() },
  ...{ tinyint: integer(8), smallint: integer(16), int: integer(32) },
  ...{ bigint: signed(64), counter: signed(64), varint: varied(200), duration, time },
  text: fc.string({ unit: "binary", maxLength: 40, size: "max" }),
  ascii: fc.string({ unit: "binary-ascii" }),
  blob: fc.uint8Array({ maxLength: 400, size: "max" }),
  timestamp: fc.date({ noInvalidDate: true }),
  date: fc
    .date({ min: new Date("1000-01-01"), max: new Date("9999-12-31"), noInvalidDate: true })
    .map((date) => date.toISOString().slice(0, 10)),
  uuid: fc.uuid(),
  timeuuid: fc.uuid({ version: 1 }),
  inet: fc.oneof(fc.ipV4(), fc.ipV6()),
};

const decimal = fc
  .tuple(varied(150), fc.stringMatching(/^(\.\d{1,30})?$/))
  .map(([whole, fraction]) => `${whole}${fraction}`);

export function valuesOf(type: BoundaryType): fc.Arbitrary<unknown> {
  const few = { maxLength: 7 };
  switch (type.kind) {
    case "scalar":
      return SCALARS[type.name];
    case "decimal":
      return type.precision
        ? fc.stringMatching(new RegExp(`^-?[1-9]\\.\\d{${type.scale}}$`))
        : decimal;
    case "enumeration":
      return fc.constantFrom(...type.values);
    case "json":
      return fc.jsonValue({ maxDepth: 2 }).map((value) => JSON.parse(JSON.stringify([value])));
    case "nullable":
      return fc.option(valuesOf(type.inner), { freq: 4 });
    case "frozen":
      return valuesOf(type.inner);
    case "vector": {
      const kind = globalThis[VECTOR_ELEMENTS[type.element].array] as new (
        items: unknown[],
      ) => unknown;
      const size = { minLength: type.length, maxLength: type.length };
      return fc.array(SCALARS[VECTOR_SCALARS[type.element]], size).map((items) => new kind(items));
    }
    case "tuple":
      return fc.tuple(...type.elements.map(valuesOf));
    case "record":
      return fc.record(
        Object.fromEntries(type.fields.map((field) => [field.name, valuesOf(field.type)])),
      );
    case "map":
      return fc
        .array(fc.tuple(valuesOf(type.key), valuesOf(type.value)), few)
        .map((pairs) => (type.asObject ? Object.fromEntries(pairs) : new Map(pairs)));
    default:
      return fc
        .array(valuesOf(type.element), few)
        .map((items) => (type.kind === "set" ? new Set(items) : items));
  }
}
