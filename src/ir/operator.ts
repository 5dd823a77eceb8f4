// All that an `operate` expression can name. The prelude declares the intrinsics that only it calls.

const BINARY_OPERATORS = [
  "+",
  "-",
  "*",
  "/",
  "%",
  "**",
  "&",
  "|",
  "^",
  "<<",
  ">>",
  ">>>",
  "<",
  "<=",
  ">",
  ">=",
  "===",
  "==",
  "in",
  "instanceof",
] as const;

export type BinaryOperator = (typeof BINARY_OPERATORS)[number];

export type UnaryOperator = "!" | "~" | "negate" | "increment" | "decrement" | "typeof";

/** `//` divides integers, and drops the remainder. */
type Arithmetic = "//" | "toNumber" | "toNumeric" | "toInteger" | "toText";

type Test =
  | "isType"
  | "isNullish"
  | "isObject"
  | "isPlainObject"
  | "isArray"
  | "isTypedArray"
  | "isHeldAsInteger"
  | "isHeldAsFloat"
  | "inherits";

type OnObjects =
  | "createObject"
  | "prototypeOf"
  | "announce"
  | "define"
  | "putOwn"
  | "delete"
  | "tryDelete"
  | "newPrivateName";

type OnArrays = "elementAt" | "pushElement" | "reserveElements" | Filler;
/** Each lets a Rust function fill a new array, unless it may hold other values too. */
export type Filler = "fillTexts" | "fillFloats" | "fillIntegers";

type OnTables = "newTable" | "tableSize" | "tableSeek" | "tableKeyAt" | "tableValueAt";

type Control = "callWith" | "spawn" | "suspend" | "raise" | "fail" | "abandon";

export type Operator =
  BinaryOperator | UnaryOperator | Arithmetic | Test | OnObjects | OnArrays | OnTables | Control;

export function binaryOperator(symbol: string): BinaryOperator | undefined {
  return BINARY_OPERATORS.find((operator) => operator === symbol);
}
