// Expressions that make arrays, tables, cells and structs.
import { fieldType, type HeapShape, shapesIn } from "../ir/lattice.js";
import { ENTRIES, rootOf, VALUE } from "../ir/shape.js";
import type { Node } from "../ir/typed.js";
import { knownValue, onlyMember, type Type } from "../ir/types.js";
import { fieldWrapper, isStateless, isStruct } from "./layout.js";
import { floatLiteral, type StaticData } from "./literals.js";
import { braces, type Code } from "./syntax.js";
import type { RustTypes } from "./types.js";

export interface Allocator {
  readonly types: RustTypes;
  readonly data: StaticData;
  owned(node: Node, target: Type): Code;
}

/** From this many constants on, a table and a loop are smaller than a call for each. */
const SHORTEST_TABLE = 5;

function narrowestInteger(low: number, high: number): string {
  const bits = [8, 16, 32].find((width) =>
    low >= 0 ? high < 2 ** width : Math.max(-low - 1, high) < 2 ** (width - 1),
  );
  return bits ? `${low >= 0 ? "u" : "i"}${bits}` : "i64";
}

function fromData({ data }: Allocator, values: readonly Node[], element: Type): string | undefined {
  const known = values.flatMap((value) => knownValue(value.type) ?? []).map(({ value }) => value);
  const member = onlyMember(element);
  if (known.length < Math.max(values.length, SHORTEST_TABLE) || knownValue(element))
    return undefined;
  const table = (type: string, items: readonly string[], convert: string): string =>
    `Array::from_data(&${data.table(type, items)}, |item| ${convert})`;
  if (member?.kind === "integer") {
    const numbers = known.map(Number).sort((left, right) => left - right);
    return table(
      narrowestInteger(numbers[0] ?? 0, numbers.at(-1) ?? 0),
      known.map(String),
      "*item as i64",
    );
  }
  if (member?.kind === "float")
    return table(
      "f64",
      known.map((value) => floatLiteral(Number(value)).text),
      "*item",
    );
  if (member?.kind !== "string" || member.point) return undefined;
  if (member.unit)
    return table(
      "u16",
      known.map((value) => String(String(value).charCodeAt(0))),
      "*item",
    );
  if (!known.every((value) => String(value).isWellFormed())) return undefined;
  return table(
    "&Literal",
    known.map((value) => `&${data.text(String(value))}`),
    "item.get()",
  );
}

function newContainer(allocator: Allocator, shape: HeapShape, values: readonly Node[]): string {
  const element = fieldType(shape, VALUE);
  const items = (): string =>
    values.map((value) => allocator.owned(value, element).text).join(", ");
  const typed = (call: string): string =>
    call.replace(/^\w+/, `<${allocator.types.container(shape)}>`);
  let made: string;
  if (shape.kind === "cell")
    made = `Shared::new(${values.length > 0 ? `${fieldWrapper(shape, VALUE)}::new(${items()})` : "Late::unset()"})`;
  else if (values.length === 0) made = "Array::empty()";
  else made = fromData(allocator, values, element) ?? `Array::of([${items()}])`;
  return allocator.types.layouts.of(shape).recursive
    ? `${allocator.types.structName(shape)}(${typed(made)})`
    : typed(made);
}

/** The one value of a type that holds nothing. */
function emptyValue(types: RustTypes, type: Type): string {
  const [shape] = shapesIn(type);
  if (!shape) return "()";
  const fields = [...shape.fields].map(
    ([name, slot]) => `${types.fieldName(shape, name)}: ${emptyValue(types, slot.type)},`,
  );
  return `(${types.of(type)} ${braces(fields)})`;
}

function newStruct(allocator: Allocator, shape: HeapShape, node: Node<"allocate">): string {
  const { types } = allocator;
  const given = node.values.map((value, index) => {
    const name = node.names[index] ?? "";
    const code = allocator.owned(value, fieldType(shape, name)).text;
    const wrapper = fieldWrapper(shape, name);
    return `${types.fieldName(shape, name)}: ${wrapper ? `${wrapper}::new(${code})` : code},`;
  });
  const others = [...shape.fields.keys()].filter((name) => !node.names.includes(name));
  const later = others.map((name) => {
    const table = name === ENTRIES ? onlyMember(fieldType(shape, name)) : undefined;
    const unset = fieldWrapper(shape, name) === "Field" ? "Field::default()" : "Late::unset()";
    const value =
      table?.kind === "shape" ? newContainer(allocator, rootOf(table.shape), []) : unset;
    return `${types.fieldName(shape, name)}: ${value},`;
  });
  const { inline, recursive } = types.layouts.of(shape);
  const literal = `${types.structName(shape)} ${braces([...given, ...later])}`;
  if (inline) return `(${literal})`;
  return recursive ? `Shared::new(Chained::new(${literal}))` : `Shared::new(${literal})`;
}

export function printAllocation(allocator: Allocator, node: Node<"allocate">): Code {
  const shape = rootOf(node.shape);
  // Asking for the type is what declares it.
  allocator.types.of(node.type);
  if (isStateless(shape)) return { text: emptyValue(allocator.types, node.type) };
  return {
    text: isStruct(shape)
      ? newStruct(allocator, shape, node)
      : newContainer(allocator, shape, node.values),
  };
}
