// The Rust type that holds each inferred type, and the declarations that those need.
import { fieldType, type HeapShape } from "../ir/lattice.js";
import { isRustNumber, TYPED_ARRAYS } from "../ir/native.js";
import { KEY, PROPERTIES, rootOf, VALUE } from "../ir/shape.js";
import { isHidden } from "../ir/source.js";
import { isNullish, isSingleton, keyOf, type Member, type Type } from "../ir/types.js";
import { fieldWrapper, isStruct, Layouts } from "./layout.js";
import { braces, Names, pascalCase, snakeCase } from "./syntax.js";

const PAYLOADS: Partial<Record<Member["kind"], string>> = {
  boolean: "bool",
  integer: "i64",
  float: "f64",
  bigint: "BigInt",
};

/** The one union that the runtime declares, so that arrays can pack it. */
const NAN_OR_INTEGER = "NanOrInteger";

/** The member that `None` stands for, in a type that is held in an `Option`. */
function noneOf(type: Type): Member | undefined {
  return type.members.length > 1 ? type.members.findLast(isNullish) : undefined;
}

function coreOf(type: Type): readonly Member[] {
  const none = noneOf(type);
  return type.members.filter((member) => member !== none);
}

const PACKED = new RegExp(`^(Option<)?(i64|f64|${NAN_OR_INTEGER})>?$`);

/** How an array stores its elements, whose Rust type is `value`. */
function slotOf(shape: HeapShape, value: string): string {
  const isSparse = shape.flags.has("sparse");
  const isNative = fieldType(shape, VALUE).members.some((member) => member.kind === "opaque");
  const isPlainNumber = value === "i64" || value === "f64";
  if (PACKED.test(value) && !isNative && (isSparse || !isPlainNumber)) return "Packed";
  return isSparse ? "Sparse" : "Dense";
}

function describeShape(shape: HeapShape): string {
  if (shape.function) return `${shape.function.name} closure`;
  return shape.class?.name ?? (shape.kind === "array" && isStruct(shape) ? "tuple" : shape.kind);
}

export class RustTypes {
  readonly declarations: string[] = [];
  readonly layouts = new Layouts();
  private readonly names = new Names<unknown>();
  private readonly declared = new Set<string>();
  private readonly shapeTypes = new Map<HeapShape, string>();
  private readonly fieldNames = new Map<HeapShape, Names<string>>();

  constructor(readonly fixedTables: ReadonlySet<HeapShape>) {}

  /** A type with one value takes no space: its reader knows the value. */
  of(type: Type): string {
    if (type.members.length === 0) return "Never";
    if (isSingleton(type)) return "()";
    const [first, ...others] = coreOf(type);
    const core =
      first && others.length === 0 ? (this.payload(first) ?? "()") : this.enumOf(coreOf(type));
    return noneOf(type) ? `Option<${core}>` : core;
  }

  same(first: Type, second: Type): boolean {
    if (isSingleton(first) || isSingleton(second)) return isSingleton(first) && isSingleton(second);
    return (
      first.members.map(keyOf).join() === second.members.map(keyOf).join() &&
      this.of(first) === this.of(second)
    );
  }

  /** What a member holds, if anything. */
  payload(member: Member): string | undefined {
    if (member.kind === "string" && member.point) return "u32";
    if (member.kind === "string") return member.unit ? "u16" : "Str";
    if (member.kind === "typedArray") return `TypedArray<${TYPED_ARRAYS[member.name].rust}>`;
    if (member.kind === "opaque") return member.rust;
    return member.kind === "shape" ? this.ofShape(rootOf(member.shape)) : PAYLOADS[member.kind];
  }

  isCopied(type: Type): boolean {
    return isSingleton(type) || type.members.every((member) => this.isCopiedMember(member));
  }

  isCopiedMember(member: Member): boolean {
    if (member.kind === "shape") return false;
    const payload = this.payload(member);
    return payload === undefined || payload === "bool" || isRustNumber(payload);
  }

  /** Both the expression that makes the type from a member's payload, and the pattern that undoes it. */
  wrap(type: Type, member: Member, payload: string): string {
    const none = noneOf(type);
    if (member === none) return "None";
    const core = coreOf(type);
    const empty = this.payload(member) === undefined;
    const variant = (): string =>
      `${this.enumOf(core)}::${this.variant(member)}${empty ? "" : `(${payload})`}`;
    const inner = core.length > 1 ? variant() : empty ? "()" : payload;
    return none ? `Some(${inner})` : inner;
  }

  structName(shape: HeapShape): string {
    return this.names.of(shape, `${pascalCase(describeShape(shape))}Shape`);
  }

  fieldName(shape: HeapShape, name: string): string {
    const names = this.fieldNames.get(shape) ?? new Names<string>();
    this.fieldNames.set(shape, names);
    return names.of(name, snakeCase(isHidden(name) ? name.replace(/ \S+$/, "") : name));
  }

  /** The runtime's type for an array, table or cell. */
  container(shape: HeapShape): string {
    const value = this.of(fieldType(shape, VALUE));
    if (shape.kind === "cell") return `Shared<${fieldWrapper(shape, VALUE)}<${value}>>`;
    if (this.fixedTables.has(shape)) return `FixedTable<${value}>`;
    if (shape.kind === "table") return `Table<${this.keyType(fieldType(shape, KEY))}, ${value}>`;
    const named = shape.fields.has(PROPERTIES) ? `, ${this.of(fieldType(shape, PROPERTIES))}` : "";
    return `Array<${slotOf(shape, value)}<${value}>${named}>`;
  }

  private ofShape(shape: HeapShape): string {
    const known = this.shapeTypes.get(shape);
    if (known !== undefined) return known;
    const { inline, recursive } = this.layouts.of(shape);
    if (!isStruct(shape) && !recursive) {
      const container = this.container(shape);
      this.shapeTypes.set(shape, container);
      return container;
    }
    const name = this.structName(shape);
    const counted = recursive ? `Shared<Chained<${name}>>` : `Shared<${name}>`;
    const type = isStruct(shape) && !inline ? counted : name;
    this.shapeTypes.set(shape, type);
    this.declarations.push(
      isStruct(shape)
        ? this.declareStruct(shape, name)
        : `recursive_type!(${name}, ${this.container(shape)});`,
    );
    return type;
  }

  private declareStruct(shape: HeapShape, name: string): string {
    const fields = [...shape.fields].map(([field, slot]) => {
      const wrapper = fieldWrapper(shape, field);
      const type = this.of(slot.type);
      return `${this.fieldName(shape, field)}: ${wrapper ? `${wrapper}<${type}>` : type},`;
    });
    return `${this.layouts.of(shape).inline ? "#[derive(Clone)]\n" : ""}struct ${name} ${braces(fields)}`;
  }

  private variant(member: Member): string {
    if (member.kind === "string" && member.point) return "Point";
    if (member.kind === "string") return member.unit ? "Unit" : "Text";
    if (member.kind === "typedArray") return member.name;
    if (member.kind === "opaque") return `Native${pascalCase(member.rust)}`;
    if (member.kind === "constant")
      return this.names.of(member.value, `${pascalCase(member.value.name)}Item`);
    if (member.kind !== "shape") return pascalCase(member.kind);
    return member.shape.kind === "object"
      ? this.structName(rootOf(member.shape))
      : pascalCase(member.shape.kind);
  }

  private enumOf(members: readonly Member[]): string {
    if (members.map((member) => member.kind).join() === "nan,integer") return NAN_OR_INTEGER;
    const variants = members.map((member) => {
      const payload = this.payload(member);
      return `${this.variant(member)}${payload ? `(${payload})` : ""},`;
    });
    const readable =
      members.length > 2 ? "Dynamic" : members.map((member) => this.variant(member)).join("Or");
    const name = this.names.of(variants.join(), readable);
    const traits = members.every((member) => this.isCopiedMember(member)) ? "Clone, Copy" : "Clone";
    this.declareOnce(name, () => `#[derive(${traits})]\nenum ${name} ${braces(variants)}`);
    return name;
  }

  private keyType(type: Type): string {
    const core = coreOf(type);
    if (core.length > 1 && this.enumOf(core) !== NAN_OR_INTEGER) {
      const name = this.enumOf(core);
      const holders = core
        .filter((member) => this.payload(member))
        .map((member) => this.variant(member));
      this.declareOnce(`key ${name}`, () => `key_by_variant!(${[name, ...holders].join(", ")});`);
    }
    return this.of(type);
  }

  private declareOnce(key: string, declaration: () => string): void {
    if (this.declared.has(key)) return;
    this.declared.add(key);
    this.declarations.push(declaration());
  }
}
