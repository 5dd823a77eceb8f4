// The types that a UDF's signature can name. None of them exists at run time.

declare const mark: unique symbol;

/**
 * Tells udfc which database type is meant. Its one property is optional and the same for every
 * mark, so a plain value, or one of another narrow type, is assignable without a cast.
 */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- udfc reads the type arguments.
interface Mark<Name extends string, Detail = never> {
  readonly [mark]?: never;
}

/** A 32-bit float. A result is rounded to one. */
export type Float = number & Mark<"float">;
/** An integer from -128 to 127. */
export type TinyInt = number & Mark<"tinyint">;
/** An integer from -32,768 to 32,767. */
export type SmallInt = number & Mark<"smallint">;
/** An integer from -2^31 to 2^31 - 1. */
export type Int = number & Mark<"int">;
/** The value of a CQL counter column: a signed 64-bit integer. */
export type Counter = bigint & Mark<"counter">;
/** An integer of any size. SingleStore holds 65 digits. */
export type Varint = bigint & Mark<"varint">;
/** An exact decimal as text, such as `"12.50"`, of `Precision` digits with `Scale` after the point. */
export type Decimal<Precision extends number = number, Scale extends number = number> = string &
  Mark<"decimal", [Precision, Scale]>;
/** Text of ASCII characters only. */
export type Ascii = string & Mark<"ascii">;
/** A day, such as `"2024-02-29"`. */
export type LocalDate = string & Mark<"date">;
/** A time of day, such as `"13:30:00.25"`. */
export type LocalTime = string & Mark<"time">;
/** A UUID in lower case, with hyphens. */
export type Uuid = string & Mark<"uuid">;
/** A version 1 UUID in lower case, with hyphens. */
export type TimeUuid = string & Mark<"timeuuid">;
/** An IPv4 or IPv6 address. */
export type Inet = string & Mark<"inet">;

/** A length of time. The three parts have the same sign. */
export interface Duration {
  months: number;
  days: number;
  nanoseconds: bigint;
}

/** `frozen<T>` in CQL, and `T` in SingleStore. */
export type Frozen<T> = T extends object ? T & Mark<"frozen"> : T;

export type JsonValue = null | boolean | number | string | JsonValue[] | JsonObject;

export interface JsonObject {
  [key: string]: JsonValue;
}

type MarkedJson<Member, Whole> = Member extends null | undefined
  ? Member
  : Member & Mark<"json", Whole>;

/** A JSON document, parsed and checked against `T` before the body runs. */
export type Json<T = JsonValue> = unknown extends T
  ? MarkedJson<JsonValue, JsonValue>
  : MarkedJson<T, T>;

interface VectorArrays {
  I8: Int8Array;
  I16: Int16Array;
  I32: Int32Array;
  I64: BigInt64Array;
  F32: Float32Array;
  F64: Float64Array;
}

/** A vector of exactly `Length` elements, as a typed array. */
export type Vector<
  Length extends number,
  Element extends keyof VectorArrays = "F32",
> = VectorArrays[Element] & Mark<"vector", [Length, Element]>;

/** The result of a table function: an array or a generator of rows. */
export interface Table<Row> {
  [Symbol.iterator](): Iterator<Row>;
}

/**
 * One value for each row of a batch, in a vectorised `@remote` function. A parameter is a typed
 * array if it holds numbers that cannot be NULL. A result may be an array or a typed array.
 */
export interface Column<T> extends Iterable<T> {
  readonly length: number;
  readonly [row: number]: T;
}

/** The parts of an `@aggregate`. Each may change the state that it is given, and return it. */
export interface Aggregate<State, Arguments extends unknown[], Result = State> {
  /** The state before any row. */
  init(): State;
  /** Takes in one row. */
  step(state: State, ...values: Arguments): State;
  /** Joins the states of two parts of the data. */
  merge?(left: State, right: State): State;
  /** Turns the last state into the result. Without it, the state is the result. */
  finish?(state: State): Result;
}

// Without this, a declaration file exports all that it declares.
export {};
