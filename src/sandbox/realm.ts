// The built-ins of a context, by their paths, as they were before any module ran.
import { hook } from "../ir/source.js";

/** Evaluated in the context. These are the built-ins that no global leads to. */
export const UNNAMED_BUILT_INS = `(() => {
  const parent = Object.getPrototypeOf;
  return {
    "%TypedArray%": parent(Int8Array),
    "%GeneratorFunction%": parent(function* () {}).constructor,
    "%Generator%": parent(function* () {}).prototype,
    "%AsyncFunction%": parent(async function () {}).constructor,
    "%AsyncGeneratorFunction%": parent(async function* () {}).constructor,
    "%Iterator%": parent(parent([].values())),
    "%ArrayIterator%": parent([].values()),
    "%StringIterator%": parent(""[Symbol.iterator]()),
    "%MapIterator%": parent(new Map().values()),
    "%SetIterator%": parent(new Set().values()),
    "%RegExpStringIterator%": parent("".matchAll(/x/g)),
  };
})()`;

export const WELL_KNOWN_SYMBOLS: ReadonlyMap<symbol, string> = new Map(
  Object.getOwnPropertyNames(Symbol).flatMap((name) => {
    const value: unknown = Reflect.get(Symbol, name);
    return typeof value === "symbol" ? [[value, hook(name)] as const] : [];
  }),
);

type Descriptors = ReadonlyMap<string | symbol, PropertyDescriptor>;

export function descriptorsOf(object: object, keys = Reflect.ownKeys(object)): Descriptors {
  return new Map(keys.map((key) => [key, Reflect.getOwnPropertyDescriptor(object, key) ?? {}]));
}

export interface BuiltIn {
  readonly path: string;
  readonly descriptors: Descriptors;
}

/** Breadth first, so that each has its shortest path. A symbol is written as the prelude's `$name`. */
export function findBuiltIns(
  global: object,
  unnamed: object,
  isOpaque: (value: object) => boolean,
): Map<object, BuiltIn> {
  const found = new Map<object, BuiltIn>();
  const add = (value: unknown, path: string): void => {
    if (Object(value) !== value || found.has(value as object) || isOpaque(value as object)) return;
    found.set(value as object, { path, descriptors: descriptorsOf(value as object) });
  };
  add(global, "globalThis");
  for (const [path, value] of Object.entries(unnamed)) add(value, path);
  for (const [object, { path, descriptors }] of found) {
    const prefix = object === global ? "" : `${path}.`;
    for (const [key, { value, get, set }] of descriptors) {
      const name = typeof key === "string" ? key : WELL_KNOWN_SYMBOLS.get(key)?.slice(1);
      add(value, `${prefix}${name}`);
      add(get, `${prefix}get ${name}`);
      add(set, `${prefix}set ${name}`);
    }
  }
  return found;
}

export function changedKeys(before: Descriptors, after: Descriptors): (string | symbol)[] {
  const fields = ["value", "get", "set", "writable", "enumerable", "configurable"] as const;
  return [...new Set([...before.keys(), ...after.keys()])].filter((key) =>
    fields.some((field) => !Object.is(before.get(key)?.[field], after.get(key)?.[field])),
  );
}
