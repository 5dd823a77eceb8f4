// Inferred types. A type is the set of values that can really occur, whatever TypeScript declares.
import type { TypedArrayName } from "./native.js";
import type { Range } from "./ranges.js";
import type { Shape } from "./shape.js";
import { type Constant, hook, type Primitive } from "./source.js";

export type Member =
  | { readonly kind: "undefined" | "null" }
  /** Apart from `float`, so that `counts[i] + 1` stays in integers although it may be NaN. */
  | { readonly kind: "nan" }
  | { readonly kind: "boolean"; readonly value?: boolean }
  | ({ readonly kind: "integer" } & Range)
  | { readonly kind: "float"; readonly value?: number }
  /** A `unit` is one UTF-16 unit long, and a `point` one code point. Each is held as that number. */
  | {
      readonly kind: "string";
      readonly unit: boolean;
      readonly point?: boolean;
      readonly value?: string;
    }
  | { readonly kind: "bigint"; readonly value?: bigint }
  | { readonly kind: "typedArray"; readonly name: TypedArrayName; readonly leastLength?: number }
  /** `program` is set for one regular expression that is known when compiling. */
  | { readonly kind: "opaque"; readonly rust: string; readonly program?: readonly number[] }
  | { readonly kind: "constant"; readonly value: Constant; readonly identity: number }
  | { readonly kind: "shape"; readonly shape: Shape<Type> }
  /** The value of an expression that was refused. It silences the errors that would follow. */
  | { readonly kind: "poison" };

export interface Type {
  /** At most one for each key, in order of key. None for an expression that cannot finish. */
  readonly members: readonly Member[];
  /** The value may be part of a module's state, which a UDF must not change. */
  readonly shared?: boolean;
}

export function typeOf(member: Member): Type {
  return { members: [member] };
}

export const NEVER: Type = { members: [] };
export const UNDEFINED = typeOf({ kind: "undefined" });
export const BOOLEAN = typeOf({ kind: "boolean" });
export const FLOAT = typeOf({ kind: "float" });
export const STRING = typeOf({ kind: "string", unit: false });
export const UNIT = typeOf({ kind: "string", unit: true });
export const POINT = typeOf({ kind: "string", unit: false, point: true });
export const BIGINT = typeOf({ kind: "bigint" });
export const POISON = typeOf({ kind: "poison" });

export function integerType({ low, high }: Range): Type {
  return typeOf({ kind: "integer", low, high });
}

export const INTEGER = integerType({
  low: -Number.MAX_SAFE_INTEGER,
  high: Number.MAX_SAFE_INTEGER,
});

export function literalType(value: Primitive): Type {
  switch (typeof value) {
    case "boolean":
      return typeOf({ kind: "boolean", value });
    case "bigint":
      return typeOf({ kind: "bigint", value });
    case "string":
      return typeOf({ kind: "string", unit: value.length === 1, value });
    case "number":
      if (Number.isNaN(value)) return typeOf({ kind: "nan" });
      if (!Number.isSafeInteger(value) || Object.is(value, -0))
        return typeOf({ kind: "float", value });
      return integerType({ low: value, high: value });
    default:
      return value === null ? typeOf({ kind: "null" }) : UNDEFINED;
  }
}

/** Two members with one key become one when their types are joined. */
export function keyOf(member: Member): string {
  switch (member.kind) {
    case "integer":
    case "float":
      return "number";
    case "typedArray":
      return member.name;
    case "opaque":
      return `opaque ${member.rust}`;
    case "constant":
      return `constant ${member.identity}`;
    case "shape":
      return member.shape.key;
    default:
      return member.kind;
  }
}

export function onlyMember(type: Type): Member | undefined {
  return type.members.length === 1 ? type.members[0] : undefined;
}

export function findKind<Kind extends Member["kind"]>(
  type: Type,
  kind: Kind,
): (Member & { kind: Kind }) | undefined {
  return type.members.find((member): member is Member & { kind: Kind } => member.kind === kind);
}

export function filterType(type: Type, keep: (member: Member) => boolean): Type {
  const members = type.members.filter(keep);
  return members.length === type.members.length ? type : withSharing({ members }, type.shared);
}

export function withSharing(type: Type, shared: boolean | undefined): Type {
  return shared && type.members.some(isReference) ? { members: type.members, shared } : type;
}

/** The one primitive that a member stands for, if there is only one. */
export function memberValue(member: Member): { value: Primitive } | undefined {
  switch (member.kind) {
    case "undefined":
      return { value: undefined };
    case "null":
      return { value: null };
    case "nan":
      return { value: NaN };
    case "integer":
      return member.low === member.high ? { value: member.low } : undefined;
    case "boolean":
    case "float":
    case "string":
    case "bigint":
      return member.value === undefined ? undefined : { value: member.value };
    default:
      return undefined;
  }
}

export function knownValue(type: Type): { value: Primitive } | undefined {
  const member = onlyMember(type);
  return member && memberValue(member);
}

export function knownText(type: Type): string | undefined {
  const value = knownValue(type)?.value;
  return typeof value === "string" ? value : undefined;
}

/** Whether the type says all that there is to know about the value. */
export function isSingleton(type: Type): boolean {
  const member = onlyMember(type);
  if (!member) return false;
  if (member.kind === "opaque") return member.program !== undefined;
  return (
    member.kind === "constant" || member.kind === "poison" || memberValue(member) !== undefined
  );
}

export function isPoisoned(type: Type): boolean {
  return type.members[0]?.kind === "poison";
}

export function isNullish(member: Member): boolean {
  return member.kind === "undefined" || member.kind === "null";
}

export function isNumber(member: Member): boolean {
  return member.kind === "integer" || member.kind === "float" || member.kind === "nan";
}

export function isString(member: Member): boolean {
  return member.kind === "string";
}

/** A string that is held as a number. */
export function isCharacterMember(member: Member): boolean {
  return member.kind === "string" && (member.unit || member.point === true);
}

export function isCharacter(type: Type): boolean {
  return type.members.length === 1 && type.members.every(isCharacterMember);
}

/** Whether Rust holds it as `Str`. */
export function isWholeText(type: Type): boolean {
  const member = onlyMember(type);
  return member?.kind === "string" && !isCharacterMember(member) && member.value === undefined;
}

function isReference(member: Member): boolean {
  return member.kind === "shape" || member.kind === "typedArray" || member.kind === "opaque";
}

export function isObject(member: Member): boolean {
  return isReference(member) || member.kind === "constant";
}

export function isArray(member: Member): boolean {
  return member.kind === "shape" && member.shape.kind === "array";
}

/** The prelude's stand-in for a method of `Object.prototype`, which a computed key has found. */
export function isInheritedMethod(member: Member): boolean {
  return (
    isStandIn(member) && member.kind === "shape" && member.shape.class?.name === "InheritedMethod"
  );
}

/** Stands for a built-in, and can be read but not changed. */
export function isStandIn(member: Member): boolean {
  return member.kind === "shape" && member.shape.class?.members.has(hook("standsIn")) === true;
}

/** What `typeof` gives. */
export function typeName(member: Member): string {
  if (isNumber(member)) return "number";
  if (member.kind === "shape")
    return member.shape.function || isInheritedMethod(member) ? "function" : "object";
  if (member.kind === "constant") {
    const plain = member.value.kind === "namespace" && !member.value.member(hook("call"));
    return plain ? "object" : "function";
  }
  return isObject(member) || member.kind === "null" ? "object" : member.kind;
}
