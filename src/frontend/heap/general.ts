// Set-up's heap in the general form, where each object is simply itself.
import { ts } from "ts-morph";
import { defineFunction, get } from "../../ir/build.js";
import {
  contentsOf,
  type HeapObject,
  type HeapProperty,
  type HeapValue,
  isCallable,
  isHeapObject,
  objectAt,
  reachableFrom,
} from "../../ir/heap.js";
import {
  type Expression,
  type FunctionCode,
  type FunctionDefinition,
  hiddenName,
  type Library,
  type Realm,
} from "../../ir/source.js";
import { classNameOf } from "../lower/class-parts.js";
import { lazyFunction } from "../lower/functions.js";
import { classTraits, lowerClassConstructor } from "../lower/made-classes.js";
import { lowerPropertyKey } from "../lower/names.js";
import { knownPattern } from "../lower/regular-expressions.js";
import { containsNode, isAssignment, isIncrement } from "../syntax.js";
import { HeapView } from "./view.js";

export class GeneralView extends HeapView implements Realm {
  readonly library: Library = { ...this.options.prelude.library, realm: this };
  private readonly definitions = new Map<HeapObject, FunctionDefinition>();
  private prototypes: ReadonlySet<HeapObject> | undefined;
  private usersObjects: ReadonlySet<HeapObject> | undefined;

  get global(): HeapObject {
    return this.program.heap.global;
  }

  builtIn(path: string): HeapObject | undefined {
    return this.program.builtIn(path);
  }

  nameOf(object: HeapObject): string | undefined {
    return this.names.get(object);
  }

  isPrototype(object: HeapObject): boolean {
    this.prototypes ??= new Set(
      this.program.heap.objects.flatMap((each) =>
        isCallable(each) ? (objectAt(each, "prototype") ?? []) : [],
      ),
    );
    return this.prototypes.has(object);
  }

  symbolOf(key: string): HeapObject | undefined {
    const object = this.program.heap.objects[Number(key.slice(hiddenName("@").length))];
    return object?.interior.kind === "symbol" && object.interior.key === key ? object : undefined;
  }

  patternOf(source: string, flags: string): Expression {
    return knownPattern(this, source, flags);
  }

  isUsers(object: HeapObject): boolean {
    const { modules, heap } = this.program;
    const variables = heap.variables.filter((_, index) => modules[index]?.isUsers);
    const isPackages = ({ interior, builtIn }: HeapObject): boolean =>
      builtIn !== undefined ||
      (interior.kind === "closure" && !this.program.moduleAt(interior.site).isUsers);
    const within = (each: HeapObject): HeapValue[] => {
      if (isPackages(each)) return [];
      const captured = each.interior.kind === "closure" ? each.interior.captured : [];
      return [...contentsOf(each), ...captured.map(([, value]) => value)];
    };
    this.usersObjects ??= reachableFrom(
      variables.flat().map(([, value]) => value),
      within,
    );
    return this.usersObjects.has(object) && !isPackages(object);
  }

  definitionOf(object: HeapObject): FunctionDefinition {
    const definition = this.definitions.get(object) ?? this.define(object);
    this.definitions.set(object, definition);
    return definition;
  }

  protected objectOf(object: HeapObject): Expression {
    const external = object.interior.kind === "closure" ? this.externalOf(object) : undefined;
    return external ?? { kind: "heap", object };
  }

  protected globalOf(name: string, { value }: HeapProperty): Expression {
    const isBuiltIn = isHeapObject(value) && !this.global.changed?.includes(name);
    return isBuiltIn ? this.expressionOf(value, name) : get(this.objectOf(this.global), name);
  }

  private define(object: HeapObject): FunctionDefinition {
    const external = this.externalOf(object);
    if (external?.kind === "constant" && external.value.kind === "function") return external.value;
    if (external) return defineFunction("external", [], () => external);
    const { node } = this.closureOf(object);
    if (!ts.isClassLike(node)) return this.functionOf(object);
    const lowering = this.loweringOf(object);
    const keyOf = ({ name }: ts.PropertyDeclaration): Expression =>
      containsNode(
        name,
        (part) => ts.isCallOrNewExpression(part) || isAssignment(part) || isIncrement(part),
      )
        ? lowering.unsupported(
            name,
            "a field whose name is computed by a call",
            "keep the name in a constant",
          )
        : lowerPropertyKey(lowering, name);
    const lower = (): FunctionCode =>
      lowerClassConstructor(lowering, node, { keyOf, privateMethods: [] });
    return { ...lazyFunction(lowering, classNameOf(node), lower), traits: classTraits(node) };
  }
}
