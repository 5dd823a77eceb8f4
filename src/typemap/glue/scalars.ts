// Between the value that a body sees and its plain form, from which each database's bytes follow.
//
// | Type                   | Plain form                                       |
// | ---------------------- | ------------------------------------------------ |
// | bigint, counter        | an opaque `i64`                                  |
// | timestamp              | milliseconds since 1970                          |
// | date                   | days since 1970                                  |
// | time                   | nanoseconds since midnight                       |
// | uuid, timeuuid, inet   | a `Uint8Array`                                   |
// | duration               | as `DURATION`, whose fields need their own check |
// | the others             | the value itself                                 |
import { bind, choose, construct, get, invoke, literal, operate } from "../../ir/build.js";
import type { Expression } from "../../ir/source.js";
import type { BoundaryType, RecordType, ScalarName } from "../boundary.js";
import {
  allOf,
  anyOf,
  builtIn,
  callRuntime,
  checkFloat,
  checkInstance,
  checkInteger,
  checkObject,
  checkType,
  isEqual,
  isType,
  isWithin,
  mismatch,
  orMismatch,
  type Prelude,
} from "./checks.js";

export const DURATION: RecordType = {
  kind: "record",
  databaseName: "duration",
  fields: (
    [
      ["months", "int"],
      ["days", "int"],
      ["nanoseconds", "bigint"],
    ] as const
  ).map(([name, type]) => ({ name, databaseName: name, type: { kind: "scalar", name: type } })),
};

const LATEST_DATE = 8.64e15;
const DAY_NANOSECONDS = 86_400e9;

type Conversion = (prelude: Prelude, value: Expression, place: string) => Expression;

function parsed(parser: string, expected: string): Conversion {
  return (prelude, value, place) =>
    orMismatch(callRuntime(prelude, parser, checkType(value, "string", place)), place, expected);
}

function textThat(test: string, expected: string): Conversion {
  return (prelude, value, place) =>
    bind("text", checkType(value, "string", place), (text) =>
      choose(callRuntime(prelude, test, text), text, mismatch(place, expected)),
    );
}

const toInt64: Conversion = (prelude, value, place) => {
  const outcome = callRuntime(prelude, "toInt64", checkType(value, "bigint", place));
  return orMismatch(outcome, place, "a bigint from -(2 ** 63) to 2 ** 63 - 1");
};

const toMilliseconds: Conversion = (prelude, value, place) =>
  bind("time", invoke(checkInstance(prelude, value, "Date", place), "getTime"), (time) =>
    choose(operate("===", time, time), operate("toInteger", time), mismatch(place, "a valid Date")),
  );

const toUuid = parsed("parseUuid", "a UUID");

const toTimeUuid: Conversion = (prelude, value, place) =>
  bind("bytes", toUuid(prelude, value, place), (bytes) =>
    choose(isWithin(get(bytes, 6), 0x10, 0x1f), bytes, mismatch(place, "a version 1 UUID")),
  );

const toDuration: Conversion = (_, value, place) =>
  bind("duration", checkObject(value, place), (duration) => {
    const parts = DURATION.fields.map(({ name }) =>
      name === "nanoseconds"
        ? { name, type: "bigint", zero: 0n }
        : { name, type: "number", zero: 0 },
    );
    const anyPartIs = (operator: "<" | ">"): Expression =>
      anyOf(
        ...parts.map(({ name, type, zero }) =>
          bind("part", get(duration, name), (part) =>
            allOf(isType(part, type), operate(operator, part, literal(zero))),
          ),
        ),
      );
    const failure = mismatch(place, "a duration whose parts have one sign");
    return choose(allOf(anyPartIs("<"), anyPartIs(">")), failure, duration);
  });

const TO_PLAIN: Readonly<Record<ScalarName, Conversion>> = {
  boolean: (_, value, place) => checkType(value, "boolean", place),
  double: (_, value, place) => checkType(value, "number", place),
  float: (_, value, place) => checkFloat(value, place),
  tinyint: (_, value, place) => checkInteger(value, 8, place),
  smallint: (_, value, place) => checkInteger(value, 16, place),
  int: (_, value, place) => checkInteger(value, 32, place),
  bigint: toInt64,
  counter: toInt64,
  varint: (_, value, place) => checkType(value, "bigint", place),
  text: textThat("isWellFormed", "valid Unicode: it holds half of a surrogate pair"),
  ascii: textThat("isAscii", "ASCII"),
  blob: (prelude, value, place) => checkInstance(prelude, value, "Uint8Array", place),
  timestamp: toMilliseconds,
  date: parsed("parseDate", "a date such as 2024-12-31"),
  time: parsed("parseTime", "a time of day such as 23:59:59.999"),
  duration: toDuration,
  uuid: toUuid,
  timeuuid: toTimeUuid,
  inet: parsed("parseInet", "an IP address"),
};

/** Checks a value that a body gave, and gives its plain form. */
export function toPlain(
  prelude: Prelude,
  name: ScalarName,
  value: Expression,
  place: string,
): Expression {
  return bind("value", value, (given) => TO_PLAIN[name](prelude, given, place));
}

function printed(printer: string): Conversion {
  return (prelude, value) => callRuntime(prelude, printer, value);
}

const FROM_PLAIN: Readonly<Partial<Record<ScalarName, Conversion>>> = {
  bigint: printed("fromInt64"),
  counter: printed("fromInt64"),
  timestamp: (prelude, time, place) =>
    choose(
      isWithin(time, -LATEST_DATE, LATEST_DATE),
      construct(builtIn(prelude, "Date"), time),
      mismatch(place, "within the range of a Date"),
    ),
  date: printed("printDate"),
  time: (prelude, time, place) =>
    choose(
      isWithin(time, 0, DAY_NANOSECONDS - 1),
      callRuntime(prelude, "printTime", time),
      mismatch(place, "a time of day"),
    ),
  uuid: printed("printUuid"),
  timeuuid: printed("printUuid"),
  inet: printed("printInet"),
};

/** The value that a body sees. */
export function fromPlain(
  prelude: Prelude,
  name: ScalarName,
  plain: Expression,
  place: string,
): Expression {
  const convert = FROM_PLAIN[name];
  return convert ? bind("plain", plain, (given) => convert(prelude, given, place)) : plain;
}

/** For an argument and for a result. */
export function checkEnumeration(
  { values }: Extract<BoundaryType, { kind: "enumeration" }>,
  value: Expression,
  place: string,
): Expression {
  const expected = `one of ${values.map((each) => JSON.stringify(each)).join(", ")}`;
  return bind("text", value, (text) => {
    const isListed = anyOf(...values.map((each) => isEqual(text, each)));
    return choose(isListed, text, mismatch(place, expected));
  });
}
