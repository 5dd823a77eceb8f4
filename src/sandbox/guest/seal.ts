// Each function of this folder is copied into the context as text, so it can name nothing outside itself.
import type { Cause, Site } from "../../ir/heap.js";
import type { Host, Registry, Seal } from "../protocol.js";

/** Takes the clock and randomness from the context, and makes it keep what its engine would hide. */
export function seal(host: Host, world: 0 | 1): Seal {
  const { apply, construct } = Reflect;
  const { toString } = Function.prototype;
  const registry: Registry = {
    closures: new WeakMap(),
    bound: new WeakMap(),
    opaque: new WeakMap(),
    namespaces: new WeakSet(),
    weakEntries: new WeakMap(),
    web: new WeakMap(),
    privateReaders: [],
  };
  // The registry must not see its own use of the methods that are replaced below.
  for (const table of Object.values(registry)) {
    for (const name of ["get", "set", "has", "add"]) table[name] &&= table[name].bind(table);
  }

  function ask(request: string, detail: string): string {
    try {
      return host(`${request}`, `${detail}`);
    } catch {
      // What the host throws is an object of its own realm.
      throw new RangeError("Maximum call stack size exceeded");
    }
  }

  function touch(cause: Cause): never {
    state.touched ??= { site: state.site, ...cause };
    throw new Error(`${cause.name} is not available during set-up`);
  }

  /** It can be held, passed on and taken apart. Any other use ends the statement. */
  function opaque(given: Cause): unknown {
    const cause = { site: state.site, ...given };
    const stop = (): never => touch(cause);
    const get = (_: unknown, key: string | symbol): unknown => {
      if (key === Symbol.iterator) return () => new Array(64).fill(value).values();
      return key === Symbol.toPrimitive ? stop : value;
    };
    const traps = { get, apply: stop, construct: stop, set: stop, has: stop, ownKeys: stop };
    const value: object = new Proxy(function () {}, traps);
    registry.opaque.set(value, cause);
    return value;
  }

  function siteOf(value: unknown): Site | undefined {
    if (typeof value !== "function") return undefined;
    const marked = /"@udfc (\d+:\d+:\d+)";\s*\}$/.exec(apply(toString, value, []).slice(-80));
    return registry.closures.get(value)?.site ?? marked?.[1];
  }

  const state: Seal = {
    registry,
    touched: undefined,
    site: undefined,
    inPackage: false,
    isConfiguring: false,
    chance: undefined,
    ask,
    touch,
    opaque,
    siteOf,
  };

  type Call = (run: () => never, receiver: never, values: never[]) => unknown;
  /** A proxy keeps the name and length of what it stands for. */
  function intercept(holder: object, name: string, call: Call): void {
    const trap = (target: () => never, receiver: never, values: never[]): unknown =>
      call(() => apply(target, receiver, values) as never, receiver, values);
    Reflect.set(holder, name, new Proxy(Reflect.get(holder, name), { apply: trap }));
  }

  function guardConstructor(
    name: string,
    check: (values: unknown[], called: boolean) => void,
    finish = (made: object): object => made,
  ): void {
    const original = Reflect.get(globalThis, name) as { (): object; prototype: object };
    const guarded: object = new Proxy(original, {
      apply: (_, receiver, values) => (
        check(values, true),
        finish(apply(original, receiver, values))
      ),
      construct(_, values, target) {
        check(values, false);
        return target === guarded
          ? finish(construct(original, values))
          : construct(original, values, target);
      },
    });
    Reflect.set(original.prototype, "constructor", guarded);
    Reflect.set(globalThis, name, guarded);
  }

  /**
   * A package often reads these for nothing that lasts, while it loads or takes a plugin. Comparing
   * the two worlds shows what does.
   */
  let draws = 0;
  function draw(name: string): number {
    const isOfPackage = state.inPackage || (state.isConfiguring && ask("isPackageRunning", ""));
    if (!isOfPackage) touch({ kind: "clock", name });
    state.chance ??= { kind: "clock", name, site: state.site };
    return draws++;
  }
  const [start, step] =
    world === 0 ? [Date.UTC(1971, 0, 4), 1] : [Date.UTC(2198, 11, 29, 23, 58, 57, 456), 3];
  const now = (name: string): number => start + step * draw(name);
  intercept(Math, "random", () => {
    const fraction = (1e-9 + draw("Math.random") * 0.6180339887498949) % 1;
    return world === 0 ? fraction : 1 - fraction;
  });
  intercept(Date, "now", () => now("Date.now"));
  guardConstructor("Date", (values, called) => {
    if (called) touch({ kind: "clock", name: "Date()" });
    if (values.length === 0) values.push(now("new Date()"));
  });
  for (const name of ["WebAssembly", "SharedArrayBuffer", "Atomics"])
    Reflect.deleteProperty(globalThis, name);
  Reflect.set(Intl, "DateTimeFormat", opaque({ kind: "clock", name: "Intl.DateTimeFormat" }));

  // The engine's limit on its heap does not count buffers.
  for (const name of Object.getOwnPropertyNames(globalThis)) {
    if (!/.Array$|^ArrayBuffer$/.test(name)) continue;
    const width: number = Reflect.get(globalThis, name).BYTES_PER_ELEMENT ?? 1;
    guardConstructor(name, ([length]) => {
      if (typeof length === "number" && length > 2 ** 16) ask("reserve", `${length * width}`);
    });
  }

  guardConstructor(
    "Function",
    () => undefined,
    (made) => state.remake?.(apply(toString, made, [])) ?? made,
  );
  for (const each of [function* () {}, async function () {}, async function* () {}])
    Object.setPrototypeOf(each.constructor, Function);

  intercept(Function.prototype, "toString", (run, receiver) => {
    const site = siteOf(receiver);
    return site === undefined ? run() : ask("source", site);
  });
  intercept(Function.prototype, "bind", (run, receiver, [self, ...values]) => {
    const made = run();
    registry.bound.set(made, [receiver, self, ...values]);
    return made;
  });
  const record: Call = (run, receiver, [key, value]) => {
    const outcome = run();
    const entries = registry.weakEntries.get(receiver) ?? new Map();
    registry.weakEntries.set(receiver, entries.set(key, value));
    return outcome;
  };
  intercept(WeakMap.prototype, "set", record);
  intercept(WeakSet.prototype, "add", record);

  const ignore = (): void => undefined;
  for (const name of Object.keys(console)) Reflect.set(console, name, ignore.bind(undefined));
  Reflect.set(globalThis, "global", globalThis);
  return state;
}
