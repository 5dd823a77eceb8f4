// All that a module of the general form holds: it grows as code is printed, until nothing is new.
import type { SourceMarks } from "../codegen/marks.js";
import { Names, snakeCase } from "../codegen/syntax.js";
import { type Diagnostic, required, type Span } from "../diagnostics/diagnostic.js";
import type { Blocker } from "../ir/blockers.js";
import { call, defineFunction, literal, operate } from "../ir/build.js";
import { knownConstant } from "../ir/built-ins.js";
import { RUNTIME_FAULTS } from "../ir/faults.js";
import {
  chainOf,
  contentsOf,
  type HeapObject,
  type HeapProperty,
  type HeapValue,
  isCallable,
  isHeapObject,
  newHeapObject,
} from "../ir/heap.js";
import { Numbering } from "../ir/infer/analysis.js";
import type { NativeFunction, RustBody } from "../ir/native.js";
import {
  type Arguments,
  type Expression,
  type FunctionDefinition,
  type FunctionTraits,
  type Global,
  isHidden,
  type Library,
  type Realm,
} from "../ir/source.js";
import type { Fault } from "../ir/typed.js";
import { descendantsOf } from "../ir/walk.js";
import { BuiltIns } from "./built-ins.js";
import { Contents, MISSING, type Stored } from "./contents.js";
import { Keys } from "./keys.js";
import { Liveness } from "./liveness.js";

/** The facts that only the whole module can settle. Code that asked is printed again once one holds. */
export type Fact = "bigints" | "patterns" | "computedCalls" | HeapObject;

export interface Printed {
  readonly name: string;
  text: string;
  /** The function whose code first reached it. */
  readonly from: FunctionDefinition | undefined;
  /** What it gets to on every call. */
  certain: (FunctionDefinition | Blocker)[];
}

/** What the runtime's `Code` says of a function. */
export interface CodeEntry {
  readonly definition: FunctionDefinition;
  readonly traits: FunctionTraits;
}

/** A `new` of a built-in error in the program. */
export interface Thrown {
  readonly name: string;
  readonly message: Expression | undefined;
  readonly isUsers: boolean;
}

const NO_CODE = "a method that the source never names cannot be called by a computed key";

export class World {
  readonly keys = new Keys();
  readonly liveness = new Liveness();
  readonly builtIns: BuiltIns;
  readonly contents: Contents;
  readonly held = new Map<HeapObject, Stored>();
  readonly functions = new Map<FunctionDefinition, Printed>();
  readonly codes = new Map<string, CodeEntry>();
  /** The code of each function that is held. */
  readonly codeNames = new Map<HeapObject, string>();
  /** The fields of the Rust static `IMAGE`, by name. */
  readonly constants = new Map<string, HeapValue>();
  /** Steps of set-up that give the prelude's constants their values. */
  readonly builders: Expression[] = [];
  /** Steps that finish objects. They run the prelude's code, so they come after all those above. */
  readonly finishers: Expression[] = [];
  readonly faults = new Numbering<Fault>(RUNTIME_FAULTS);
  readonly sites = new Numbering<Span | undefined>([undefined]);
  readonly bodies: RustBody[] = [];
  readonly specialised = new Set<NativeFunction>();
  readonly errors: Diagnostic[] = [];
  readonly thrown = new Map<Arguments, Thrown>();
  readonly blockers = new Map<string, Blocker>();
  /** The function that is being printed. */
  current: FunctionDefinition | undefined;

  private readonly names = new Names<unknown>();
  private readonly facts = new Set<Fact>();
  private readonly askers = new Map<Fact, Set<FunctionDefinition>>();
  private readonly unprinted = new Set<FunctionDefinition>();
  private readonly unopened: HeapObject[] = [];
  /** Objects that code names, and those of which it may want any method. */
  private readonly named = new Set<HeapObject>();
  private readonly wholes = new Set<HeapObject>();
  private readonly cells = new Map<Global, HeapObject>();
  private readonly stubs = new Map<string, FunctionDefinition>();

  constructor(
    readonly library: Library,
    readonly realm: Realm,
    readonly logging: boolean,
    /** Set for a profile. */
    readonly marks?: SourceMarks,
  ) {
    this.builtIns = new BuiltIns(library, realm);
    this.contents = new Contents(library, realm, this.builtIns);
  }

  /** Whether it holds so far. An object as a fact says that the module holds that object. */
  holds(fact: Fact): boolean {
    if (this.facts.has(fact)) return true;
    if (this.current) this.askers.set(fact, (this.askers.get(fact) ?? new Set()).add(this.current));
    return false;
  }

  learn(fact: Fact): void {
    this.facts.add(fact);
    for (const definition of this.askers.get(fact) ?? []) this.unprinted.add(definition);
    this.askers.delete(fact);
  }

  functionName(definition: FunctionDefinition): string {
    const known = this.functions.get(definition);
    if (known) return known.name;
    const name = `${snakeCase(definition.name).replace(/_$/, "")}_${this.functions.size}`;
    this.functions.set(definition, { name, text: "", from: this.current, certain: [] });
    this.unprinted.add(definition);
    return name;
  }

  /** The name of a static `Code`. */
  codeName(
    definition: FunctionDefinition,
    traits = definition.traits ?? { name: "", length: 0, role: "method" },
  ): string {
    const run = this.functionName(definition);
    const name = this.names.of(JSON.stringify([run, traits]), `CODE_${run.toUpperCase()}`);
    this.codes.set(name, { definition, traits });
    return name;
  }

  /** The field of `IMAGE` that holds a string, a bigint or an object. */
  constantName(value: HeapValue, hint: string): string {
    const name = this.names.of(
      isHeapObject(value) ? value : `${typeof value} ${value}`,
      snakeCase(hint),
    );
    this.constants.set(name, value);
    this.hold(value);
    if (isHeapObject(value)) this.named.add(value);
    return name;
  }

  /** For an object whose keys the user's code computes. */
  keepWhole(object: HeapObject): void {
    for (const each of chainOf(object)) if (each === object || !each.builtIn) this.wholes.add(each);
  }

  /** The field of `IMAGE` for a variable: its cell, or for the prelude's constants their value. */
  globalName(global: Global, initial: HeapValue): string {
    if (global.origin !== "prelude") {
      const cell =
        this.cells.get(global) ??
        newHeapObject({ kind: "cell", name: global.name, value: initial, isUsers: false });
      this.cells.set(global, cell);
      return this.constantName(cell, global.name);
    }
    const name = this.names.of(global, snakeCase(global.name));
    if (this.constants.has(name)) return name;
    this.constants.set(name, undefined);
    const value = required(global.initial?.(), `a value for ${global.name}`);
    for (const part of descendantsOf(value))
      if (part.kind === "readGlobal") this.globalName(part.global, undefined);
    this.builders.push({ kind: "writeGlobal", global, value });
    return name;
  }

  hold(value: HeapValue): void {
    if (typeof value === "bigint") this.learn("bigints");
    if (!isHeapObject(value) || this.held.has(value)) return;
    this.held.set(value, this.contents.of(value));
    this.unopened.push(value);
    this.learn(value);
  }

  /** Prints every function that is reached. `finishing` may reach more, each time that all else is done. */
  settle(
    print: (definition: FunctionDefinition) => Omit<Printed, "name" | "from">,
    finishing: () => void,
  ): void {
    do {
      for (const definition of this.unprinted) {
        this.unprinted.delete(definition);
        this.current = definition;
        Object.assign(required(this.functions.get(definition), "a function"), print(definition));
        this.openAll();
      }
      this.openAll();
      for (const [object, stored] of this.held) this.enliven(object, stored);
      finishing();
    } while (this.unprinted.size + this.unopened.length > 0);
  }

  private openAll(): void {
    for (let object = this.unopened.pop(); object; object = this.unopened.pop()) this.open(object);
  }

  private holdData(value: HeapValue): void {
    if (typeof value === "string") this.liveness.noteText(value);
    if (isHeapObject(value) && this.realm.problemOf(value)) return;
    if (isHeapObject(value)) this.named.add(value);
    this.hold(value);
  }

  private holdProperty(holder: HeapObject, { flags, value, getter, setter }: HeapProperty): void {
    if (flags & MISSING) return;
    const isData = !holder.builtIn && !isCallable(holder);
    for (const each of [value, getter, setter]) {
      if (isData || (isHeapObject(each) && !holder.builtIn)) this.holdData(each);
      else this.hold(each);
    }
  }

  private open(object: HeapObject): void {
    const { interior, prototype } = object;
    const { properties, steps } = required(this.held.get(object), "a held object");
    this.hold(prototype && !this.realm.problemOf(prototype) ? prototype : null);
    // A subclass calls its parent without naming it.
    if (prototype && isCallable(object) && !object.builtIn) this.named.add(prototype);
    for (const property of properties.values()) this.holdProperty(object, property);
    // `Symbol.for` must find a symbol that is only a key so far.
    for (const key of properties.keys()) if (isHidden(key)) this.hold(this.realm.symbolOf(key));
    this.finishers.push(...steps);
    const isInner = interior.kind !== "table" || !prototype;
    if (isInner)
      for (const value of contentsOf({ ...object, properties: new Map() })) this.holdData(value);
    if (interior.kind === "symbol") this.liveness.noteKey(interior.key, true);
    if (interior.kind === "symbol" && interior.registered)
      this.finishers.push(call(this.library.helper("registerSymbol"), { kind: "heap", object }));
    if (isCallable(object)) this.giveCode(object);
  }

  private enliven(object: HeapObject, { properties, waiting }: Stored): void {
    const { liveness } = this;
    const keep = (key: string, property: HeapProperty): void => {
      properties.set(key, this.contents.checked(property));
      waiting.delete(key);
      this.holdProperty(object, this.contents.checked(property));
    };
    const isWhole = this.wholes.has(object) || (!object.builtIn && this.facts.has("computedCalls"));
    for (const [key, property] of waiting) {
      const isLive =
        key === "prototype"
          ? this.held.has(property.value as HeapObject)
          : isWhole || liveness.isLive(key);
      // The global object has many names that are common words.
      const isMeant = object !== this.realm.global || liveness.ofProgram.has(key);
      if (isLive && isMeant) keep(key, property);
    }
    for (const key of this.builtIns.hasExtras(object) ? liveness.keys : []) {
      const extra = properties.has(key) ? undefined : this.builtIns.extraProperty(object, key);
      if (extra) keep(key, extra);
    }
    if (object.interior.kind === "native" && object.interior.constructs) this.giveCode(object);
  }

  private giveCode(object: HeapObject): void {
    const { interior, properties, builtIn } = object;
    const [name, length] = ["name", "length"].map((key) => properties.get(key)?.value);
    const shown = {
      name: typeof name === "string" ? name : "",
      length: typeof length === "number" ? length : 0,
    };
    let definition: FunctionDefinition;
    let role: FunctionTraits["role"] =
      interior.kind === "native" && interior.constructs ? "derived" : "method";
    if (interior.kind === "closure") {
      definition = this.realm.definitionOf(object);
      role = definition.traits?.role ?? "method";
    } else if (interior.kind === "bound") {
      definition = knownConstant(this.library.helper("callBound")) as FunctionDefinition;
      role = "function";
    } else {
      definition = this.codeOfBuiltIn(object, role === "derived", builtIn);
    }
    this.codeNames.set(object, this.codeName(definition, { ...shown, role }));
  }

  /** Every prototype leads to its constructor, whose code is needed only if the program may go there. */
  private codeOfBuiltIn(
    object: HeapObject,
    constructs: boolean,
    path: string | undefined,
  ): FunctionDefinition {
    const { ofProgram } = this.liveness;
    const isWanted =
      !constructs ||
      this.named.has(object) ||
      ofProgram.has("constructor") ||
      ofProgram.has(path ?? "");
    const shared = path && /\.get \$species$|^Function\.prototype($|\.[gs]et )/.exec(path)?.[0];
    const general =
      shared && { ".get $species": "species", "Function.prototype": "nothing" }[shared];
    const value = shared
      ? knownConstant(this.library.helper(general || "forbidden"))
      : this.builtIns.constantOf(object);
    if (value && isWanted) return this.builtIns.entryOf(value);
    const message =
      path && isWanted ? `${path} is not supported in the database` : `${NO_CODE} in the database`;
    const stub =
      this.stubs.get(message) ??
      defineFunction("missing", [], () => operate("fail", literal("TypeError"), literal(message)));
    this.stubs.set(message, stub);
    return stub;
  }
}
