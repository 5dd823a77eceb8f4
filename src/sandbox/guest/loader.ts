import type { Cause, Site } from "../../ir/heap.js";
import type { Loaded, Probes, Registry, SandboxModule, Seal, SetUpRequest } from "../protocol.js";

export type ModuleOutline = Omit<SandboxModule, "code" | "text">;
/** A module's code, which takes `$udfc` and then what Node gives a CommonJS file. */
export type ModuleBody = (...values: unknown[]) => void;

/**
 * Runs the roots and all that they load. `src/frontend/setup/instrument.ts` writes the calls of
 * `$udfc`. A module with a syntax error has its message in place of a body.
 */
export function load(
  seal: Seal,
  request: string,
  bodies: readonly (ModuleBody | string)[],
): Loaded {
  interface Module extends ModuleOutline {
    readonly index: number;
    readonly common: { exports: unknown };
    readonly getters: Map<string, () => unknown>;
    readonly stars: string[];
    started?: boolean;
    namespace?: object;
    /** Stands for all its exports, once a statement that could have changed any was left. */
    failure?: Cause;
  }
  const { registry, opaque, touch, siteOf } = seal;
  const { defineProperty, getOwnPropertyDescriptors, keys, hasOwn } = Object;
  const given = JSON.parse(request) as Pick<SetUpRequest, "preloaded" | "roots" | "made"> & {
    modules: ModuleOutline[];
  };
  const modules = given.modules.map((outline, index): Module => {
    return { ...outline, index, common: { exports: {} }, getters: new Map(), stars: [] };
  });
  const steps: Site[] = [];
  const unfinished: [Site, Cause][] = [];
  const wanted: [number, string][] = [];
  const variables: (Probes | undefined)[] = [];
  let lastThrow: { value: unknown; site: Site } | undefined;

  function causeOf(thrown: unknown): Cause {
    if (seal.touched) return seal.touched;
    const site = lastThrow && lastThrow.value === thrown ? lastThrow.site : seal.site;
    if (!(thrown instanceof Error))
      return { kind: "error", name: "Uncaught", detail: String(thrown), site };
    const global = /^(\w+) is not defined$/.exec(thrown.message)?.[1];
    if (global && seal.ask("isGlobal", global)) return { kind: "outside", name: global, site };
    return { kind: "error", name: `${thrown.name}`, detail: `${thrown.message}`, site };
  }

  /** Ends the statement that is running. One that caught what `touch` threw is unfinished too. */
  function settle(cause = seal.touched): void {
    if (cause && seal.site) unfinished.push([seal.site, cause]);
    seal.touched = undefined;
  }

  function step(site: Site, onlyCalls = false): void {
    settle();
    seal.isConfiguring = onlyCalls;
    seal.site = site;
    steps.push(site);
    seal.ask("step", site);
  }

  function run(module: Module): Module {
    if (module.started) return module;
    module.started = true;
    const { site, touched, inPackage, isConfiguring } = seal;
    seal.inPackage = !module.isUsers;
    seal.touched = undefined;
    seal.site = `${module.index}:0:0`;
    const { common } = module;
    const place = opaque({ kind: "outside", name: "the path of a module" });
    const require = (specifier: unknown): unknown => required(module, `${specifier}`);
    const values =
      module.format === "commonjs" ? [common.exports, require, common, place, place] : [];
    try {
      const body = bodies[module.index] ?? "";
      if (typeof body === "string") throw new SyntaxError(body);
      Reflect.apply(body, values[0], [servicesOf(module), ...values]);
      settle();
    } catch (thrown) {
      settle((module.failure = causeOf(thrown)));
    }
    Object.assign(seal, { site, touched, inPackage, isConfiguring });
    if (site) seal.ask("step", site);
    return module;
  }

  function linked(from: Module, specifier: string): Module | Cause {
    const link = hasOwn(from.links, specifier) ? from.links[specifier] : undefined;
    if (link === undefined) wanted.push([from.index, specifier]);
    if (typeof link !== "number") return link ?? { kind: "unresolved", name: specifier };
    const module = run(modules[link] as Module);
    return module.failure ?? module;
  }

  function required(from: Module, specifier: string): unknown {
    const target = linked(from, specifier);
    if ("kind" in target) return opaque(target);
    return target.format === "commonjs" ? target.common.exports : namespaceOf(target);
  }

  function namesOf(module: Module, seen = new Set<Module>()): string[] {
    if (seen.has(module)) return [];
    seen.add(module);
    if (module.format === "commonjs") return ["default", ...keys(Object(module.common.exports))];
    const inherited = module.stars.flatMap((specifier) => {
      const target = linked(module, specifier);
      return "kind" in target ? [] : namesOf(target, seen).filter((name) => name !== "default");
    });
    return [...module.getters.keys(), ...inherited];
  }

  function getterOf(
    module: Module,
    name: string,
    seen: Module[] = [],
  ): (() => unknown) | undefined {
    if (module.format === "commonjs") {
      if (name === "default") return () => module.common.exports;
      return name in Object(module.common.exports)
        ? () => Object(module.common.exports)[name]
        : undefined;
    }
    let getter = module.getters.get(name);
    for (const specifier of name === "default" || seen.includes(module) ? [] : module.stars) {
      const target = linked(module, specifier);
      if (!("kind" in target)) getter ??= getterOf(target, name, [...seen, module]);
    }
    return getter;
  }

  function namespaceOf(module: Module): object {
    if (module.namespace) return module.namespace;
    const namespace = (module.namespace = Object.create(null) as object);
    for (const name of [...new Set(namesOf(module))].sort())
      defineProperty(namespace, name, { get: getterOf(module, name), enumerable: true });
    if (!("__esModule" in namespace)) defineProperty(namespace, "__esModule", { value: true });
    defineProperty(namespace, Symbol.toStringTag, { value: "Module" });
    registry.namespaces.add(namespace);
    return namespace;
  }

  /**
   * Node's default import of CommonJS is all of `exports`, and a bundler's is `exports.default` of a
   * transpiled module. `unwraps` says that the importer means the second, or always for a call.
   */
  function imported(
    from: Module,
    specifier: string,
    name: string,
    unwraps?: string,
  ): () => unknown {
    const target = linked(from, specifier);
    if ("kind" in target) return () => opaque(target);
    if (name === "*") return () => namespaceOf(target);
    if (name === "default" && target.format === "commonjs" && unwraps) {
      const { exports } = target.common as { exports?: Record<string, unknown> };
      const isWrapped = exports?.["__esModule"] && "default" in exports;
      if (isWrapped && (unwraps === "always" || typeof exports !== "function"))
        return () => exports["default"];
    }
    // Node would take such a package's CommonJS build, which has all its exports as the default.
    const whole = name === "default" && !target.isUsers ? () => namespaceOf(target) : undefined;
    const missing: Cause = { kind: "missing", name, detail: specifier };
    return getterOf(target, name) ?? whole ?? (() => opaque(missing));
  }

  function register(holder: object, probes: Probes, sites: readonly Site[]): void {
    const descriptors = getOwnPropertyDescriptors(holder) as Record<
      PropertyKey,
      PropertyDescriptor
    >;
    for (const key of Reflect.ownKeys(descriptors)) {
      const { value, get, set } = descriptors[key] as PropertyDescriptor;
      for (const each of [value, get, set]) {
        const site = registry.closures.has(each) ? undefined : siteOf(each);
        if (site && sites.includes(site))
          registry.closures.set(each, { site, probes, home: holder });
      }
    }
  }

  function servicesOf(module: Module): object {
    return {
      step,
      env: {},
      outside: (name: string) => touch({ kind: "outside", name }),
      opaque: (name: string) => opaque({ kind: "outside", name }),
      variables: (probes: Probes) => (variables[module.index] = probes),
      load: (specifier: string) => linked(module, specifier),
      star: (specifier: string) => module.stars.push(specifier),
      export: (name: string, getter: () => unknown) => module.getters.set(name, getter),
      binding(specifier: string, name: string, unwraps?: string): () => unknown {
        let getter: (() => unknown) | undefined;
        return () => (getter ??= imported(module, specifier, name, unwraps))();
      },
      /** A `require` under a `try` asks whether the module is there. */
      optional(specifier: string): unknown {
        if (typeof module.links[specifier] === "number") return required(module, specifier);
        const error = new Error(`Cannot find module '${specifier}'`);
        throw Object.assign(error, { code: "MODULE_NOT_FOUND" });
      },
      /** Comes before a statement that only asks whether code can be made from text. */
      probe(callee: unknown): void {
        if (callee === Function) throw new EvalError("code cannot be made from text");
      },
      wait(value?: { then?: unknown }): unknown {
        return typeof value?.then === "function"
          ? touch({ kind: "promise", name: "await" })
          : value;
      },
      thrown: (site: Site, value: unknown) => (lastThrow = { value, site }).value,
      guard(site: Site, compute: () => unknown): unknown {
        step(site);
        try {
          return compute();
        } catch (thrown) {
          const cause = causeOf(thrown);
          settle(cause);
          return opaque(cause);
        }
      },
      abandon(thrown: unknown): void {
        const cause = causeOf(thrown);
        settle(cause);
        if (!module.isUsers) module.failure ??= cause;
      },
      closure(site: Site, probes: Probes, name: string | undefined, made: object): object {
        if (name !== undefined) defineProperty(made, "name", { value: name });
        registry.closures.set(made, { site, probes });
        return made;
      },
      literal: (sites: Site[], probes: Probes, made: object) => (
        register(made, probes, sites),
        made
      ),
      class(
        site: Site,
        sites: Site[],
        probes: Probes,
        made: { prototype: object },
        readers: Registry["privateReaders"],
      ): void {
        registry.closures.set(made, { site, probes, home: made.prototype });
        for (const holder of [made, made.prototype]) register(holder, probes, sites);
        registry.privateReaders.push(...readers);
      },
    };
  }

  const makers = new Map(given.made);
  const unmade: string[] = [];
  seal.remake = (source) => {
    const maker = modules[makers.get(source) ?? -1];
    if (!maker) return void unmade.push(source);
    return (run(maker).common.exports as () => object)();
  };

  for (const index of given.preloaded) run(modules[index] as Module);
  const exports = given.roots.map((index) => {
    const module = run(modules[index] as Module);
    const read = (name: string): unknown =>
      module.failure ? opaque(module.failure) : getterOf(module, name)?.();
    return namesOf(module).map((name) => [name, read(name)] as const);
  });
  return { exports, variables, steps, unfinished, wanted, unmade };
}
