// The types that cross as text: between that text and the value that a body sees.
import { bind, call, choose, literal, operate } from "../../../ir/build.js";
import type { Expression } from "../../../ir/source.js";
import type { BoundaryType, ScalarName } from "../../../typemap/boundary.js";
import {
  builtIn,
  callRuntime,
  isEqual,
  isWithin,
  mismatch,
  orMismatch,
  type Prelude,
} from "../../../typemap/glue/checks.js";
import { fitDecimal } from "../../../typemap/glue/decimals.js";
import { parseJson, printJson } from "../../../typemap/glue/json.js";
import { checkEnumeration, fromPlain, toPlain } from "../../../typemap/glue/scalars.js";
import type { Crossing } from "../crossing.js";
import { decimalLimits, FIRST_TIME, LAST_TIME, WIDEST_DECIMAL } from "../sql-types.js";
import { callCrate } from "./channel.js";

export type TextType = Extract<
  BoundaryType,
  { kind: "scalar" | "decimal" | "enumeration" | "json" }
>;

export interface Glue {
  readonly prelude: Prelude;
  readonly crossing: Crossing;
}

const DAY = 86_400_000;
const YEARS = "in the years 1000 to 9999, as SingleStore needs";

/** Checks a text of the server's, and gives the one form that a body sees. */
function readScalar(
  prelude: Prelude,
  name: ScalarName,
  text: Expression,
  place: string,
): Expression {
  switch (name) {
    case "text":
      return text;
    case "varint":
      return call(builtIn(prelude, "BigInt"), text);
    case "timestamp": {
      const time = callCrate("datetime::parse", { optional: "Integer" }, ["string", text]);
      return fromPlain(prelude, name, orMismatch(time, place, "a date and time"), place);
    }
    default:
      return fromPlain(prelude, name, toPlain(prelude, name, text, place), place);
  }
}

export function fromText(
  { prelude, crossing }: Glue,
  type: TextType,
  text: Expression,
  place: string,
): Expression {
  if (type.kind === "json") return parseJson(prelude, type, text, place);
  if (type.kind === "enumeration") return checkEnumeration(type, text, place);
  if (type.kind === "scalar") return readScalar(prelude, type.name, text, place);
  if (crossing.isState) return text;
  if (type.precision !== undefined) return fitDecimal(prelude, type, text, place);
  // The server pads to 30 decimals, which the caller never wrote.
  return orMismatch(callRuntime(prelude, "trimDecimal", text), place, "a decimal such as 12.50");
}

/** What a plain form must be for the server's type to hold it exactly. */
const LIMITS: Partial<Record<ScalarName, [(plain: Expression) => Expression, string]>> = {
  timestamp: [(time) => isWithin(time, FIRST_TIME, LAST_TIME), YEARS],
  date: [(days) => isWithin(days, FIRST_TIME / DAY, Math.floor(LAST_TIME / DAY)), YEARS],
  time: [
    (time) => isEqual(operate("%", time, literal(1000)), 0),
    "a whole number of microseconds, as SingleStore needs",
  ],
};

function writeScalar(
  { prelude, crossing }: Glue,
  name: ScalarName,
  plain: Expression,
  place: string,
): Expression {
  if (name === "varint") {
    const text = operate("toText", plain);
    const widest = { kind: "decimal", precision: WIDEST_DECIMAL.precision } as const;
    return crossing.isState ? text : fitDecimal(prelude, widest, text, place);
  }
  const text =
    name === "timestamp"
      ? callCrate("datetime::print", "string", ["Integer", plain])
      : fromPlain(prelude, name, plain, place);
  const limit = crossing.isState ? undefined : LIMITS[name];
  return limit ? choose(limit[0](plain), text, mismatch(place, limit[1])) : text;
}

/** Checks a value that a body gave. */
export function toText(glue: Glue, type: TextType, value: Expression, place: string): Expression {
  const { prelude, crossing } = glue;
  if (type.kind === "json") return printJson(prelude, type, value, place);
  if (type.kind === "enumeration") return checkEnumeration(type, value, place);
  if (type.kind === "decimal") {
    const limits = crossing.isState ? type : { ...type, ...decimalLimits(type) };
    return fitDecimal(prelude, limits, value, place);
  }
  return bind("plain", toPlain(prelude, type.name, value, place), (plain) =>
    writeScalar(glue, type.name, plain, place),
  );
}
