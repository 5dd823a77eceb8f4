// CQL bytes as cassandra-driver makes and reads them, for the types that a statement names.
import cassandra from "cassandra-driver";
import { coreOf } from "../../../src/targets/scylla/cql.js";
import type { BoundaryType } from "../../../src/typemap/boundary.js";
import type { Script } from "./script.js";

/* eslint-disable @typescript-eslint/no-explicit-any -- the driver declares no types for its encoder. */
const { Encoder, types } = cassandra as any;
const encoder = new Encoder(4, {
  encoding: {
    map: Map,
    copyBuffer: true,
    useUndefinedAsUnset: false,
    useBigIntAsLong: true,
    useBigIntAsVarint: true,
  },
});

/** The driver would encode an empty collection as NULL. */
const EMPTY_COLLECTION = Buffer.alloc(4);

const SCALARS: Record<string, (value: any) => unknown> = {
  blob: (bytes) => Buffer.from(bytes),
  date: (text) => types.LocalDate.fromString(text),
  time: (text) => types.LocalTime.fromString(text),
  uuid: (text) => types.Uuid.fromString(text),
  timeuuid: (text) => types.TimeUuid.fromString(text),
  inet: (text) => types.InetAddress.fromString(text),
  duration: ({ months, days, nanoseconds }) =>
    new types.Duration(months, days, types.Long.fromString(`${nanoseconds}`)),
};

/** From the value that a body sees, to the one that the driver takes. */
function toDriver(declared: BoundaryType, value: any): unknown {
  if (value === null || value === undefined) return null;
  const type = coreOf(declared);
  switch (type.kind) {
    case "scalar":
      return SCALARS[type.name]?.(value) ?? value;
    case "decimal":
      return types.BigDecimal.fromString(value);
    case "enumeration":
      return value;
    case "json":
      return JSON.stringify(value);
    case "vector":
      return new types.Vector([...value]);
    case "tuple":
      return types.Tuple.fromArray(
        type.elements.map((each, index) => toDriver(each, value[index])),
      );
    case "record":
      return Object.fromEntries(
        type.fields.map((field) => [field.databaseName, toDriver(field.type, value[field.name])]),
      );
    case "map": {
      const entries: [unknown, unknown][] = type.asObject ? Object.entries(value) : [...value];
      const pairs = entries.map(
        ([key, item]) => [toDriver(type.key, key), toDriver(type.value, item)] as const,
      );
      return pairs.length > 0 ? new Map(pairs) : EMPTY_COLLECTION;
    }
    default: {
      const elements = [...value].map((each) => toDriver(type.element, each));
      return elements.length > 0 ? elements : EMPTY_COLLECTION;
    }
  }
}

function describe(script: Script, cql: string): Promise<unknown> {
  const resolve = async (_keyspace: string, name: string) => {
    const fields = script.types
      .get(name)!
      .map(async (field) => ({ name: field.name, type: await describe(script, field.type) }));
    return { name, fields: await Promise.all(fields) };
  };
  return encoder.parseTypeName("", cql, 0, null, resolve);
}

export async function driverCodec(script: Script, cql: string, type: BoundaryType) {
  const described = await describe(script, cql);
  return {
    encode: (value: unknown): string | null =>
      encoder.encode(toDriver(type, value), described)?.toString("hex") ?? null,
    decode: (hex: string): unknown => encoder.decode(Buffer.from(hex, "hex"), described),
  };
}
