// Operations that the compiler carries out itself, in `src/ir/infer/intrinsics.ts`.
//
// The prelude is specialised for the types of each call. A test of a type costs nothing where the
// type is known, and the code on its other side is never compiled.
import type { TypedArray, Unit } from "./native.js";

/** A field of this type has no value until it is set, so `undefined` does not join its type. */
export type Unset = unknown;

/** Anything but a primitive. */
export declare function isObject(value: unknown): value is object;
export declare function isArray(value: unknown): value is unknown[];
export declare function isTypedArray(value: unknown): value is TypedArray;
/** `"Uint8Array"` and so on, as a constant. */
export declare function typedArrayName(value: unknown): string | undefined;
/** The array itself, which was made with this length, so that indexes below that need no test. */
export declare function withLength(array: TypedArray, length: unknown): TypedArray;
/** An object literal, a closure or an instance of a class. */
export declare function isPlainObject(value: unknown): value is object;
/** A plain object that keeps its properties in a table. */
export declare function isDictionary(value: unknown): boolean;
/** Whether its class or prototype has the member, whose name is a literal. */
export declare function inherits(value: unknown, name: string): boolean;

/** Whether `for...in` would list a key of its prototype. */
export declare function inheritsKeys(value: unknown): boolean;

// How a value is held, not what it is: a float may well be a whole number. They pick fast paths.
export declare function isHeldAsInteger(value: unknown): boolean;
export declare function isHeldAsFloat(value: unknown): boolean;
export declare function isHeldAsCharacter(value: unknown): boolean;
/** A string literal that is all ASCII. */
export declare function isKnownAscii(value: unknown): boolean;
/** A string literal that does not contain `part`, which is a literal too. */
export declare function isKnownWithout(value: unknown, part: string): value is string;
export declare function mayHaveHoles(array: unknown): boolean;
export declare function mayShrink(array: unknown): boolean;
/** An array that `joinTexts` can take. */
export declare function holdsOnlyTexts(array: unknown): boolean;
/**
 * Sorts plain numbers for a comparer that only subtracts them, and else gives `undefined`.
 * It does nothing, and gives false, if the outcome would depend on the order of the comparisons.
 */
export declare function sortNumbers(items: unknown, compare: unknown): boolean | undefined;
export declare function joinTexts(texts: readonly unknown[], separator: string): string;
/** A number that no other object has, or a constant 0 if the value's type cannot hold itself. */
export declare function cycleAddress(value: unknown): number;
/** Whether the value is a constant of the compiler. */
export declare function isKnown(value: unknown): boolean;
/** `text.includes(part)` as a constant, or `undefined` unless the text is one. */
export declare function knownToInclude(text: string, part: string): boolean | undefined;
/** Whether it is a literal in which each `$` starts `$&`, or names one of so many groups by one digit. */
export declare function namesOnlyGroups(template: unknown, groupCount: number): template is string;

/** `items[index]` of an array, typed array or string, for an index below its length. */
export declare function elementAt<Item>(items: ArrayLike<Item>, index: number): Item;
/** As `elementAt`, for an element of an array that is no hole. */
export declare function presentElement<Item>(items: readonly Item[], index: number): Item;
export declare function hasElement(items: readonly unknown[], index: number): boolean;
/** `items[index] = item`, for an index below its length. */
export declare function storeElement<Item>(items: ArrayLike<Item>, index: number, item: Item): void;
export declare function pushElement<Item>(items: Item[], item: Item): void;
/** Gives an empty array `count` of the item. */
export declare function repeatElement<Item>(items: Item[], item: Item, count: number): void;
export declare function popElement<Item>(items: Item[]): Item | undefined;
export declare function insertElement<Item>(items: Item[], index: number, item: Item): void;
export declare function removeElements(items: unknown[], start: number, count: number): void;
export declare function swapElements(items: unknown[], first: number, second: number): void;
export declare function reverseElements(items: unknown[], start: number, end: number): void;
export declare function reserveElements(items: unknown[], capacity: number): void;
/** Cuts the array, or fills it with holes. From then on it may have holes. */
export declare function resizeArray(items: unknown[], length: number): void;
/** The plain object that holds the named properties of an array, if it has any. */
export declare function propertiesOf(items: unknown): Record<string, unknown> | undefined;
/** Whether the program can see the named properties of the array. */
export declare function isInspected(items: unknown[]): boolean;
export declare function attachProperties(items: unknown[], properties: object): void;

/** A hash table in order of insertion, whose keys are equal as those of a `Map` are. */
export interface Table<Key, Value> {
  readonly entry: [Key, Value];
}
export declare function newTable<Key, Value>(): Table<Key, Value>;
export declare function tableGet<Key, Value>(table: Table<Key, Value>, key: Key): Value | undefined;
export declare function tableHas<Key>(table: Table<Key, unknown>, key: Key): boolean;
export declare function tableSet<Key, Value>(
  table: Table<Key, Value>,
  key: Key,
  value: Value,
): void;
export declare function tableDelete<Key>(table: Table<Key, unknown>, key: Key): boolean;
export declare function tableSize(table: Table<unknown, unknown>): number;
export declare function tableClear(table: Table<unknown, unknown>): void;
/** The cursor of the first entry at or after `cursor`, or -1. It survives changes to the table. */
export declare function tableSeek(table: Table<unknown, unknown>, cursor: number): number;
export declare function tableKeyAt<Key>(table: Table<Key, unknown>, cursor: number): Key;
export declare function tableValueAt<Value>(table: Table<unknown, Value>, cursor: number): Value;

/** The table of a plain object, which this makes a dictionary. */
export declare function entriesOf(object: object): Table<string, unknown>;
/** Visits each property of an object that is no dictionary, with its name as a constant. */
export declare function eachField(
  object: object,
  visit: (name: string, value: unknown) => void,
): void;
export declare function hasOwn(value: unknown, key: unknown): boolean;
export declare function prototypeOf(value: unknown): unknown;
/** A prototype's own getter or setter, if the key is a constant. */
export declare function ownAccessor(prototype: unknown, key: unknown, role: "get" | "set"): unknown;
/** Makes a later change to the value a compile error. */
export declare function freeze<Value>(value: Value): Value;

export declare function callWith(
  callee: unknown,
  receiver: unknown,
  values: readonly unknown[],
): unknown;
export declare function unitCode(unit: Unit): number;
export declare function unitOfCode(code: number): Unit;
/** ToIntegerOrInfinity, with the infinities held at the largest safe integers. */
export declare function toInteger(value: unknown): number;
export declare function multiplyBits(left: number, right: number): number;
/** Leaves a value to the end of the call, which frees all at once. As its last use, it saves a drop. */
export declare function abandon(value: unknown): void;
/** Whether a `try` encloses this call, so that the program could read what is thrown here. */
export declare function mayBeCaught(): boolean;
export declare function isLogging(): boolean;

// The arguments of these are string literals.
/** Throws a built-in error, as `throw new TypeError("literal")` also does at no cost in size. */
export declare function raise(name: string, message: string): never;
/** Ends the call with an error that no `catch` can stop. */
export declare function fail(name: string, message: string): never;
/** Ends the call, for what Node can do and udfc cannot. */
export declare function failUnsupported(what: string): never;
/** As `failUnsupported`, for what the general form does. A package is compiled in that instead. */
export declare function lacks(what: string): never;
/** Has the module compiled in the general form, if the types let this be reached. */
export declare function generalise(what: string): never;
/** A compile error at the user's call, if the types let it be reached. */
export declare function refuse(name: string, advice?: string): never;
