// What the module holds of each object of the heap. Methods that no code could name are left out.
import { required } from "../diagnostics/diagnostic.js";
import { constant, literal, operate, plainValue } from "../ir/build.js";
import { knownConstant } from "../ir/built-ins.js";
import {
  ACCESSOR,
  CONFIGURABLE,
  ENUMERABLE,
  type HeapObject,
  type HeapProperty,
  type HeapValue,
  isCallable,
  isHeapObject,
  newHeapObject,
  objectAt,
  WRITABLE,
} from "../ir/heap.js";
import {
  type ClassDefinition,
  type Expression,
  hiddenName,
  hook,
  type Library,
  type Realm,
} from "../ir/source.js";
import type { BuiltIns } from "./built-ins.js";
import { isIndex } from "./keys.js";

/** Its value is the text of the error with which reading it ends the call. */
export const MISSING = 16;

/** Stands for what set-up has no value for, where no property can say so. */
export const NO_VALUE: HeapObject = newHeapObject({
  kind: "opaque",
  cause: { kind: "exotic", name: "a value" },
});

const LEFT_OUT =
  "a method that the source never names cannot be reached by a computed key in the database";

/** What every function has, and the runtime can make when it is asked for. */
const USUAL_KEYS = ["length", "name", "prototype", "arguments", "caller"];

/** The object as the runtime stores it. */
export interface Stored {
  readonly properties: Map<string, HeapProperty>;
  /** The properties that are kept only once they are live. */
  readonly waiting: Map<string, HeapProperty>;
  /** Steps of set-up that finish it. */
  readonly steps: Expression[];
}

function isUsualFunction(object: HeapObject): boolean {
  const prototype = objectAt(object, "prototype");
  const hasUsualPrototype =
    !prototype ||
    (prototype.properties.size <= 1 &&
      prototype.extensible &&
      !!prototype.prototype?.builtIn &&
      object.properties.get("prototype")?.flags === WRITABLE &&
      (objectAt(prototype, "constructor") === object ||
        prototype.prototype.builtIn === "%Generator%"));
  const { flags, value } = object.properties.get("name") ?? {};
  return (
    isCallable(object) &&
    object.extensible &&
    hasUsualPrototype &&
    flags === CONFIGURABLE &&
    typeof value === "string" &&
    object.properties.get("length")?.flags === CONFIGURABLE &&
    [...object.properties.keys()].every((key) => USUAL_KEYS.includes(key))
  );
}

export class Contents {
  private readonly stubs = new Map<HeapObject, HeapObject>();

  constructor(
    private readonly library: Library,
    private readonly realm: Realm,
    private readonly builtIns: BuiltIns,
  ) {}

  /** Whether the runtime can make its properties from its code. */
  isLazy(object: HeapObject, isHeld: (object: HeapObject) => boolean): boolean {
    const prototype = objectAt(object, "prototype");
    if (isCallable(object) && object.properties.size === 0 && !object.builtIn)
      return object.interior.kind === "native";
    return (
      object.interior.kind !== "bound" &&
      isUsualFunction(object) &&
      !(prototype && isHeld(prototype))
    );
  }

  of(object: HeapObject): Stored {
    const stored: Stored = { properties: new Map(), waiting: new Map(), steps: [] };
    const isUsual = isUsualFunction(object) && object.interior.kind !== "bound";
    const holdsMethods =
      object.builtIn !== undefined || isCallable(object) || this.realm.isPrototype(object);
    for (const [key, property] of object.properties) {
      if (object.interior.kind === "array" && key === "length") continue;
      const { value, flags } = property;
      const isMethod =
        !!(flags & ACCESSOR) || (isHeapObject(value) && (isCallable(value) || !!value.builtIn));
      const isKept =
        key === "prototype" ||
        (key === "constructor" && !!object.builtIn) ||
        key.startsWith(hiddenName("@"));
      const waits =
        key === "prototype" ? isUsual : holdsMethods && isMethod && !isKept && !isIndex(key);
      stored.properties.set(
        key,
        waits ? this.placeholder(object, property) : this.checked(property),
      );
      if (waits) stored.waiting.set(key, property);
    }
    this.addInterior(object, stored);
    return stored;
  }

  /** A value that set-up does not have fails when it is read, and no sooner. */
  checked(property: HeapProperty): HeapProperty {
    const parts = [property.value, property.getter, property.setter].filter(isHeapObject);
    const problem = parts.map((each) => this.realm.problemOf(each)).find(Boolean);
    return problem ? { flags: property.flags | MISSING, value: problem.message } : property;
  }

  /** A function that is left out can still be tested and copied, but for the many of the built-ins. */
  private placeholder(holder: HeapObject, { flags, value }: HeapProperty): HeapProperty {
    const isSeen = !holder.builtIn || holder.builtIn === "Object.prototype";
    if (!isSeen || !isHeapObject(value) || !isCallable(value))
      return { flags: flags | MISSING, value: LEFT_OUT };
    // One stands for all of an object's, unless a computed key may find it and print it.
    const key = holder.builtIn ? value : holder;
    const stub =
      this.stubs.get(key) ??
      newHeapObject({ kind: "native", constructs: false }, this.builtIns.at("Function.prototype"));
    for (const name of holder.builtIn ? ["length", "name"] : [])
      stub.properties.set(name, required(value.properties.get(name), name));
    this.stubs.set(key, stub);
    return { flags, value: stub };
  }

  private addInterior(object: HeapObject, { properties, steps }: Stored): void {
    const { interior } = object;
    const hide = (key: string, value: HeapValue): void =>
      void properties.set(key, this.checked({ flags: WRITABLE, value }));
    const self: Expression = { kind: "heap", object };
    switch (interior.kind) {
      case "table":
        if (object.prototype) hide(this.builtIns.fieldOf(interior.name), this.inner(object));
        return;
      case "view":
        if (interior.name === "DataView")
          hide(
            this.builtIns.fieldOf("DataView"),
            newHeapObject(
              { ...interior, name: "Uint8Array" },
              this.builtIns.at("Uint8Array.prototype"),
            ),
          );
        return;
      case "date":
        return hide(this.builtIns.fieldOf("Date"), interior.time);
      case "error":
        return hide(hook("isError"), true);
      case "boxed":
        if (typeof interior.value === "string")
          interior.value
            .split("")
            .forEach((value, index) => properties.set(String(index), { flags: ENUMERABLE, value }));
        return hide(hook("primitive"), interior.value);
      case "bound":
        hide(hook("target"), interior.target);
        hide(hook("receiver"), interior.receiver);
        return hide(hook("values"), this.newArray(interior.values));
      case "regExp": {
        const pattern = this.realm.patternOf(interior.source, interior.flags);
        if (pattern.kind === "refuse")
          properties.set(hook("pattern"), { flags: MISSING, value: pattern.diagnostic.message });
        else
          steps.push(operate("putOwn", self, literal(hook("pattern")), pattern, literal(WRITABLE)));
        return;
      }
      case "web": {
        const { initialiser } = knownConstant(
          this.library.global(interior.name),
        ) as ClassDefinition;
        steps.push({
          kind: "call",
          callee: constant(initialiser),
          receiver: self,
          arguments: { values: interior.values.map(plainValue) },
        });
      }
    }
  }

  /** The table that a collection keeps. It has no prototype, which tells it from the collection. */
  private inner(collection: HeapObject): HeapObject {
    const table = newHeapObject(collection.interior);
    this.owners.set(table, collection);
    return table;
  }

  readonly owners = new Map<HeapObject, HeapObject>();

  newArray(elements: readonly HeapValue[]): HeapObject {
    return newHeapObject(
      { kind: "array", length: elements.length, elements },
      this.builtIns.at("Array.prototype"),
    );
  }
}
