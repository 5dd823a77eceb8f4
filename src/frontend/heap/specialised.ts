// Set-up's heap in the specialised form: functions and classes are constants, and data are images.
// What has no such picture needs the general form, but only once compiled code reaches it.
import { ts } from "ts-morph";
import { constant, generalise } from "../../ir/build.js";
import {
  ACCESSOR,
  chainOf,
  ENUMERABLE,
  type HeapObject,
  type HeapProperty,
  type HeapValue,
  isCallable,
  isHeapObject,
  objectAt,
} from "../../ir/heap.js";
import { builtInValue, prototypeValue } from "../../ir/infer/prototypes.js";
import {
  type ClassDefinition,
  type ClassMember,
  type Expression,
  type FunctionDefinition,
  hook,
  type Library,
  type Picture,
} from "../../ir/source.js";
import type { FunctionNode } from "../hoisting.js";
import { assignedFields, classNameOf } from "../lower/class-parts.js";
import { type ClassOutline, defineClass } from "../lower/classes.js";
import type { ClassContext } from "../lower/scope.js";
import { type Painter, pictureOf } from "./pictures.js";
import { HeapView } from "./view.js";

/** The symbols that the specialised form honours, or that nothing in a module looks for. */
const HARMLESS_SYMBOLS = ["iterator", "toStringTag", "hasInstance", "asyncIterator", "dispose"].map(
  hook,
);

function changesOperators(object: HeapObject): boolean {
  return [...object.properties.keys()].some(
    (key) => key.startsWith(hook("")) && !HARMLESS_SYMBOLS.includes(key),
  );
}

/** Looks each member up when it is asked for, since a class can hold itself. */
class Members extends Map<string, ClassMember> {
  constructor(
    private readonly holder: HeapObject | undefined,
    private readonly describe: (key: string, property: HeapProperty) => ClassMember,
  ) {
    super();
    for (const key of holder?.properties.keys() ?? []) this.set(key, {});
  }

  override get(key: string): ClassMember | undefined {
    const property = this.holder?.properties.get(key);
    return property && this.describe(key, property);
  }
}

export class SpecialisedView extends HeapView {
  readonly library: Library = this.options.prelude.library;
  private readonly expressions = new Map<HeapObject, Expression>();
  private makers: Map<HeapObject | undefined, HeapObject> | undefined;
  private readonly classes = new Map<HeapObject, ClassDefinition | undefined>();

  /** Whether set-up changed a built-in, which the specialised form takes as fixed. */
  get changesBuiltIns(): boolean {
    const { global, builtIns } = this.program.heap;
    const isAddition = (key: string): boolean => !this.library.global(key);
    return builtIns.some((each) =>
      each.changed?.some((key) => each !== global || !isAddition(key)),
    );
  }

  protected globalOf(name: string): Expression {
    return this.library.global(name) ?? generalise(`\`${name}\``);
  }

  protected objectOf(object: HeapObject): Expression {
    const expression = this.expressions.get(object) ?? this.describe(object);
    this.expressions.set(object, expression);
    return expression;
  }

  private describe(object: HeapObject): Expression {
    const { interior, builtIn } = object;
    const name = this.names.get(object) ?? "value";
    if (builtIn) return builtInValue(this.library, builtIn) ?? generalise(`\`${builtIn}\``);
    if (interior.kind === "closure") return this.externalOf(object) ?? this.callable(object);
    const owner = this.makerOf(object) && this.classOf(object);
    if (owner) return prototypeValue(this.library, owner);
    if (this.makerOf(object)) return generalise(`the prototype \`${name}\``);
    const describe = changesOperators(object) ? undefined : pictureOf(object, this.painter(name));
    if (!describe) return generalise(`\`${name}\`, as set-up left it,`);
    let picture: Picture | undefined;
    return { kind: "image", image: { name, picture: () => (picture ??= describe()) } };
  }

  private painter(name: string): Painter {
    return {
      name,
      library: this.library,
      runInNode: (file) => this.runInNode(file),
      valueOf: (value, key) =>
        this.expressionOf(value, key === undefined ? name : `${name}.${key}`),
      classOf: (prototype) => this.classOf(prototype),
    };
  }

  /** The function of the program whose `prototype` this is. */
  private makerOf(prototype: HeapObject): HeapObject | undefined {
    this.makers ??= new Map(
      this.program.heap.objects.flatMap((each) =>
        each.interior.kind === "closure" ? [[objectAt(each, "prototype"), each]] : [],
      ),
    );
    return this.makers.get(prototype);
  }

  private callable(object: HeapObject): Expression {
    const { node, home } = this.closureOf(object);
    if (ts.isClassLike(node)) {
      const definition = this.classOf(home ?? object, object);
      return definition ? constant(definition) : generalise(`the class \`${classNameOf(node)}\``);
    }
    const owner = (): ClassContext | undefined => {
      const isStatic = home !== undefined && isCallable(home);
      const prototype = isStatic ? objectAt(home, "prototype") : home;
      const definition =
        prototype && ts.isClassLike(node.parent) ? this.classOf(prototype) : undefined;
      return definition && { definition, isStatic };
    };
    const asClass = (): ClassDefinition | undefined =>
      this.classOf(objectAt(object, "prototype") ?? object, object);
    return constant({ ...this.functionOf(object, owner), asClass });
  }

  private member(key: string, { value, getter, setter, flags }: HeapProperty): ClassMember {
    const codeOf = (object: HeapValue): FunctionDefinition | undefined => {
      const known = isHeapObject(object) ? this.expressionOf(object, key) : undefined;
      return known?.kind === "constant" && known.value.kind === "function"
        ? known.value
        : undefined;
    };
    if (!(flags & ACCESSOR))
      return codeOf(value) ? { method: codeOf(value) } : { value: this.expressionOf(value, key) };
    const isCompiled = [getter, setter].every((each) => !each || codeOf(each));
    return isCompiled
      ? { getter: codeOf(getter), setter: codeOf(setter) }
      : { value: generalise(`\`${key}\``) };
  }

  /** The class of the objects that inherit from `prototype`, if there is one. */
  private classOf(
    prototype: HeapObject,
    maker = this.makerOf(prototype),
  ): ClassDefinition | undefined {
    if (prototype.builtIn) {
      const known = this.library.global(prototype.builtIn.replace(/\.prototype$/, ""));
      const isClass =
        known?.kind === "constant" &&
        known.value.kind === "class" &&
        !known.value.statics.has(hook("view"));
      return isClass ? (known.value as ClassDefinition) : undefined;
    }
    if (!this.classes.has(prototype) && maker)
      this.classes.set(prototype, this.newClass(prototype, maker));
    const known = this.classes.get(prototype);
    // Two functions may share one prototype.
    return !maker || known?.maker === maker ? known : undefined;
  }

  private newClass(prototype: HeapObject, maker: HeapObject): ClassDefinition | undefined {
    const { node, module } = this.closureOf(maker);
    const own = prototype === maker ? undefined : prototype;
    const above = own?.prototype?.builtIn === "Object.prototype" ? undefined : own?.prototype;
    const parent = above ? this.classOf(above) : undefined;
    const statics =
      maker.prototype?.builtIn === "Function.prototype"
        ? undefined
        : objectAt(maker.prototype ?? maker, "prototype");
    const isClass = ts.isClassLike(node);
    // A function does not give its object what a built-in parent keeps in it.
    const fits = isClass
      ? statics === above
      : !chainOf(above ?? null).some(({ builtIn }) => builtIn && builtIn !== "Object.prototype");
    if (!fits || (above !== undefined && !parent) || [maker, prototype].some(changesOperators))
      return undefined;
    // A class could not give such a parent's object the fields that it lists.
    if (isClass && parent?.initialiser.traits) return undefined;
    const describe = (key: string, property: HeapProperty): ClassMember =>
      this.member(key, property);
    const outline: ClassOutline = {
      name: String(maker.properties.get("name")?.value ?? ""),
      parent,
      maker,
      members: new Members(own, describe),
      statics: new Members(maker, describe),
      hasOwnStaticsOnly: !statics,
      hasListedMembers:
        parent?.hasListedMembers ||
        [...(own?.properties.values() ?? [])].some(({ flags }) => flags & ENUMERABLE),
    };
    if (isClass) return defineClass((owner) => this.loweringOf(maker, owner), node, outline);
    const initialiser = this.objectOf(maker);
    if (
      initialiser.kind !== "constant" ||
      initialiser.value.kind !== "function" ||
      (statics && statics !== above)
    )
      return undefined;
    const assigned = assignedFields((node as FunctionNode).body, []).map(({ text }) => text);
    const isStored = (key: string): boolean =>
      !chainOf(prototype).some(({ properties }) => properties.get(key)?.setter);
    const fields = [...new Set(assigned.filter(isStored))];
    return {
      ...outline,
      kind: "class",
      origin: module.source.origin,
      fields,
      initialiser: initialiser.value,
    };
  }
}
