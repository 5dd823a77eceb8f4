// The order in which a server holds, and so passes, the elements of a set and the keys of a map.
import { required } from "../../../diagnostics/diagnostic.js";
import { type BoundaryType, type ScalarName, VECTOR_SCALARS } from "../../../typemap/boundary.js";
import { coreOf, partsOf } from "../cql.js";
import { splitParts, splitVector } from "./framing.js";
import { integerOf } from "./scalars.js";

type Comparison = (left: Buffer, right: Buffer) => number;

function sign(left: bigint | number, right: bigint | number): number {
  return Number(left > right) - Number(left < right);
}

const bySignedValue: Comparison = (left, right) => sign(integerOf(left), integerOf(right));

const byFloatValue: Comparison = (left, right) => {
  const [first = 0, second = 0] = [left, right].map((bytes) =>
    bytes.length === 4 ? bytes.readFloatBE() : bytes.readDoubleBE(),
  );
  const rank = (value: number): number => (Number.isNaN(value) ? 1 : 0);
  return sign(rank(first), rank(second)) || sign(first, second) || sign(1 / first, 1 / second);
};

const byDecimalValue: Comparison = (left, right) => {
  const [first, second] = [integerOf(left.subarray(4)), integerOf(right.subarray(4))];
  // Past this many places, the other number cannot make up for them.
  const enough = 3 * (left.length + right.length);
  const places = Math.max(-enough, Math.min(enough, right.readInt32BE() - left.readInt32BE()));
  const scale = 10n ** BigInt(Math.abs(places));
  return places > 0 ? sign(first * scale, second) : sign(first, second * scale);
};

function byUuid(tailSigns: number): Comparison {
  const key = (uuid: Buffer): Buffer => {
    const version = uuid.readUInt8(6) >> 4;
    const head = version === 1 ? [6, 7, 4, 5, 0, 1, 2, 3] : [0, 1, 2, 3, 4, 5, 6, 7];
    const tail = [...uuid.subarray(8)].map((byte) => byte ^ tailSigns);
    return Buffer.of(version, ...head.map((index) => uuid.readUInt8(index)), ...tail);
  };
  return (left, right) => Buffer.compare(key(left), key(right));
}

/** The other scalars compare as unsigned bytes. */
const SCALAR_COMPARISONS: Readonly<Partial<Record<ScalarName, Comparison>>> = {
  tinyint: bySignedValue,
  smallint: bySignedValue,
  int: bySignedValue,
  bigint: bySignedValue,
  varint: bySignedValue,
  timestamp: bySignedValue,
  time: bySignedValue,
  float: byFloatValue,
  double: byFloatValue,
  uuid: byUuid(0),
  timeuuid: byUuid(0x80),
};

/** Part by part, NULL first. The types repeat, as the keys and values of a map do. */
function byParts(
  types: readonly BoundaryType[],
  split: (bytes: Buffer) => (Buffer | null)[],
): Comparison {
  const comparisons = types.map(comparisonOf);
  return (left, right) => {
    const [firsts, seconds] = [split(left), split(right)];
    for (const [index, first] of firsts.slice(0, seconds.length).entries()) {
      const second = seconds[index];
      const compare = required(comparisons[index % types.length], "a comparison");
      const order = first && second ? compare(first, second) : Number(!second) - Number(!first);
      if (order !== 0) return order;
    }
    return firsts.length - seconds.length;
  };
}

export function comparisonOf(declared: BoundaryType): Comparison {
  const type = coreOf(declared);
  switch (type.kind) {
    case "scalar":
      return SCALAR_COMPARISONS[type.name] ?? Buffer.compare;
    case "decimal":
      return byDecimalValue;
    case "enumeration":
    case "json":
      return Buffer.compare;
    case "vector":
      return byParts([{ kind: "scalar", name: VECTOR_SCALARS[type.element] }], (bytes) =>
        splitVector(type, bytes),
      );
    case "tuple":
    case "record":
      return byParts(partsOf(type), splitParts);
    default:
      return byParts(partsOf(type), (bytes) => splitParts(bytes.subarray(4)));
  }
}
