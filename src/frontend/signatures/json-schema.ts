// The `T` of `Json<T>`, as a schema that a document is checked against.
import { ts } from "ts-morph";
import type { BoundaryType, JsonSchema } from "../../typemap/boundary.js";
import { type KnownTypes, membersOf } from "./known-types.js";

const ADVICE = "JSON holds only null, booleans, numbers, strings, arrays and plain objects";

/** How the reader of a signature refuses a type, and counts it towards its limits. */
export interface Limits {
  refuse(type: ts.Type, advice: string): never;
  nested<Result>(read: () => Result): Result;
}

class SchemaReader {
  readonly definitions: Record<string, JsonSchema> = {};
  private readonly open = new Set<ts.Type>();
  private readonly names = new Map<ts.Type, string>();

  constructor(
    private readonly known: KnownTypes,
    private readonly limits: Limits,
  ) {}

  /** A type that is met inside itself becomes a definition. */
  read(type: ts.Type): JsonSchema {
    if (this.open.has(type) && !this.names.has(type)) {
      const name = (type.aliasSymbol ?? type.getSymbol())?.name ?? "Type";
      const taken = [...this.names.values()].includes(name);
      this.names.set(type, taken ? `${name}${this.names.size}` : name);
    }
    if (!this.names.has(type)) {
      this.open.add(type);
      const schema = this.limits.nested(() => this.readUnion(type));
      this.open.delete(type);
      const name = this.names.get(type);
      if (name === undefined) return schema;
      this.definitions[name] = schema;
    }
    return { kind: "named", name: this.names.get(type) ?? "" };
  }

  private readUnion(type: ts.Type): JsonSchema {
    const present = membersOf(type)
      .map((member) => this.known.unmarked(member))
      .filter((member) => !(member.flags & ts.TypeFlags.Undefined));
    if (this.isAnyJson(present)) return { kind: "any" };
    const booleans = present.filter((member) => member.flags & ts.TypeFlags.BooleanLiteral);
    const hasBoth = new Set(booleans.map((member) => this.known.show(member))).size === 2;
    const members = present
      .filter((member) => !(hasBoth && booleans.includes(member)))
      .map((member) => (member === type ? this.readMember(member) : this.read(member)));
    if (hasBoth) members.push({ kind: "boolean" });
    const [first] = members;
    if (!first) this.limits.refuse(type, ADVICE);
    return members.length === 1 ? first : { kind: "union", members };
  }

  private isAnyJson(members: readonly ts.Type[]): boolean {
    const has = (flag: ts.TypeFlags): boolean => members.some((member) => member.flags & flag);
    if (has(ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return true;
    const { Null, String, Number, BooleanLiteral } = ts.TypeFlags;
    return (
      [Null, String, Number, BooleanLiteral].every(has) &&
      members.some((member) => this.known.checker.isArrayType(member)) &&
      members.some((member) => this.known.publicName(member) === "JsonObject")
    );
  }

  private readMember(type: ts.Type): JsonSchema {
    const { known } = this;
    if (type.flags & ts.TypeFlags.Null) return { kind: "null" };
    if (type.isStringLiteral() || type.isNumberLiteral()) {
      return { kind: "literal", value: type.value };
    }
    if (type.flags & ts.TypeFlags.BooleanLiteral) {
      return { kind: "literal", value: known.show(type) === "true" };
    }
    if (type.flags & ts.TypeFlags.StringLike) return { kind: "string" };
    if (type.flags & ts.TypeFlags.NumberLike) return { kind: "number" };
    if (known.checker.isArrayType(type)) {
      return { kind: "array", element: this.read(known.argumentsOf(type)[0] as ts.Type) };
    }
    if (known.checker.isTupleType(type)) {
      const elements =
        known.fixedElements(type) ?? this.limits.refuse(type, "give the tuple a fixed length");
      return { kind: "tuple", members: elements.map((element) => this.read(element)) };
    }
    return this.readObject(type);
  }

  private readObject(type: ts.Type): JsonSchema {
    const { known } = this;
    const isObject = type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection);
    if (!isObject || known.builtInName(type) || known.isFunction(type)) {
      this.limits.refuse(type, ADVICE);
    }
    if (known.isClassInstance(type)) this.limits.refuse(type, ADVICE);
    const properties = known.propertiesOf(type);
    const element = type.getStringIndexType() ?? type.getNumberIndexType();
    if (element && properties.length === 0) {
      return { kind: "dictionary", element: this.read(element) };
    }
    return {
      kind: "object",
      properties: properties.map((property) => {
        const own = known.checker.getTypeOfSymbol(property);
        const optional =
          (property.flags & ts.SymbolFlags.Optional) !== 0 ||
          membersOf(own).some((member) => member.flags & ts.TypeFlags.Undefined);
        return { name: property.name, optional, schema: this.read(own) };
      }),
    };
  }
}

export function readJson(type: ts.Type, known: KnownTypes, limits: Limits): BoundaryType {
  const reader = new SchemaReader(known, limits);
  return { kind: "json", schema: reader.read(type), definitions: reader.definitions };
}
