// What a value has from its class or prototype, as opposed to its own properties.
import { constant } from "../build.js";
import {
  type ClassDefinition,
  type Expression,
  findMember,
  type Library,
  type Namespace,
} from "../source.js";
import { isNumber, type Member } from "../types.js";

export interface Inherited {
  readonly value?: Expression;
  readonly getter?: Expression;
  readonly setter?: Expression;
}

/** The name of the built-in whose prototype a value has, classes of the prelude aside. */
function builtInName(member: Member): string {
  if (isNumber(member)) return "Number";
  if (member.kind === "string") return "String";
  if (member.kind === "boolean") return "Boolean";
  if (member.kind === "bigint") return "BigInt";
  if (member.kind === "typedArray") return member.name;
  if (member.kind === "opaque" && member.rust === "typed_array::Buffer") return "ArrayBuffer";
  if (member.kind === "constant") return member.value.kind === "namespace" ? "Object" : "Function";
  if (member.kind !== "shape") return "Object";
  if (member.shape.function) return "Function";
  return member.shape.kind === "array" ? "Array" : "Object";
}

export function classOf(member: Member): ClassDefinition | undefined {
  return member.kind === "shape" ? member.shape.class : undefined;
}

/** Whether the object was made by `Object.create(null)`. */
export function isBare(member: Member): boolean {
  return classOf(member)?.origin === "prelude" && classOf(member)?.name === "Bare";
}

/** With an `arity`, a version such as `min$2` for just that many arguments comes first. */
function inNamespace(namespace: Namespace, name: string, arity?: number): Inherited | undefined {
  const overload = arity !== undefined && namespace.origin === "prelude";
  const value =
    (overload ? namespace.member(`${name}$${arity}`) : undefined) ?? namespace.member(name);
  if (value) return { value };
  const getter = namespace.origin === "prelude" ? namespace.member(`get$${name}`) : undefined;
  return getter && { getter };
}

function inClass(
  definition: ClassDefinition | undefined,
  side: "members" | "statics",
  name: string,
): Inherited | undefined {
  const found = findMember(definition, side, name);
  if (!found) return undefined;
  const { method, getter, setter, field } = found;
  const value: Expression | undefined = field
    ? { kind: "readGlobal", global: field }
    : method && constant(method);
  return { value, getter: getter && constant(getter), setter: setter && constant(setter) };
}

function constructorOf(library: Library, member: Member): Inherited | undefined {
  const definition = classOf(member);
  const value = definition ? constant(definition) : library.global(builtInName(member));
  return value && { value };
}

export function findInherited(
  library: Library,
  member: Member,
  name: string,
  arity?: number,
): Inherited | undefined {
  if (isBare(member)) return undefined;
  const known = member.kind === "constant" ? member.value : undefined;
  const own =
    (known?.kind === "namespace" ? inNamespace(known, name, arity) : undefined) ??
    (known?.kind === "class"
      ? inClass(known, "statics", name)
      : inClass(classOf(member), "members", name));
  if (own) return own;
  if (name === "constructor") return constructorOf(library, member);
  if (known && known.kind !== "intrinsic" && name === "name")
    return { value: { kind: "literal", value: known.name } };
  const prototype = library.prototype(
    member.kind === "typedArray" ? "TypedArray" : builtInName(member),
  );
  const fromPrototype = inNamespace(prototype, name, arity);
  // A method of `Object` must not stand in for one that a built-in overrides and udfc lacks.
  if (fromPrototype || overridesObject(member, name)) return fromPrototype;
  return inNamespace(library.prototype("Object"), name, arity);
}

function nodeGlobal(name: string): { prototype?: object } | undefined {
  return Reflect.get(globalThis, name) as { prototype?: object } | undefined;
}

function preludeAncestor(definition: ClassDefinition | undefined): ClassDefinition | undefined {
  return definition?.origin === "prelude"
    ? definition
    : definition && preludeAncestor(definition.parent);
}

/** The object of Node's own on which the value's built-in properties can be found. */
function counterpart(member: Member): { name: string; object: object } {
  const known = member.kind === "constant" ? member.value : undefined;
  const base = known?.kind === "class" ? preludeAncestor(known) : known;
  if (base && "origin" in base && base.origin === "prelude") {
    const object = nodeGlobal(base.name);
    if (object) return { name: base.name, object };
  }
  const name = preludeAncestor(classOf(member))?.name ?? builtInName(member);
  return { name: `${name}.prototype`, object: nodeGlobal(name)?.prototype ?? Object.prototype };
}

function overridesObject(member: Member, name: string): boolean {
  if (!Object.hasOwn(Object.prototype, name) || name === "__proto__") return false;
  return Reflect.get(counterpart(member).object, name) !== Reflect.get(Object.prototype, name);
}

/** The full name of a property that the value has in Node, for when udfc has none. */
export function missingBuiltIn(member: Member, name: string): string | undefined {
  const { name: owner, object } = counterpart(member);
  const ownInNode = name === "stack" && owner.endsWith("Error.prototype");
  return !isBare(member) && (name in object || ownInNode) ? `${owner}.${name}` : undefined;
}

/** Every name that the value inherits in Node. */
export function inheritedNames(member: Member): string[] {
  if (isBare(member)) return [];
  const names = new Set<string>();
  for (let each = classOf(member); each; each = each.parent) {
    if (each.origin !== "prelude") for (const name of each.members.keys()) names.add(name);
  }
  let object: object | null = counterpart(member).object;
  for (; object; object = Reflect.getPrototypeOf(object)) {
    for (const name of Object.getOwnPropertyNames(object)) names.add(name);
  }
  return [...names].sort();
}
