// Glue that turns a packed argument into the value that a body sees.
import {
  array,
  bind,
  call,
  choose,
  declare,
  literal,
  loop,
  native,
  newVariable,
  NOTHING,
  object,
  operate,
  raise,
  read,
  sequence,
  when,
  write,
} from "../../../ir/build.js";
import { TYPED_ARRAYS } from "../../../ir/native.js";
import type { Filler } from "../../../ir/operator.js";
import type { Expression, Variable } from "../../../ir/source.js";
import type { BoundaryType, ScalarName } from "../../../typemap/boundary.js";
import { isAbsent, isEqual, type Prelude } from "../../../typemap/glue/checks.js";
import {
  addToCollection,
  type CollectionType,
  newCollection,
  scalarElementOf,
  VECTOR_ELEMENTS,
} from "../../../typemap/glue/collections.js";
import { fromDecimalParts } from "../../../typemap/glue/decimals.js";
import { parseJson } from "../../../typemap/glue/json.js";
import { checkEnumeration, fromPlain } from "../../../typemap/glue/scalars.js";
import { absenceOf, coreOf, EPOCH_DAY, isNullable, partsOf } from "../cql.js";
import { apart, isNull, PACKED, wire } from "./wire.js";

const READERS: Readonly<Record<Exclude<ScalarName, "duration">, string>> = {
  boolean: "readInt8",
  tinyint: "readInt8",
  smallint: "readInt16",
  int: "readInt32",
  bigint: "readInt64",
  counter: "readInt64",
  varint: "readVarint",
  float: "readFloat",
  double: "readDouble",
  text: "readText",
  ascii: "readText",
  timestamp: "readSafeInteger",
  time: "readSafeInteger",
  date: "readInt32",
  blob: "readBlob",
  uuid: "readBlob",
  timeuuid: "readBlob",
  inet: "readBlob",
};

/** For the other types, no bytes at all is CQL's legacy "empty" value, which JavaScript lacks. */
function canBeEmpty(type: BoundaryType): boolean {
  const core = coreOf(type);
  if (core.kind === "scalar") return ["text", "ascii", "blob"].includes(core.name);
  return ["enumeration", "json", "tuple", "record"].includes(core.kind);
}

/** The lists that a function of `read.rs` decodes at once, by their element. */
const FILLERS: Readonly<Partial<Record<ScalarName, readonly [Filler, rust: string]>>> = {
  text: ["fillTexts", "texts"],
  ascii: ["fillTexts", "texts"],
  double: ["fillFloats", "doubles"],
  int: ["fillIntegers", "integers"],
};

function unexpected(place: string, what: string): Expression {
  return raise("TypeError", `${place} is ${what}, which its type does not allow`);
}

function readScalar(
  prelude: Prelude,
  name: ScalarName,
  value: Expression,
  place: string,
): Expression {
  if (name === "duration") {
    const nanoseconds = wire(prelude, "readNanoseconds", value);
    return object([
      ["months", wire(prelude, "readMonths", value)],
      ["days", wire(prelude, "readDays", value)],
      ["nanoseconds", fromPlain(prelude, "bigint", nanoseconds, place)],
    ]);
  }
  const raw = wire(prelude, READERS[name], value);
  if (name === "boolean") return operate("!", isEqual(raw, 0));
  const plain = name === "date" ? operate("^", raw, literal(-EPOCH_DAY)) : raw;
  return fromPlain(prelude, name, plain, place);
}

interface Part {
  readonly type: BoundaryType;
  readonly place: string;
  /** What NULL means, where the type does not allow it and yet it is no error. */
  readonly ifNull?: Expression;
}

/** Reads parts that follow one another, and passes them all on. */
function readParts(
  prelude: Prelude,
  parts: readonly Part[],
  cursor: Variable,
  next: () => Expression,
  use: (values: Expression[]) => Expression,
): Expression {
  const declarations = parts.map(({ type, place, ifNull }) => {
    const step = isNullable(type) || ifNull ? "afterNullable" : "after";
    const value = bind("packed", next(), (packed) =>
      sequence(
        write(cursor, wire(prelude, step, packed)),
        readValue(prelude, type, packed, place, ifNull),
      ),
    );
    return { variable: newVariable("part", true), value };
  });
  return sequence(
    ...declarations.map(({ variable, value }) => declare(variable, value)),
    use(declarations.map(({ variable }) => read(variable))),
  );
}

function readCollection(
  prelude: Prelude,
  type: CollectionType,
  value: Expression,
  place: string,
): Expression {
  const names = type.kind === "map" ? ["a key", "a value"] : ["an element"];
  const parts = partsOf(type).map((part, index) => ({
    type: part,
    place: `${names[index]} of ${place}`,
  }));
  const cursor = newVariable("cursor");
  return bind("items", newCollection(prelude, type), (items) => {
    const reserve = operate("reserveElements", items, wire(prelude, "count", value));
    const readEach = (use: (values: Expression[]) => Expression): Expression =>
      sequence(
        declare(cursor, wire(prelude, "firstElement", value)),
        loop((exit) =>
          sequence(
            when(wire(prelude, "isPast", value, read(cursor)), exit),
            readParts(prelude, parts, cursor, () => wire(prelude, "element", read(cursor)), use),
          ),
        ),
      );
    const oneByOne = sequence(
      type.kind === "list" ? reserve : NOTHING,
      readEach((values) => addToCollection(prelude, type, items, ...values)),
    );
    const element = scalarElementOf(type);
    const [filler, rust] = (element && FILLERS[element]) ?? [];
    if (!filler) return sequence(oneByOne, items);
    const filled = operate(filler, items, literal(`udfc_scylla::read::${rust}`), value);
    // A number can be wrong in another way too, of which its own reader tells.
    const complain = sequence(
      filler === "fillTexts" ? NOTHING : readEach(() => NOTHING),
      unexpected(`an element of ${place}`, "NULL"),
    );
    const check = (outcome: Expression): Expression =>
      when(isAbsent(outcome), oneByOne, when(outcome, NOTHING, complain));
    return sequence(bind("filled", filled, check), items);
  });
}

function readFields(
  prelude: Prelude,
  parts: readonly Part[],
  value: Expression,
  make: (values: Expression[]) => Expression,
): Expression {
  const cursor = newVariable("cursor");
  return sequence(
    declare(cursor, wire(prelude, "firstField", value)),
    readParts(prelude, parts, cursor, () => wire(prelude, "field", value, read(cursor)), make),
  );
}

/** To CQL, a collection that is not frozen is NULL when it is empty. */
function emptyField(prelude: Prelude, type: BoundaryType): Expression | undefined {
  const isCollection = type.kind === "list" || type.kind === "set" || type.kind === "map";
  return isCollection ? newCollection(prelude, type) : undefined;
}

function readPresent(
  prelude: Prelude,
  declared: BoundaryType,
  value: Expression,
  place: string,
): Expression {
  const type = coreOf(declared);
  switch (type.kind) {
    case "scalar":
      return readScalar(prelude, type.name, value, place);
    case "decimal": {
      const digits = wire(prelude, "readVarint", wire(prelude, "unscaled", value));
      return fromDecimalParts(prelude, type, digits, wire(prelude, "readInt32", value), place);
    }
    case "enumeration":
      return checkEnumeration(type, wire(prelude, "readText", value), place);
    case "json":
      return parseJson(prelude, type, wire(prelude, "readText", value), place);
    case "vector": {
      const { array: name } = VECTOR_ELEMENTS[type.element];
      const path = `udfc_scylla::vector::read::<${TYPED_ARRAYS[name].rust}>`;
      return call(native(path, [PACKED, "Length"], name), value, literal(type.length));
    }
    case "tuple": {
      const parts = type.elements.map((part, index) => ({
        type: part,
        place: `${place}[${index}]`,
      }));
      return apart("read_tuple", value, (packed) =>
        readFields(prelude, parts, packed, (values) => array(...values)),
      );
    }
    case "record": {
      const parts = type.fields.map((field) => ({
        type: field.type,
        place: `${place}.${field.name}`,
        ifNull: emptyField(prelude, field.type),
      }));
      const make = (values: Expression[]): Expression =>
        object(type.fields.map(({ name }, index) => [name, values[index] ?? NOTHING]));
      return apart("read_record", value, (packed) => readFields(prelude, parts, packed, make));
    }
    default:
      return apart(`read_${type.kind}`, value, (packed) =>
        readCollection(prelude, type, packed, place),
      );
  }
}

/** Reads a value that is known not to be NULL. `value` is read often, so it must be a variable. */
export function readNotNull(
  prelude: Prelude,
  type: BoundaryType,
  value: Expression,
  place: string,
): Expression {
  const present = readPresent(prelude, type, value, place);
  if (canBeEmpty(type)) return present;
  const failure = raise(
    "TypeError",
    `${place} is an empty value, which is neither NULL nor of its type`,
  );
  return choose(wire(prelude, "isShorter", value, 1), failure, present);
}

export function readValue(
  prelude: Prelude,
  type: BoundaryType,
  value: Expression,
  place: string,
  ifNull?: Expression,
): Expression {
  const absence = absenceOf(type);
  const absent = absence ? literal(absence === "null" ? null : undefined) : ifNull;
  if (absent)
    return choose(isNull(prelude, value), absent, readNotNull(prelude, type, value, place));
  const [least, what] = canBeEmpty(type) ? [0, "NULL"] : [1, "NULL or empty"];
  const failure = unexpected(place, what);
  return choose(
    wire(prelude, "isShorter", value, least),
    failure,
    readPresent(prelude, type, value, place),
  );
}
