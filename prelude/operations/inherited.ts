// What a computed key finds on `Object.prototype`, as `seen[word]` does when the word is `constructor`.
// These stand in for the real things: they can be tested, compared and printed.
import { failUnsupported, type Table, tableGet, tableHas } from "../intrinsics.js";
import { byteAt, byteSize, findByte } from "../string/natives.js";

/** @rust string::is_listed */
export declare function isListed(name: string, names: string): boolean;

class InheritedMethod {
  readonly $key: string;

  constructor(key: string) {
    this.$key = key;
  }

  $standsIn(): void {}

  get name(): string {
    return this.$key === "constructor" ? "Object" : this.$key;
  }

  toString(): string {
    return `function ${this.name}() { [native code] }`;
  }
}

class InheritedPrototype {
  $standsIn(): void {}
}

const METHODS =
  "constructor toString valueOf hasOwnProperty isPrototypeOf propertyIsEnumerable toLocaleString " +
  "__defineGetter__ __defineSetter__ __lookupGetter__ __lookupSetter__";

/** Most keys that a table lacks are told from those names by their size or their first letter. */
function mayBeInherited(key: string): boolean {
  return byteSize(key) >= "valueOf".length && findByte("_chiptv", byteAt(key, 0), 0) >= 0;
}

export function entryByText(entries: Table<string, unknown>, key: string): unknown {
  const value = tableGet(entries, key);
  if (value !== undefined || !mayBeInherited(key)) return value;
  if (isListed(key, METHODS)) return tableHas(entries, key) ? undefined : new InheritedMethod(key);
  return key === "__proto__" && !tableHas(entries, key) ? new InheritedPrototype() : undefined;
}

/** Node would find a method here, and a module does not hold them by name. */
export function inheritedByText(_value: unknown, key: string, inherited: string): undefined {
  if (isListed(key, inherited)) failUnsupported("reading a built-in method by a computed key");
  return undefined;
}
