// The heap that a program's top level leaves, from which its functions are compiled.
import type { Primitive } from "./source.js";

export type HeapValue = Primitive | HeapObject;

export const WRITABLE = 1;
export const ENUMERABLE = 2;
export const CONFIGURABLE = 4;
export const ACCESSOR = 8;
/** The attributes of a property that an assignment made. */
export const ORDINARY = WRITABLE | ENUMERABLE | CONFIGURABLE;

export interface HeapProperty {
  readonly flags: number;
  readonly value?: HeapValue;
  readonly getter?: HeapObject;
  readonly setter?: HeapObject;
}

/** A node of the source: the number of its module, and its start and end, joined by colons. */
export type Site = string;

/** Why set-up has no value to give. */
export interface Cause {
  readonly kind: "outside" | "clock" | "promise" | "unresolved" | "missing" | "exotic" | "error";
  readonly name: string;
  readonly detail?: string;
  readonly site?: Site;
}

interface Interiors {
  plain: object;
  /** Without `elements`, they are among the properties. */
  array: { length: number; elements?: readonly HeapValue[] };
  closure: {
    site: Site;
    /** The variables around it that it names. One that can still change is a `cell`. */
    captured: readonly (readonly [name: string, value: HeapValue])[];
    /** The object on which a method was written, where `super` starts. */
    home?: HeapObject;
  };
  /** A function of the engine's. */
  native: { constructs: boolean };
  bound: { target: HeapObject; receiver: HeapValue; values: readonly HeapValue[] };
  cell: { name: string; value: HeapValue; isUsers: boolean };
  /** `key` is the hidden name that stands for it among properties. */
  symbol: { key: string; description?: string; registered: boolean };
  table: {
    name: "Map" | "Set" | "WeakMap" | "WeakSet";
    entries: readonly (readonly [HeapValue, HeapValue])[];
  };
  /** A time that came from the clock is an opaque object. The date can still be given another. */
  date: { time: number | HeapObject };
  regExp: { source: string; flags: string };
  error: object;
  boxed: { value: HeapValue };
  buffer: { bytes: Uint8Array };
  /** A typed array or a `DataView`, whose length is in its own elements. */
  view: { name: string; buffer: HeapObject; offset: number; length: number };
  /** An instance of one of the web's classes, by the arguments that make its equal. */
  web: { name: string; values: readonly HeapValue[] };
  opaque: { cause: Cause };
}

export type Interior<Kind extends keyof Interiors = keyof Interiors> = {
  [Each in Kind]: { readonly kind: Each } & Readonly<Interiors[Each]>;
}[Kind];

export interface HeapObject {
  interior: Interior;
  prototype: HeapObject | null;
  /** In JavaScript's order. Symbols and private names have hidden names. */
  readonly properties: Map<string, HeapProperty>;
  readonly extensible: boolean;
  /** The path of a built-in, such as `Array.prototype.slice` or `Map.prototype.get size`. */
  readonly builtIn?: string;
  /** The keys of a built-in that set-up added, changed or deleted. */
  changed?: readonly string[];
}

export function isHeapObject(value: HeapValue): value is HeapObject {
  return typeof value === "object" && value !== null;
}

export function newHeapObject(interior: Interior, prototype: HeapObject | null = null): HeapObject {
  return { interior, prototype, properties: new Map(), extensible: true };
}

export function isCallable({ interior }: HeapObject): boolean {
  return interior.kind === "closure" || interior.kind === "native" || interior.kind === "bound";
}

/** The object and its prototypes, nearest first. */
export function chainOf(object: HeapObject | null): HeapObject[] {
  const chain: HeapObject[] = [];
  for (let each = object; each; each = each.prototype) chain.push(each);
  return chain;
}

/** The value of an own property, if that is an object. */
export function objectAt(object: HeapObject | undefined, key: string): HeapObject | undefined {
  const value = object?.properties.get(key)?.value;
  return isHeapObject(value) ? value : undefined;
}

/** What an object holds as data, without its prototype, its accessors and what it captures. */
export function contentsOf({ interior, properties }: HeapObject): HeapValue[] {
  const values = [...properties.values()].map(({ value }) => value);
  if (interior.kind === "array") return values.concat(interior.elements ?? []);
  if (interior.kind === "table") return values.concat(interior.entries.flat());
  if (interior.kind === "view") return [...values, interior.buffer];
  return interior.kind === "cell" ? [interior.value] : values;
}

/** The objects that `roots` lead to by `next`, themselves included. */
export function reachableFrom(
  roots: Iterable<HeapValue>,
  next: (object: HeapObject) => Iterable<HeapValue> = contentsOf,
): Set<HeapObject> {
  const reached = new Set([...roots].filter(isHeapObject));
  for (const object of reached) {
    for (const value of next(object)) if (isHeapObject(value)) reached.add(value);
  }
  return reached;
}
