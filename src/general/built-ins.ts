// Joins the prelude to set-up's heap. The heap has every built-in object, with its real names and
// attributes, and the prelude has the code.
import { unsupportedBuiltIn } from "../diagnostics/catalogue/language.js";
import { type Diagnostic, required } from "../diagnostics/diagnostic.js";
import {
  call,
  choose,
  constant,
  declare,
  newVariable,
  operate,
  raise,
  read,
  returns,
  sequence,
} from "../ir/build.js";
import { builtInCode, knownConstant } from "../ir/built-ins.js";
import {
  ACCESSOR,
  type HeapObject,
  type HeapProperty,
  isCallable,
  newHeapObject,
  objectAt,
  WRITABLE,
} from "../ir/heap.js";
import {
  type ClassDefinition,
  type Constant,
  type Expression,
  findMember,
  type FunctionCode,
  type FunctionDefinition,
  hook,
  type Library,
  type Namespace,
  type Realm,
  type Variable,
} from "../ir/source.js";
import { descendantsOf } from "../ir/walk.js";
import { isInternal } from "./keys.js";

/** The operation of `prelude/general/receivers.ts` that makes `this` what a method takes it to be. */
const RECEIVERS: Readonly<Record<string, string>> = {
  string: "thisText",
  number: "thisNumber",
  boolean: "thisBoolean",
  bigint: "thisBigint",
  Items: "toObject",
  "unknown[]": "toObject",
  TypedArray: "thisTypedArray",
  Buffer: "thisBuffer",
};

function definitionFrom(name: string, code: FunctionCode): FunctionDefinition {
  return { kind: "function", name, origin: "prelude", code: () => code };
}

export class BuiltIns {
  private readonly objects = new Map<Constant, HeapObject>();
  private readonly constants = new Map<HeapObject, Constant>();
  /** For the prelude's own classes, which the heap lacks. */
  private readonly classes = new Map<HeapObject, ClassDefinition>();
  private readonly entries = new Map<Constant, FunctionDefinition>();

  constructor(
    private readonly library: Library,
    private readonly realm: Realm,
  ) {}

  at(path: string): HeapObject {
    return required(this.realm.builtIn(path), `the built-in ${path}`);
  }

  /** A function, class or namespace of the prelude, as an object. */
  objectOf(value: Constant): HeapObject {
    const isGlobal = knownConstant(this.library.global(value.name)) === value;
    const builtIn = isGlobal ? this.realm.builtIn(value.name) : undefined;
    const object = builtIn ?? this.objects.get(value) ?? this.newObject(value);
    this.objects.set(value, object);
    return object;
  }

  /** What the prelude has for a function of the engine's, or one that `objectOf` made. */
  constantOf(object: HeapObject): Constant | undefined {
    return (
      this.constants.get(object) ??
      knownConstant(object.builtIn ? builtInCode(this.library, object.builtIn) : undefined)
    );
  }

  /** A member that the prelude adds: a hook or a private method, or any of its own class. */
  extraProperty(object: HeapObject, key: string): HeapProperty | undefined {
    if (!this.classes.has(object) && !(object.builtIn && isInternal(key))) return undefined;
    const [, path = "", isPrototype] = /^%?(\w+)%?(\.prototype)?$/.exec(object.builtIn ?? "") ?? [];
    const holder = this.classes.get(object) ?? knownConstant(this.library.global(path));
    const side = isCallable(object) && !isPrototype ? "statics" : "members";
    const member = holder?.kind === "class" ? holder[side].get(key) : undefined;
    const method =
      member?.method ??
      (side === "members" ? knownConstant(this.library.prototype(path)?.member(key)) : undefined);
    if (method) return { flags: WRITABLE, value: this.objectOf(method) };
    const [getter, setter] = [member?.getter, member?.setter].map(
      (each) => each && this.objectOf(each),
    );
    return (getter ?? setter) && { flags: ACCESSOR, getter, setter };
  }

  hasExtras(object: HeapObject): boolean {
    return this.classes.has(object) || /^%?\w+%?(\.prototype)?$/.test(object.builtIn ?? ".");
  }

  /** The name of the one private field in which the prelude's class keeps its contents. */
  fieldOf(name: string): string {
    const known = knownConstant(this.library.global(name));
    return required(known?.kind === "class" ? known.fields[0] : undefined, `a field of ${name}`);
  }

  /** The code that runs when the program calls it, which cannot trust its `this`. */
  entryOf(value: Constant): FunctionDefinition {
    const entry = this.entries.get(value) ?? this.newEntry(value);
    this.entries.set(value, entry);
    return entry;
  }

  private newObject(value: Constant): HeapObject {
    const object = newHeapObject(
      { kind: "native", constructs: value.kind === "class" },
      this.at("Function.prototype"),
    );
    this.constants.set(object, value);
    if (value.kind !== "class") return object;
    const parent = value.parent && objectAt(this.objectOf(value.parent), "prototype");
    const prototype = newHeapObject({ kind: "plain" }, parent ?? this.at("Object.prototype"));
    object.properties.set("prototype", { flags: 0, value: prototype });
    for (const each of [object, prototype]) this.classes.set(each, value);
    return object;
  }

  private newEntry(value: Constant): FunctionDefinition {
    if (value.kind === "class" || value.kind === "namespace") return this.constructorOf(value);
    const receiver = newVariable("receiver", true);
    const convert = (kind: string): Expression => call(this.library.helper(kind), read(receiver));
    if (value.kind === "function") {
      const code = value.code();
      const conversion = typeof value.receives === "string" && RECEIVERS[value.receives];
      if (!conversion) return value;
      const start = code.receiver
        ? declare(code.receiver, convert(conversion))
        : convert(conversion);
      return definitionFrom(value.name, { ...code, receiver, body: sequence(start, code.body) });
    }
    const takesReceiver = value.kind === "native" && value.takesReceiver;
    const count = value.kind === "native" ? value.parameters.length - Number(takesReceiver) : 2;
    const parameters = Array.from({ length: count }, () => newVariable("value", true));
    const called: Expression = {
      kind: "call",
      callee: constant(value),
      receiver: takesReceiver ? convert("thisText") : undefined,
      arguments: { values: parameters.map(read) },
    };
    return definitionFrom(value.name, {
      receiver,
      parameters,
      captures: [],
      body: returns(called),
    });
  }

  /** `$call` and `$construct` say what each form does. A class without the second makes an instance. */
  private constructorOf(value: ClassDefinition | Namespace): FunctionDefinition {
    const [self, newTarget, rest] = ["self", "target", "values"].map((name) =>
      newVariable(name, true),
    ) as [Variable, Variable, Variable];
    const hooked = (name: string): Expression | undefined => {
      const found =
        value.kind === "class" ? findMember(value, "statics", hook(name))?.method : undefined;
      const callee =
        value.kind === "namespace" ? value.member(hook(name)) : found && constant(found);
      return callee && operate("callWith", callee, read(self), read(rest));
    };
    const made = hooked("construct");
    const initialiser = value.kind === "class" ? constant(value.initialiser) : undefined;
    let constructed = raise("TypeError", `${value.name} is not a constructor`);
    if (made) constructed = call(this.library.helper("adopt"), made, read(newTarget), read(self));
    else if (initialiser)
      constructed = call(
        this.library.helper("instantiate"),
        initialiser,
        read(rest),
        read(newTarget),
        read(self),
      );
    const called = hooked("call") ?? raise("TypeError", `Constructor ${value.name} requires 'new'`);
    const body = returns(choose(read(newTarget), constructed, called));
    return definitionFrom(value.name, {
      self,
      newTarget,
      rest,
      parameters: [],
      captures: [],
      body,
    });
  }
}

/** The error of a built-in that does nothing but refuse, as `Math.random` does. */
export function refusalOf(value: Constant | undefined): Diagnostic | undefined {
  const body = value?.kind === "function" ? descendantsOf(value.code().body) : [];
  const calls = body.filter((each) => ["call", "invoke", "if", "construct"].includes(each.kind));
  const [only] = calls;
  if (calls.length !== 1 || only?.kind !== "call" || knownConstant(only.callee)?.name !== "refuse")
    return undefined;
  const [name, advice] = only.arguments.values.map((each) =>
    each.kind === "literal" ? String(each.value) : undefined,
  );
  return unsupportedBuiltIn(name ?? "", advice);
}
