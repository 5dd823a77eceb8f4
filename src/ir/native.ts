// Rust functions as the compiler sees them.
import type { Span } from "../diagnostics/diagnostic.js";

/** Rust's integer types, with the values that a native function may return in each. */
export const NATIVE_INTEGERS = {
  Int8: { rust: "i8", low: -(2 ** 7), high: 2 ** 7 - 1 },
  Uint8: { rust: "u8", low: 0, high: 2 ** 8 - 1 },
  Int16: { rust: "i16", low: -(2 ** 15), high: 2 ** 15 - 1 },
  Uint16: { rust: "u16", low: 0, high: 2 ** 16 - 1 },
  Int32: { rust: "i32", low: -(2 ** 31), high: 2 ** 31 - 1 },
  Uint32: { rust: "u32", low: 0, high: 2 ** 32 - 1 },
  /** A size or position. No block of memory is larger. */
  Length: { rust: "usize", low: 0, high: 2 ** 30 },
  Address: { rust: "usize", low: 0, high: 2 ** 32 - 1 },
  /** A position, or -1. */
  Index: { rust: "i64", low: -1, high: 2 ** 30 },
  Integer: { rust: "i64", low: -Number.MAX_SAFE_INTEGER, high: Number.MAX_SAFE_INTEGER },
} as const;

export type NativeInteger = keyof typeof NATIVE_INTEGERS;

/** The element of each typed array, as Rust stores it and as the program reads it. */
export const TYPED_ARRAYS = {
  Int8Array: { rust: "i8", element: "Int8" },
  Uint8Array: { rust: "u8", element: "Uint8" },
  Uint8ClampedArray: { rust: "u8", element: "Uint8" },
  Int16Array: { rust: "i16", element: "Int16" },
  Uint16Array: { rust: "u16", element: "Uint16" },
  Int32Array: { rust: "i32", element: "Int32" },
  Uint32Array: { rust: "u32", element: "Uint32" },
  Float32Array: { rust: "f32", element: "number" },
  Float64Array: { rust: "f64", element: "number" },
  BigInt64Array: { rust: "i64", element: "bigint" },
  BigUint64Array: { rust: "u64", element: "bigint" },
} as const;

export type TypedArrayName = keyof typeof TYPED_ARRAYS;

/** `docs/architecture.md` gives the Rust type of each, and how an argument is coerced to it. */
export type NativeType =
  | NativeInteger
  | TypedArrayName
  | "TypedArray"
  | "Same"
  | "string"
  | "Unit"
  | "Point"
  | "number"
  | "Float32"
  | "boolean"
  | "bigint"
  | "void"
  | "never"
  | { readonly opaque: string }
  | { readonly optional: NativeType };

/** A function of the user's own Rust. */
export interface RustBody {
  /** A `.rs` file, or the folder of a crate. */
  readonly path: string;
  /** A Rust module that calls the crate `body`. The native function is one of its own. */
  readonly adapter: string;
  /** The Rust signature that the adapter expects, for an error at `span`. */
  readonly expected: string;
  readonly span: Span;
}

/** What a call of a native function is in Rust. */
export type RustCallee =
  /** A path such as `string::compare`. */
  | { readonly form: "function"; readonly name: string }
  /** A method of the first argument. */
  | { readonly form: "method"; readonly name: string }
  /** A variable that is in scope, as the parameters of an export are. */
  | { readonly form: "word"; readonly name: string }
  /** The one argument, once it is coerced. */
  | { readonly form: "itself" }
  /** The program of a regular expression that is known when compiling. */
  | { readonly form: "pattern"; readonly words: readonly number[] };

export interface NativeFunction {
  readonly body?: RustBody;
  /** It is no Rust of the runtime's, but the specialised form of the prelude's function of this name. */
  readonly isSpecialised?: boolean;
  readonly kind: "native";
  readonly name: string;
  readonly rust: RustCallee;
  /** Whether the first parameter is `this`. */
  readonly takesReceiver?: boolean;
  readonly parameters: readonly NativeType[];
  readonly result: NativeType;
  /** It changes its first argument. */
  readonly mutates?: boolean;
  /** Its result shares memory with its first argument. */
  readonly view?: boolean;
}

/** Whether an opaque Rust type is a number, which is copied instead of borrowed. */
export function isRustNumber(rust: string): boolean {
  return /^([iu](8|16|32|64|size)|f32|f64)$/.test(rust);
}

export function isNativeInteger(type: NativeType): type is NativeInteger {
  return typeof type === "string" && Object.hasOwn(NATIVE_INTEGERS, type);
}

export function isTypedArrayName(type: NativeType): type is TypedArrayName {
  return typeof type === "string" && Object.hasOwn(TYPED_ARRAYS, type);
}

/** Reads a `@rust` tag: a leading dot names a method of the first argument, and `=` the argument itself. */
export function calleeAt(path: string): RustCallee {
  if (path === "=") return { form: "itself" };
  return path.startsWith(".")
    ? { form: "method", name: path.slice(1) }
    : { form: "function", name: path };
}

/** The user's own Rust lies in a module that has its place among the bodies as its number. */
export function pathOf(name: string, body: RustBody | undefined, bodies: RustBody[]): string {
  if (!body) return name;
  if (!bodies.includes(body)) bodies.push(body);
  return `body${bodies.indexOf(body)}::${name}`;
}
