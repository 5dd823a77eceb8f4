// What a value has from its class or prototype, as opposed to its own properties.
import { required } from "../../diagnostics/diagnostic.js";
import { constant, generalise } from "../build.js";
import {
  type ClassDefinition,
  type Constant,
  type Expression,
  findMember,
  hook,
  isHidden,
  type Library,
  type Namespace,
  type PrototypeOwner,
} from "../source.js";
import { isInheritedMethod, isNumber, isStandIn, type Member, typeName } from "../types.js";
import { isTypedArrayKind, parentOf, prototypeValue } from "./prototypes.js";

export interface Inherited {
  readonly value?: Expression;
  readonly getter?: Expression;
  readonly setter?: Expression;
}

/** Whose prototype the value is, if it is one. */
function ownerOf(member: Member): PrototypeOwner | undefined {
  const known = member.kind === "constant" ? member.value : undefined;
  return known?.kind === "namespace" ? known.owner : undefined;
}

/** The name of the built-in whose prototype a value has, classes of the prelude aside. */
function builtInName(member: Member): string {
  const owner = ownerOf(member);
  if (typeof owner === "string") return owner;
  if (isNumber(member)) return "Number";
  if (member.kind === "string") return "String";
  if (member.kind === "boolean") return "Boolean";
  if (member.kind === "bigint") return "BigInt";
  if (member.kind === "typedArray") return member.name;
  if (member.kind === "opaque" && member.rust === "typed_array::Buffer") return "ArrayBuffer";
  if (member.kind === "constant") return member.value.kind === "namespace" ? "Object" : "Function";
  if (member.kind !== "shape") return "Object";
  if (typeName(member) === "function") return "Function";
  return member.shape.kind === "array" ? "Array" : "Object";
}

export function classOf(member: Member): ClassDefinition | undefined {
  return member.kind === "shape" ? member.shape.class : undefined;
}

/** The class whose methods a value has, as an instance of it or as its prototype. */
function methodsOf(member: Member): ClassDefinition | undefined {
  const owner = ownerOf(member);
  return typeof owner === "object" ? owner : classOf(member);
}

/** Whether the object was made by `Object.create(null)`. */
export function isBare(member: Member): boolean {
  return classOf(member)?.origin === "prelude" && classOf(member)?.name === "Bare";
}

/** Whether a subclass of a built-in collection iterates in its own way, and not by cursor. */
export function overridesIterator(member: Member): boolean {
  const method = findMember(classOf(member), "members", hook("iterator"))?.method;
  return method !== undefined && method.origin !== "prelude";
}

/** With an `arity`, a version such as `min$2` for just that many arguments comes first. */
function inNamespace(namespace: Namespace, name: string, arity?: number): Inherited | undefined {
  const overload = arity !== undefined && namespace.origin === "prelude";
  const value =
    (overload ? namespace.member(`${name}$${arity}`) : undefined) ?? namespace.member(name);
  if (value) return { value };
  const getterName = `get$${isHidden(name) ? name.slice(1) : name}`;
  const getter = namespace.origin === "prelude" ? namespace.member(getterName) : undefined;
  return getter && { getter };
}

function inClass(
  definition: ClassDefinition | undefined,
  side: "members" | "statics",
  name: string,
): Inherited | undefined {
  const found = findMember(definition, side, name);
  if (!found) return undefined;
  const { method, getter, setter } = found;
  const value = method ? constant(method) : found.value;
  return { value, getter: getter && constant(getter), setter: setter && constant(setter) };
}

function constructorOf(library: Library, member: Member): Inherited | undefined {
  const definition = methodsOf(member);
  // A class of set-up has its real `constructor` among its members, unless that is inherited.
  const value =
    definition && !definition.maker ? constant(definition) : library.global(builtInName(member));
  return value && { value };
}

const TAG = hook("toStringTag");
/** The properties that functions have of their own, or that guard their callers. */
export const OF_FUNCTIONS: readonly string[] = [
  "name",
  "length",
  "prototype",
  "caller",
  "arguments",
];

/** The owner of the prototype of what a constructor makes. */
function madeBy(maker: Constant): PrototypeOwner | undefined {
  if (maker.kind === "class") return maker;
  const isBuiltIn = maker.kind === "namespace" && maker.origin === "prelude";
  return isBuiltIn && nodeGlobal(maker.name)?.prototype ? maker.name : undefined;
}

/** What `Object.getPrototypeOf` gives. It is not known for a class, module or built-in namespace. */
export function prototypeOf(library: Library, member: Member): Expression | undefined {
  const owner = ownerOf(member);
  if (!owner && (member.kind === "constant" || typeName(member) === "function")) return undefined;
  const next = owner ? parentOf(owner) : (classOf(member) ?? builtInName(member));
  return next && !isBare(member) ? prototypeValue(library, next) : { kind: "literal", value: null };
}

/** The getter or setter that a prototype has itself, and does not inherit. */
export function ownAccessor(
  library: Library,
  member: Member,
  name: string,
  role: "getter" | "setter",
): Expression | undefined {
  const owner = ownerOf(member);
  if (!owner) return undefined;
  const isOwn = typeof owner === "string" ? !isTypedArrayKind(owner) : owner.members.has(name);
  return isOwn ? findInherited(library, member, name)?.[role] : undefined;
}

export function findInherited(
  library: Library,
  member: Member,
  name: string,
  arity?: number,
): Inherited | undefined {
  if (isBare(member)) return undefined;
  const known = member.kind === "constant" ? member.value : undefined;
  const maker = known?.kind === "function" ? known.asClass?.() : known;
  if (known?.kind === "function" && known.asClass && !maker)
    return { value: generalise(`a property of \`${known.name}\``) };
  const own =
    (known?.kind === "namespace" ? inNamespace(known, name, arity) : undefined) ??
    (maker?.kind === "class"
      ? inClass(maker, "statics", name)
      : inClass(methodsOf(member), "members", name));
  if (own) return own;
  if (name === "constructor") return constructorOf(library, member);
  const made = known && name === "prototype" ? madeBy(known) : undefined;
  if (made) return { value: prototypeValue(library, made) };
  const tag: unknown = name === TAG && Reflect.get(counterpart(member).object, Symbol.toStringTag);
  if (typeof tag === "string") return { value: { kind: "literal", value: tag } };
  if (
    (known?.kind === "class" || known?.kind === "namespace") &&
    name === "name" &&
    typeName(member) === "function"
  )
    return { value: { kind: "literal", value: known.name } };
  if (
    typeName(member) === "function" &&
    !isStandIn(member) &&
    OF_FUNCTIONS.includes(name) &&
    !(maker && "maker" in maker)
  )
    return { value: generalise(`the \`${name}\` of this function`) };
  const prototype = library.prototype(
    isTypedArrayKind(builtInName(member)) ? "TypedArray" : builtInName(member),
  );
  const fromPrototype = prototype && inNamespace(prototype, name, arity);
  // A method of `Object` must not stand in for one that a built-in overrides and udfc lacks.
  if (fromPrototype || overridesObject(member, name)) return fromPrototype;
  return inNamespace(required(library.prototype("Object"), "Object.prototype"), name, arity);
}

function nodeGlobal(name: string): { prototype?: object } | undefined {
  if (name === "TypedArray") return Reflect.getPrototypeOf(Uint8Array) ?? undefined;
  return Reflect.get(globalThis, name) as { prototype?: object } | undefined;
}

function preludeAncestor(definition: ClassDefinition | undefined): ClassDefinition | undefined {
  return definition?.origin === "prelude"
    ? definition
    : definition && preludeAncestor(definition.parent);
}

/** The object of Node's own on which the value's built-in properties can be found. */
function counterpart(member: Member): { name: string; object: object } {
  if (isInheritedMethod(member)) return { name: "Object", object: Object };
  const known = member.kind === "constant" ? member.value : undefined;
  const base = known?.kind === "class" ? preludeAncestor(known) : known;
  if (base && "origin" in base && base.origin === "prelude") {
    const object = nodeGlobal(base.name);
    if (object) return { name: base.name, object };
  }
  const name = preludeAncestor(methodsOf(member))?.name ?? builtInName(member);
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
