// The intrinsics of the general form alone, in `src/general/operations.ts`.
//
// In that form, a file here adds to the file of the same path in the prelude, and each of its exports
// takes the place of the declaration that has the same name there.

/** A primitive. */
export type Key = string | number | symbol;
export type Properties = Record<PropertyKey, unknown>;
export type Callable = (this: unknown, ...values: unknown[]) => unknown;

export const WRITABLE = 1;
export const ENUMERABLE = 2;
export const CONFIGURABLE = 4;
export const ACCESSOR = 8;
/** As a method of a class is. */
export const UNLISTED = 5;

/** The attributes of an own property, or -1. */
export declare function ownFlags(object: object, key: Key): number;
/** That of an accessor is the array of its getter and setter. */
export declare function ownValue(object: object, key: Key): unknown;
/** Replaces whatever is there. It fails only where an array's length is in the way. */
export declare function putOwn(object: object, key: Key, value: unknown, flags: number): boolean;
export declare function removeOwn(object: object, key: Key): void;
/** CreateDataPropertyOrThrow. */
export declare function createOwn(object: object, key: Key, value: unknown): void;
export declare function ownKeys(object: object): (string | symbol)[];
/** Hidden properties count, and deleted ones may. */
export declare function countEntries(object: object): number;
/** What `Object.keys` gives. */
export declare function listedKeys(object: object): string[];
/** An own hidden property of any value. Its name is a literal. */
export declare function slotOf<Value>(value: unknown, name: `$${string}`): Value | undefined;

export declare function getFor(object: object, key: Key, receiver: unknown): unknown;
export declare function setFor(
  object: object,
  key: Key,
  value: unknown,
  receiver: unknown,
): boolean;
/** An assignment of sloppy code. */
export declare function setQuietly(object: unknown, key: Key, value: unknown): void;
/** A `delete` of sloppy code. */
export declare function tryDelete(object: object, key: Key): boolean;

export declare function createObject(prototype: object | null): Properties;
export declare function setPrototype(object: object, prototype: object | null): void;
export declare function descendsFrom(value: unknown, prototype: unknown): boolean;
export declare function canExtend(object: object): boolean;
/** Makes it inextensible, and takes these attributes from all its properties. */
export declare function restrict(object: object, lost: number): void;

export declare function isConstructor(value: unknown): value is Callable;
/** Whether it is a function of the prelude's. */
export declare function isNative(value: unknown): boolean;
export declare function constructWith(
  callee: unknown,
  values: unknown[],
  target: unknown,
): Properties;
/** The function that is running. */
export declare function ownFunction(): Properties;

/** Whether it has all its elements in one list, and nothing could watch or stop a change to them. */
export declare function isPlainArray(value: unknown): boolean;
export declare function isArrayBuffer(value: unknown): boolean;
/** The place of its class in `TYPED_ARRAYS` of `src/ir/native.ts`, or -1. */
export declare function typedKind(value: unknown): number;
export declare function storeConverted(array: object, index: number, value: unknown): void;

export declare function newSymbol(description: string | undefined): symbol;
export declare function descriptionOf(symbol: symbol): string | undefined;

export declare function globalObject(): Properties;
/** The object that a literal path led to before the program ran, as `src/sandbox/realm.ts` names it. */
export declare function builtIn(path: string): Properties;
/** Whether the program may make a regular expression from text. */
export declare function buildsPatterns(): boolean;
/** Whether the flags of a regular expression have this one. */
export declare function hasFlag(flags: string, flag: string): boolean;
