// Values of any type between their CQL bytes and what a body sees in Node.
import { callFailed } from "../../../diagnostics/catalogue/run.js";
import { required, UdfcError } from "../../../diagnostics/diagnostic.js";
import {
  type BoundaryType,
  type BoundaryValue,
  type ScalarName,
  VECTOR_SCALARS,
} from "../../../typemap/boundary.js";
import {
  type CollectionType,
  VECTOR_ELEMENTS,
  type VectorType,
} from "../../../typemap/glue/collections.js";
import { coreOf, partsOf, signatureType } from "../cql.js";
import { int32, joinParts, joinVector, splitParts, splitVector } from "./framing.js";
import { comparisonOf } from "./order.js";
import { type Driver, DRIVER_CODECS, PLAIN_CODECS, type ScalarCodec } from "./scalars.js";

function needsDriver(type: BoundaryType): boolean {
  const core = coreOf(type);
  return core.kind === "scalar" ? core.name in DRIVER_CODECS : partsOf(core).some(needsDriver);
}

function isPlainObject(value: BoundaryValue): value is Record<string, BoundaryValue> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

/** Each element, or each key with its value, if the collection is of the right kind. */
function entriesOf(type: CollectionType, value: BoundaryValue): BoundaryValue[][] | undefined {
  if (type.kind === "map") {
    if (value instanceof Map) return [...value];
    return isPlainObject(value) ? Object.entries(value) : undefined;
  }
  const isCollection = Array.isArray(value) || (type.kind === "set" && value instanceof Set);
  return isCollection ? Array.from(value, (element) => [element]) : undefined;
}

export class Codec {
  private readonly scalars = new Map<string, ScalarCodec>();

  private constructor(private readonly driver: Driver | undefined) {}

  static async for(types: readonly BoundaryType[]): Promise<Codec> {
    return new Codec(
      types.some(needsDriver) ? (await import("cassandra-driver")).default.types : undefined,
    );
  }

  /** `place` names the value in an error. */
  encode(type: BoundaryType, value: BoundaryValue, place: string): Buffer | null {
    return value === null || value === undefined ? null : this.encodePresent(type, value, place);
  }

  decode(declared: BoundaryType, bytes: Buffer | null | undefined): BoundaryValue {
    if (!bytes) return null;
    const type = coreOf(declared);
    switch (type.kind) {
      case "scalar":
        return this.scalar(type.name).decode(bytes);
      case "decimal":
        return this.scalar("decimal").decode(bytes);
      case "enumeration":
        return bytes.toString();
      case "json":
        return JSON.parse(bytes.toString());
      case "vector": {
        const { decode } = this.scalar(VECTOR_SCALARS[type.element]);
        const kind = globalThis[VECTOR_ELEMENTS[type.element].array] as new (
          items: unknown[],
        ) => unknown;
        return new kind(splitVector(type, bytes).map(decode));
      }
      case "tuple": {
        const parts = splitParts(bytes);
        return type.elements.map((element, index) => this.decode(element, parts[index]));
      }
      case "record": {
        const parts = splitParts(bytes);
        return Object.fromEntries(
          type.fields.map((field, index) => [field.name, this.decode(field.type, parts[index])]),
        );
      }
      default:
        return this.decodeCollection(type, splitParts(bytes.subarray(4)));
    }
  }

  private scalar(name: ScalarName | "decimal"): ScalarCodec {
    const fromDriver = (): ScalarCodec | undefined =>
      name === "decimal" ? undefined : DRIVER_CODECS[name]?.(required(this.driver, "the driver"));
    const codec =
      this.scalars.get(name) ?? PLAIN_CODECS[name] ?? required(fromDriver(), `a codec of ${name}`);
    this.scalars.set(name, codec);
    return codec;
  }

  private decodeCollection(type: CollectionType, parts: readonly (Buffer | null)[]): BoundaryValue {
    if (type.kind !== "map") {
      const elements = parts.map((part) => this.decode(type.element, part));
      return type.kind === "set" ? new Set(elements) : elements;
    }
    const pairs = Array.from(
      { length: parts.length / 2 },
      (_, index): [BoundaryValue, BoundaryValue] => [
        this.decode(type.key, parts[2 * index]),
        this.decode(type.value, parts[2 * index + 1]),
      ],
    );
    return type.asObject ? Object.fromEntries(pairs) : new Map(pairs);
  }

  private encodePresent(type: BoundaryType, value: BoundaryValue, place: string): Buffer {
    const bytes = this.tryEncoding(type, value, place);
    if (bytes) return bytes;
    throw new UdfcError(
      callFailed(`${place} is not a value of the CQL type ${signatureType(type)}`),
    );
  }

  private tryEncoding(
    declared: BoundaryType,
    value: BoundaryValue,
    place: string,
  ): Buffer | undefined {
    const type = coreOf(declared);
    switch (type.kind) {
      case "scalar":
        return this.scalar(type.name).encode(value);
      case "decimal":
        return this.scalar("decimal").encode(value);
      case "enumeration":
        return this.scalar("text").encode(value);
      case "json":
        return this.scalar("text").encode(JSON.stringify(value));
      case "vector":
        return this.encodeVector(type, value, place);
      case "tuple":
        if (!Array.isArray(value) || value.length > type.elements.length) return undefined;
        return joinParts(
          type.elements.map((element, index) =>
            this.encode(element, value[index], `${place}[${index}]`),
          ),
        );
      case "record":
        if (!isPlainObject(value)) return undefined;
        return joinParts(
          type.fields.map(({ name, type: field }) =>
            this.encode(field, value[name], `${place}.${name}`),
          ),
        );
      default:
        return this.encodeCollection(type, value, place);
    }
  }

  private encodeVector(type: VectorType, value: BoundaryValue, place: string): Buffer | undefined {
    if (!Array.isArray(value) && !ArrayBuffer.isView(value)) return undefined;
    const element: BoundaryType = { kind: "scalar", name: VECTOR_SCALARS[type.element] };
    const elements = Array.from(value as ArrayLike<BoundaryValue>, (each, index) =>
      this.encodePresent(element, each, `${place}[${index}]`),
    );
    return elements.length === type.length ? joinVector(type, elements) : undefined;
  }

  private encodeCollection(
    type: CollectionType,
    value: BoundaryValue,
    place: string,
  ): Buffer | undefined {
    const given = entriesOf(type, value);
    if (!given) return undefined;
    if (type.kind === "list") {
      const elements = given.map(([each], index) =>
        this.encode(type.element, each, `${place}[${index}]`),
      );
      return Buffer.concat([int32(elements.length), joinParts(elements)]);
    }
    // A server holds no NULL in a set or map, and holds each key once, in its own order.
    const [key, item] = type.kind === "map" ? [type.key, type.value] : [type.element];
    const entries = given.map(([first, second]) => ({
      key: this.encodePresent(key, first, `${item ? "a key" : "an element"} of ${place}`),
      rest: item ? [this.encodePresent(item, second, `a value of ${place}`)] : [],
    }));
    const compare = comparisonOf(key);
    const kept = entries
      .sort((left, right) => compare(left.key, right.key))
      .filter((entry, index) => {
        const next = entries[index + 1];
        return !next || compare(entry.key, next.key) !== 0;
      });
    return Buffer.concat([
      int32(kept.length),
      joinParts(kept.flatMap((entry) => [entry.key, ...entry.rest])),
    ]);
  }
}
