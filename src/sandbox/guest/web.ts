import type { Seal } from "../protocol.js";

/**
 * Gives the context the web's functions that a UDF can use. They run in the host, by `web.ts`, and
 * values pass as JSON. `outline` is that file's `WEB_OUTLINE`, as JSON.
 */
export function addWeb({ ask, registry }: Seal, outline: string): void {
  type Outline = Record<string, { length: number; methods: string[]; accessors: string[] }>;
  const { parse, stringify } = JSON;
  const handles = new WeakMap<object, number>();
  const objects = new Map<number, object>();
  const classes = new Map<string, { prototype: object }>();

  function adopt(object: object, name: string, handle: number): object {
    handles.set(object, handle);
    objects.set(handle, object);
    registry.web.set(object, () => [name, ...(send("arguments", object) as unknown[])]);
    return object;
  }

  function encode(_: string, value: unknown): unknown {
    if (value === undefined) return { $: "undefined" };
    if (typeof value !== "object" || value === null) return value;
    if (handles.has(value)) return { $: "handle", handle: handles.get(value) };
    const view = value instanceof ArrayBuffer ? new DataView(value) : value;
    if (!ArrayBuffer.isView(view)) return value instanceof Map ? [...value] : value;
    return {
      $: "bytes",
      bytes: [...new Uint8Array(view.buffer, view.byteOffset, view.byteLength)],
    };
  }

  function decode(_: string, value: { $?: string; name: string; handle: number } | null): unknown {
    if (value?.$ === "bytes") return new Uint8Array(Reflect.get(value, "bytes"));
    if (value?.$ !== "handle") return value;
    const { name, handle } = value;
    const prototype = classes.get(name)?.prototype ?? null;
    return objects.get(handle) ?? adopt(Object.create(prototype), name, handle);
  }

  function send(action: string, ...values: unknown[]): unknown {
    // `stringify` would first ask a URL for its `toJSON`, which comes back here.
    const request = stringify([action, ...values.map((each) => encode("", each))], encode);
    const { value, error, message } = parse(ask("web", request), decode);
    if (error) throw new (error === "RangeError" ? RangeError : TypeError)(message);
    return value;
  }

  function define(holder: object, key: PropertyKey, value: unknown, name = String(key)): void {
    if (typeof value === "function") Object.defineProperty(value, "name", { value: name });
    Object.defineProperty(holder, key, { value, writable: true, configurable: true });
  }

  function addMembers(prototype: object, { methods, accessors }: Outline[string]): void {
    for (const name of methods) {
      const { method } = {
        method(this: object, ...values: unknown[]): unknown {
          if (name !== "forEach") {
            const result = send("call", this, name, ...values);
            return /^(keys|values|entries)$/.test(name) ? (result as []).values() : result;
          }
          for (const [key, value] of this as Iterable<[string, string]>)
            Reflect.apply(values[0] as () => void, values[1], [value, key, this]);
          return undefined;
        },
      };
      define(prototype, name, method);
      if (name === "entries") define(prototype, Symbol.iterator, method, name);
    }
    for (const name of accessors) {
      Object.defineProperty(prototype, name, {
        get(this: object) {
          return send("get", this, name);
        },
        set(this: object, value: unknown) {
          send("set", this, name, value);
        },
        configurable: true,
      });
    }
  }

  for (const [name, members] of Object.entries(parse(outline) as Outline)) {
    const made = class {
      constructor(...values: unknown[]) {
        adopt(this, name, send("construct", name, ...values) as number);
      }
    };
    classes.set(name, made);
    define(globalThis, name, made);
    Object.defineProperty(made, "length", { value: members.length });
    Object.defineProperty(made.prototype, Symbol.toStringTag, { value: name, configurable: true });
    addMembers(made.prototype, members);
  }
  define(URL, "canParse", (...values: unknown[]) => send("canParse", ...values));
  for (const name of ["atob", "btoa"])
    define(globalThis, name, (text: unknown) => send(name, `${text}`));

  function clone(value: unknown, copies: Map<unknown, unknown>): unknown {
    if (typeof value === "function" || typeof value === "symbol")
      throw new TypeError(`${String(value)} could not be cloned.`);
    if (typeof value !== "object" || value === null) return value;
    if (copies.has(value)) return copies.get(value);
    const keep = <Copy>(copy: Copy): Copy => (copies.set(value, copy), copy);
    if (value instanceof Date) return keep(new Date(+value));
    if (value instanceof RegExp) return keep(new RegExp(value));
    if (value instanceof ArrayBuffer) return keep(value.slice(0));
    if (ArrayBuffer.isView(value)) {
      const length: number = Reflect.get(value, "length") ?? value.byteLength;
      const range = [clone(value.buffer, copies), value.byteOffset, length];
      return keep(Reflect.construct(value.constructor, range));
    }
    if (value instanceof Map || value instanceof Set) {
      const copy = keep(value instanceof Map ? new Map() : new Set());
      for (const [key, item] of value.entries()) {
        if (copy instanceof Map) copy.set(clone(key, copies), clone(item, copies));
        else copy.add(clone(key, copies));
      }
      return copy;
    }
    const copy = keep(Array.isArray(value) ? new Array(value.length) : {});
    for (const [key, item] of Object.entries(value)) {
      const ordinary = { writable: true, enumerable: true, configurable: true };
      Object.defineProperty(copy, key, { ...ordinary, value: clone(item, copies) });
    }
    return copy;
  }
  define(globalThis, "structuredClone", (value: unknown) => clone(value, new Map()));
}
