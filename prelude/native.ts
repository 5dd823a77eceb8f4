// The types of a `/** @rust path */ declare function`, which calls that function of the runtime.
//
// An argument is coerced as JavaScript's own built-ins coerce theirs. `string` is `&Str`, `number`
// is `f64`, `bigint` is `&BigInt`, and `Uint8Array` is `&TypedArray<u8>`; results are owned.
// `x?: T` and `T | undefined` are `Option`. A result of `never` is `!`. A path that starts with a
// dot is a method of the first argument. `@mutates` says that the first argument changes, and
// `@view` that the result shares its memory.

/** `i64`, by ToIntegerOrInfinity, held within the safe integers. */
export type Integer = number;
/** `i64`. As a result, a position or -1. */
export type Index = number;
/** `usize`. A negative or huge argument becomes `usize::MAX`. */
export type Length = number;
/** These keep the low bits of an argument, as ToInt32 does. */
export type Int8 = number;
export type Uint8 = number;
export type Int16 = number;
export type Uint16 = number;
export type Int32 = number;
export type Uint32 = number;
/** `f32`. */
export type Float32 = number;
/** `u16`: a string that the compiler knows to be one UTF-16 unit long. */
export type Unit = string;
/** `u32`, as a result: a string of one code point. */
export type Point = string;
/** `&TypedArray<T>` for any `T`. */
export type TypedArray = Uint8Array;
/** As a result, the type of the first argument. */
export type Same = Uint8Array;
/** Any other Rust type that is `Clone`. It is borrowed, unless it is one of Rust's numbers. */
export interface Native<Path extends string> {
  readonly rust: Path;
}
