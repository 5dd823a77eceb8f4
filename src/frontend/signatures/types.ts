// From a TypeScript type to a boundary type.
import { ts } from "ts-morph";
import {
  nameCollision,
  typeTooLarge,
  unsupportedType,
} from "../../diagnostics/catalogue/signatures.js";
import { at, type Diagnostic, type Span, UdfcError } from "../../diagnostics/diagnostic.js";
import type {
  BoundaryType,
  Field,
  RecordType,
  ScalarName,
  VectorElement,
} from "../../typemap/boundary.js";
import { snakeCase } from "../../typemap/names.js";
import { type Limits, readJson } from "./json-schema.js";
import { isNullish, type KnownTypes, type Marked, membersOf } from "./known-types.js";
import { givenName } from "./names.js";
import { isOwnSource, spanOf } from "./program.js";

const DEPTH_LIMIT = 32;
/** Types that share their parts can double in size with each level. */
const SIZE_LIMIT = 10_000;
const LONGEST_VECTOR = 65_536;

const PRIMITIVES: readonly (readonly [ts.TypeFlags, ScalarName])[] = [
  [ts.TypeFlags.BooleanLike, "boolean"],
  [ts.TypeFlags.NumberLike, "double"],
  [ts.TypeFlags.BigIntLike, "bigint"],
  [ts.TypeFlags.StringLike, "text"],
];

const ADVICE = {
  other: "`udfc types` lists the types that a signature can have",
  untyped: "name its type, or use `Json` for a document of any shape",
  union: "use one type, an object with optional fields, or `Json<T>`",
  recursive: "a database type cannot contain itself; wrap it in `Json<T>`",
  table: "`Table<Row>` can only be the whole result of a function",
  column: "`Column<T>` can only be a whole parameter or result of a `@remote` function",
  typedArray: 'use `Vector<N, "F32">` or another element type, or `Uint8Array` for bytes',
};

/** Where a type is written. */
export interface Place {
  /** The database name that an object type takes if it has none of its own. */
  readonly name: string;
  readonly span: Span;
  readonly node?: ts.TypeNode | undefined;
}

export function scalar(name: ScalarName): BoundaryType {
  return { kind: "scalar", name };
}

/** Reads one parameter or result. It throws `UdfcError` with every field that has no mapping. */
export class TypeReader {
  private depth = 0;
  private size = 0;
  private readonly open = new Set<ts.Type>();

  /** `records` gathers the object types, with where each is declared. */
  constructor(
    private readonly known: KnownTypes,
    private readonly records: Map<RecordType, Span>,
  ) {}

  read(type: ts.Type, place: Place): BoundaryType {
    return this.nested(place, () => {
      const present = membersOf(type).filter((member) => !isNullish(member));
      const json = present.map((member) => this.markOf(member, "json")?.detail);
      const document = json.every((each) => each === json[0]) ? json[0] : undefined;
      const inner = document
        ? readJson(document, this.known, this.limitsAt(place))
        : this.readPresent(type, present, place);
      const holds = (whole: ts.Type, flag: ts.TypeFlags): boolean =>
        membersOf(whole).some((member) => member.flags & flag);
      // TypeScript makes one of a document's own null and a `| null` beside it.
      const takesNull =
        document && holds(document, ts.TypeFlags.Null)
          ? this.spellsNull(place.node)
          : holds(type, ts.TypeFlags.Null);
      if (takesNull) return { kind: "nullable", inner, absent: "null" };
      const takesUndefined = holds(type, ts.TypeFlags.Undefined);
      return takesUndefined ? { kind: "nullable", inner, absent: "undefined" } : inner;
    });
  }

  private spellsNull(node: ts.TypeNode | undefined): boolean {
    if (!node) return false;
    if (ts.isUnionTypeNode(node)) return node.types.some((member) => this.spellsNull(member));
    if (ts.isParenthesizedTypeNode(node)) return this.spellsNull(node.type);
    if (ts.isLiteralTypeNode(node)) return node.literal.kind === ts.SyntaxKind.NullKeyword;
    if (ts.isIndexedAccessTypeNode(node)) {
      const { checker } = this.known;
      const key = checker.getTypeFromTypeNode(node.indexType);
      const owner = checker.getTypeFromTypeNode(node.objectType);
      const field = key.isStringLiteral()
        ? owner.getProperty(key.value)?.declarations?.[0]
        : undefined;
      return field !== undefined && ts.isPropertySignature(field) && this.spellsNull(field.type);
    }
    const alias = this.known.checker.getTypeFromTypeNode(node).aliasSymbol?.declarations?.[0];
    const isOwn = alias && ts.isTypeAliasDeclaration(alias) && isOwnSource(alias.getSourceFile());
    return isOwn ? this.spellsNull(alias.type) : false;
  }

  private readPresent(whole: ts.Type, members: readonly ts.Type[], place: Place): BoundaryType {
    const [first] = members;
    if (!first) return this.refuse(whole, place, ADVICE.other);
    if (members.every((member) => member.isStringLiteral())) {
      // TypeScript orders a union by when it first met each member, which other files can change.
      return { kind: "enumeration", values: members.map(({ value }) => value).sort() };
    }
    if (members.length === 1) return this.readMarked(first, place);
    const primitive = PRIMITIVES.find(([flag]) => members.every((member) => member.flags & flag));
    return primitive ? scalar(primitive[1]) : this.refuse(whole, place, ADVICE.union);
  }

  private markOf(type: ts.Type, name: string): Marked | undefined {
    return this.known.marksOf(type).find((mark) => mark.name === name);
  }

  private readMarked(type: ts.Type, place: Place): BoundaryType {
    const [mark, other] = this.known.marksOf(type).filter(({ name }) => name !== "frozen");
    if (other) this.refuse(type, place, "use one narrow type");
    const inner = mark
      ? this.readNarrow(type, mark, place)
      : this.readPlain(this.known.unmarked(type), place);
    const canFreeze = ["list", "set", "map", "tuple", "record"].includes(inner.kind);
    return canFreeze && this.markOf(type, "frozen") ? { kind: "frozen", inner } : inner;
  }

  private readNarrow(type: ts.Type, { name, detail }: Marked, place: Place): BoundaryType {
    if (!detail || (name !== "decimal" && name !== "vector")) return scalar(name as ScalarName);
    const [first, second] = this.known.argumentsOf(detail);
    const isWithin = (value: number, least: number, most: number): boolean =>
      Number.isInteger(value) && value >= least && value <= most;
    if (name === "vector") {
      const length = first?.isNumberLiteral() ? first.value : 0;
      if (!isWithin(length, 1, LONGEST_VECTOR) || !second?.isStringLiteral()) {
        this.refuse(type, place, `give a length from 1 to ${LONGEST_VECTOR}, as in \`Vector<4>\``);
      }
      return { kind: "vector", length, element: second.value as VectorElement };
    }
    if (!first?.isNumberLiteral()) return { kind: "decimal" };
    const precision = first.value;
    const scale = second?.isNumberLiteral() ? second.value : 0;
    if (!isWithin(precision, 1, 65) || !isWithin(scale, 0, Math.min(precision, 30))) {
      this.refuse(type, place, "give 1 to 65 digits, of which at most 30 are after the point");
    }
    return { kind: "decimal", precision, scale };
  }

  private readPlain(type: ts.Type, place: Place): BoundaryType {
    const { known } = this;
    const primitive = PRIMITIVES.find(([flag]) => type.flags & flag);
    if (primitive) return scalar(primitive[1]);
    if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive)) {
      this.refuse(type, place, ADVICE.untyped);
    }
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) {
      this.refuse(type, place, ADVICE.other);
    }
    if (this.open.has(type)) this.refuse(type, place, ADVICE.recursive);
    const ownName = known.publicName(type);
    if (ownName === "Duration") return scalar("duration");
    if (ownName === "Table") this.refuse(type, place, ADVICE.table);
    if (ownName === "Column") this.refuse(type, place, ADVICE.column);
    this.open.add(type);
    try {
      return this.readObject(type, place);
    } finally {
      this.open.delete(type);
    }
  }

  private readObject(type: ts.Type, place: Place): BoundaryType {
    const { known } = this;
    const part = (inner: ts.Type | undefined, suffix = ""): BoundaryType =>
      this.read(inner ?? known.checker.getAnyType(), {
        name: place.name + suffix,
        span: place.span,
      });
    if (known.checker.isTupleType(type)) {
      const elements = known.fixedElements(type);
      if (!elements?.length) this.refuse(type, place, "give the tuple a fixed length of 1 or more");
      return { kind: "tuple", elements: elements.map((each, index) => part(each, `_${index}`)) };
    }
    const builtIn = known.builtInName(type)?.replace("Readonly", "");
    const [first, second] = builtIn ? known.argumentsOf(type) : [];
    if (builtIn === "Array") return { kind: "list", element: part(first) };
    if (builtIn === "Set") return { kind: "set", element: part(first) };
    if (builtIn === "Map") {
      return { kind: "map", key: part(first, "_key"), value: part(second), asObject: false };
    }
    if (builtIn === "Date") return scalar("timestamp");
    if (builtIn === "Uint8Array") return scalar("blob");
    if (builtIn?.endsWith("Array")) this.refuse(type, place, ADVICE.typedArray);
    if (builtIn || known.isFunction(type)) this.refuse(type, place, ADVICE.other);
    if (known.isClassInstance(type)) this.refuse(type, place, "use an interface of its fields");

    const [index, otherIndex] = known.checker.getIndexInfosOfType(type);
    if (!index) return this.readRecord(type, place);
    const isTextKey = known.unmarked(index.keyType).flags & ts.TypeFlags.String;
    if (otherIndex || !isTextKey || known.propertiesOf(type).length > 0) {
      this.refuse(type, place, "use `Map<K, V>`, `Record<string, V>`, or fixed fields only");
    }
    return { kind: "map", key: part(index.keyType), value: part(index.type), asObject: true };
  }

  private readRecord(type: ts.Type, place: Place): RecordType {
    const databaseName = this.nameOf(type) ?? place.name;
    const properties = this.known.propertiesOf(type);
    if (properties.length === 0) this.refuse(type, place, "give it at least one field");
    const problems: Diagnostic[] = [];
    const fields: Field[] = [];
    for (const property of properties) {
      const declaration = property.declarations?.[0];
      const span = this.placeOf(declaration) ?? place.span;
      const node =
        declaration && ts.isPropertySignature(declaration) ? declaration.type : undefined;
      const column = givenName(property, "column") ?? snakeCase(property.name);
      if (fields.some((field) => field.databaseName === column)) {
        problems.push(at(span, nameCollision("fields", column, "rename one")));
      }
      try {
        const own = this.known.checker.getTypeOfSymbol(property);
        const inner = this.read(own, { name: `${databaseName}_${column}`, span, node });
        fields.push({ name: property.name, databaseName: column, type: inner });
      } catch (cause) {
        if (!(cause instanceof UdfcError) || this.size > SIZE_LIMIT) throw cause;
        problems.push(...cause.diagnostics);
      }
    }
    if (problems.length > 0) throw new UdfcError(problems);
    const record: RecordType = { kind: "record", databaseName, fields };
    const declaration = (type.aliasSymbol ?? type.getSymbol())?.declarations?.[0];
    this.records.set(record, this.placeOf(declaration) ?? place.span);
    return record;
  }

  private placeOf(declaration: ts.Declaration | undefined): Span | undefined {
    if (!declaration || !isOwnSource(declaration.getSourceFile())) return undefined;
    return spanOf(ts.getNameOfDeclaration(declaration) ?? declaration);
  }

  /** `Point` is `point`, and `Pair<Int, string>` is `pair_int_string`. */
  private nameOf(type: ts.Type): string | undefined {
    const [wrapped] = type.aliasTypeArguments ?? [];
    if (wrapped && type.aliasSymbol?.name === "Readonly") return this.nameOf(wrapped);
    const isInterface = (type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Interface;
    if (!type.aliasSymbol && !isInterface) return undefined;
    const words = this.known
      .show(type)
      .replaceAll("[]", " list ")
      .match(/[\p{L}\p{N}_]+/gu);
    const [own, ...parameters] = (words ?? []).map(snakeCase);
    const stem = givenName(type.aliasSymbol ?? type.getSymbol(), "udt") ?? own;
    return stem && [stem, ...parameters].join("_");
  }

  private limitsAt(place: Place): Limits {
    return {
      refuse: (type, advice) => this.refuse(type, place, advice),
      nested: (read) => this.nested(place, read),
    };
  }

  private nested<Result>({ span }: Place, read: () => Result): Result {
    if (++this.size > SIZE_LIMIT)
      throw new UdfcError(at(span, typeTooLarge(`${SIZE_LIMIT} parts`)));
    if (this.depth >= DEPTH_LIMIT) {
      throw new UdfcError(at(span, typeTooLarge(`${DEPTH_LIMIT} levels of nesting`)));
    }
    this.depth++;
    try {
      return read();
    } finally {
      this.depth--;
    }
  }

  private refuse(type: ts.Type, place: Place, advice: string): never {
    throw new UdfcError(at(place.span, unsupportedType(this.known.show(type), advice)));
  }
}
