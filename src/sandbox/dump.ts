// Describes the context's heap as a flat list. It runs none of the program's code.
import { types } from "node:util";
import {
  ACCESSOR,
  type Cause,
  CONFIGURABLE,
  ENUMERABLE,
  type HeapObject,
  type HeapProperty,
  type HeapValue,
  type Interior,
  newHeapObject,
  ORDINARY,
  WRITABLE,
} from "../ir/heap.js";
import { hiddenName } from "../ir/source.js";
import type { Bindings, Probe, Probes, Registry } from "./protocol.js";
import { type BuiltIn, changedKeys, descriptorsOf, WELL_KNOWN_SYMBOLS } from "./realm.js";

/** Stands for an object of the list, so that no chain of them is too deep to send. */
export interface Reference {
  readonly reference: number;
}

const TYPED_ARRAY: object = Object.getPrototypeOf(Int8Array.prototype);
/** The prototypes of objects with a state that cannot be read. */
const EXOTIC = /^(Intl\.|WeakRef|FinalizationRegistry|Promise|%\w+Iterator%|%Generator%)/;
const MOST_HOLES = 2 ** 20;

/** Uses the host's own getters and methods, which the program cannot have replaced. */
function slot<Value>(prototype: object, name: PropertyKey, object: object): Value {
  const value: unknown = Reflect.get(prototype, name, object);
  return (typeof value === "function" ? value.call(object) : value) as Value;
}

function flagsOf({ writable, enumerable, configurable }: PropertyDescriptor): number {
  const access = writable === undefined ? ACCESSOR : writable ? WRITABLE : 0;
  return access | (enumerable ? ENUMERABLE : 0) | (configurable ? CONFIGURABLE : 0);
}

function isIndex(key: string | symbol): key is string {
  return typeof key === "string" && String(Number(key) >>> 0) === key;
}

function constructs(value: object): boolean {
  try {
    return Reflect.construct(Object, [], value as ObjectConstructor) !== undefined;
  } catch {
    return false;
  }
}

/** Listing the keys of a longer typed array would take more memory than set-up has. */
const LONGEST_LISTED = 2 ** 22;

function namedDescriptorsOf(array: object, length: number): ReturnType<typeof descriptorsOf> {
  const keys = length > LONGEST_LISTED ? [] : Reflect.ownKeys(array).slice(length);
  return descriptorsOf(array, keys);
}

function exotic(name: string): Interior {
  return { kind: "opaque", cause: { kind: "exotic", name } };
}

export class Dump {
  readonly objects: HeapObject[] = [];
  hasFunctionOfText = false;
  private readonly references = new Map<unknown, Reference>();
  private readonly pending: (() => HeapObject)[] = [];
  private readonly captured = new Map<Probes, Bindings>();
  /** Each variable that can change now holds one of these, which tells it from all others. */
  private readonly cells = new Set<unknown>();

  constructor(
    private readonly registry: Registry,
    private readonly builtIns: ReadonlyMap<object, BuiltIn>,
    private readonly isUsers: (site: string) => boolean,
  ) {}

  valueOf(value: unknown): HeapValue {
    if (Object(value) !== value && typeof value !== "symbol") return value as HeapValue;
    return this.refer(value, () => this.describe(value as object | symbol));
  }

  bindingsOf(probes: Probes, isUsers: boolean): Bindings {
    const bindings =
      this.captured.get(probes) ?? Array.from(probes(), (probe) => this.probe(probe, isUsers));
    this.captured.set(probes, bindings);
    return bindings;
  }

  /** Describes all that the values given so far lead to. */
  finish(): void {
    for (const describe of this.pending) this.objects.push(describe());
  }

  private refer(value: unknown, describe: () => HeapObject): HeapObject {
    const reference = this.references.get(value) ?? { reference: this.pending.push(describe) - 1 };
    this.references.set(value, reference);
    return reference as unknown as HeapObject;
  }

  private objectOf(value: unknown): HeapObject {
    return this.valueOf(value) as HeapObject;
  }

  private probe([name, read, write]: Probe, isUsers: boolean): Bindings[number] {
    let held: unknown;
    try {
      held = read();
    } catch {
      const cause: Cause = { kind: "exotic", name: `\`${name}\`, which never got a value,` };
      return [name, this.refer({}, () => newHeapObject({ kind: "opaque", cause }))];
    }
    if (!write || this.cells.has(held)) return [name, this.valueOf(held)];
    const marker = Symbol();
    this.cells.add(marker);
    write(marker);
    const cell = (): Interior => ({ kind: "cell", name, value: this.valueOf(held), isUsers });
    return [name, this.refer(marker, () => newHeapObject(cell()))];
  }

  private keyOf(key: string | symbol): string {
    if (typeof key === "string") return key;
    const { reference } = this.valueOf(key) as unknown as Reference;
    return WELL_KNOWN_SYMBOLS.get(key) ?? hiddenName(`@${reference}`);
  }

  private describe(value: object | symbol): HeapObject {
    if (typeof value === "symbol") {
      const { description } = value;
      const registered = Symbol.keyFor(value) !== undefined;
      return newHeapObject({ kind: "symbol", key: this.keyOf(value), description, registered });
    }
    const builtIn = this.builtIns.get(value);
    const interior = this.interiorOf(value, builtIn !== undefined);
    if (interior.kind === "opaque") return newHeapObject(interior);
    const skipsIndexes =
      (interior.kind === "array" && interior.elements) || types.isStringObject(value);
    const isTyped = interior.kind === "view" && interior.name !== "DataView";
    const descriptors = isTyped ? namedDescriptorsOf(value, interior.length) : descriptorsOf(value);
    const properties = new Map<string, HeapProperty>();
    for (const [key, descriptor] of descriptors) {
      if (skipsIndexes && isIndex(key)) continue;
      properties.set(this.keyOf(key), this.propertyOf(value, key, descriptor));
    }
    for (const read of builtIn ? [] : this.registry.privateReaders) {
      for (const [name, field] of read(value) || [])
        properties.set(hiddenName(name), { flags: WRITABLE, value: this.valueOf(field) });
    }
    return {
      interior,
      properties,
      prototype: this.valueOf(Reflect.getPrototypeOf(value)) as HeapObject | null,
      extensible: Reflect.isExtensible(value),
      builtIn: builtIn?.path,
      changed:
        builtIn && changedKeys(builtIn.descriptors, descriptors).map((key) => this.keyOf(key)),
    };
  }

  private propertyOf(holder: object, key: PropertyKey, given: PropertyDescriptor): HeapProperty {
    const flags = flagsOf(given);
    // A stack names the sandbox's own files.
    if (key === "stack" && types.isNativeError(holder))
      return { flags: WRITABLE | CONFIGURABLE, value: "" };
    if (!(flags & ACCESSOR)) return { flags, value: this.valueOf(given.value) };
    if (this.registry.namespaces.has(holder))
      return { flags: ENUMERABLE, value: this.probe([String(key), () => given.get?.()], false)[1] };
    return { flags, getter: this.objectOf(given.get), setter: this.objectOf(given.set) };
  }

  private interiorOf(value: object, isBuiltIn: boolean): Interior {
    const { registry } = this;
    const cause = registry.opaque.get(value);
    if (cause) return { kind: "opaque", cause: { ...cause } };
    if (typeof value === "function" && isBuiltIn)
      return { kind: "native", constructs: constructs(value) };
    if (types.isProxy(value)) return exotic("a `Proxy`");
    if (typeof value === "function") return this.functionOf(value);
    if (Array.isArray(value)) return this.arrayOf(value);
    const [name, ...values] = registry.web.get(value)?.() ?? [];
    if (name) return { kind: "web", name, values: values.map((each) => this.valueOf(each)) };
    const kind = this.builtIns.get(Reflect.getPrototypeOf(value) ?? {})?.path ?? "";
    if (types.isGeneratorObject(value)) return exotic("a generator that has been started");
    const isPrototype =
      isBuiltIn || (kind === "%Generator%" && Reflect.ownKeys(value).length === 0);
    if (!isPrototype && EXOTIC.test(kind))
      return exotic(`an instance of \`${kind.replace(/\.prototype$|%/g, "")}\``);
    return this.tableOf(value) ?? this.dataOf(value);
  }

  private functionOf(value: object): Interior {
    const closure = this.registry.closures.get(value);
    if (closure) {
      const { site, probes, home } = closure;
      const captured = this.bindingsOf(probes, this.isUsers(site));
      return { kind: "closure", site, captured, home: this.objectOf(home) };
    }
    const bound = this.registry.bound.get(value);
    this.hasFunctionOfText ||= !bound;
    if (!bound) return exotic("a function that was made from text");
    const [target, receiver, ...values] = Array.from(bound, (each) => this.valueOf(each));
    return { kind: "bound", target: target as HeapObject, receiver, values };
  }

  private arrayOf(array: unknown[]): Interior {
    const { length } = array;
    const usual = Object.isFrozen(array) ? ENUMERABLE : ORDINARY;
    const own = [...descriptorsOf(array)].filter(([key]) => isIndex(key));
    if (length - own.length > MOST_HOLES || own.some(([, each]) => flagsOf(each) !== usual))
      return { kind: "array", length };
    const elements = new Array<HeapValue>(length);
    for (const [key, { value }] of own) elements[Number(key)] = this.valueOf(value);
    return { kind: "array", length, elements };
  }

  private tableOf(value: object): Interior | undefined {
    const table = (name: Interior<"table">["name"], pairs: Iterable<unknown[]>): Interior => {
      const entries = Array.from(
        pairs,
        ([key, item]) => [this.valueOf(key), this.valueOf(item)] as const,
      );
      return { kind: "table", name, entries };
    };
    if (types.isMap(value)) return table("Map", slot(Map.prototype, "entries", value));
    if (types.isSet(value)) {
      const keys = slot<Iterable<unknown>>(Set.prototype, "keys", value);
      return table(
        "Set",
        Array.from(keys, (key) => [key]),
      );
    }
    if (!types.isWeakMap(value) && !types.isWeakSet(value)) return undefined;
    const kind = types.isWeakMap(value) ? WeakMap : WeakSet;
    const added = this.registry.weakEntries.get(value) ?? new Map();
    const pairs = [...slot<Iterable<[object]>>(Map.prototype, "entries", added)];
    const kept = pairs.filter(([key]) => kind.prototype.has.call(value, key));
    return table(kind === WeakMap ? "WeakMap" : "WeakSet", kept);
  }

  private dataOf(value: object): Interior {
    if (types.isDate(value)) return { kind: "date", time: slot(Date.prototype, "getTime", value) };
    if (types.isNativeError(value)) return { kind: "error" };
    if (types.isRegExp(value)) {
      const { source, flags } = structuredClone(value);
      return { kind: "regExp", source, flags };
    }
    if (types.isSymbolObject(value))
      return { kind: "boxed", value: this.valueOf(slot(Symbol.prototype, "valueOf", value)) };
    if (types.isBoxedPrimitive(value))
      return { kind: "boxed", value: structuredClone(value).valueOf() as HeapValue };
    if (types.isArrayBuffer(value)) return { kind: "buffer", bytes: new Uint8Array(value).slice() };
    if (!ArrayBuffer.isView(value)) return { kind: "plain" };
    const isTyped = types.isTypedArray(value);
    const prototype = isTyped ? TYPED_ARRAY : DataView.prototype;
    return {
      kind: "view",
      name: isTyped ? slot(prototype, Symbol.toStringTag, value) : "DataView",
      buffer: this.objectOf(slot(prototype, "buffer", value)),
      offset: slot(prototype, "byteOffset", value),
      length: slot(prototype, isTyped ? "length" : "byteLength", value),
    };
  }
}
