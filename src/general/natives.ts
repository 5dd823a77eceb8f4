// Calls of Rust functions: each argument is converted and unboxed, and the result is boxed.
import { wordsLiteral } from "../codegen/literals.js";
import { braces } from "../codegen/syntax.js";
import {
  isNativeInteger,
  isRustNumber,
  isTypedArrayName,
  NATIVE_INTEGERS,
  type NativeFunction,
  type NativeType,
  pathOf,
  TYPED_ARRAYS,
  type TypedArrayName,
} from "../ir/native.js";
import { contains, INT32 } from "../ir/ranges.js";
import type { Expression } from "../ir/source.js";
import {
  boolText,
  type Operand,
  pending,
  UNDEFINED_OPERAND,
  valueText,
  type Writer,
} from "./writer.js";

const BUFFER = "typed_array::Buffer";

export function kindOf(name: TypedArrayName): number {
  return Object.keys(TYPED_ARRAYS).indexOf(name);
}

/** Rust's 32-bit integers fit where a number does. */
function isNarrow(rust: string): boolean {
  return /^[iu](8|16|32|size)$/.test(rust);
}

function unboxOpaque(rust: string, value: string): string {
  if (isNarrow(rust)) return `(${value}.as_int() as ${rust})`;
  if (isRustNumber(rust)) return `(unbox_bits(${value}) as ${rust})`;
  return rust === BUFFER ? `unbox_buffer(${value})` : `unbox_native::<${rust}>(${value})`;
}

/** Converts a value that lasts. A conversion that may run the program's code takes a line. */
export function unbox(writer: Writer, operand: Operand, type: NativeType): string {
  const value = valueText(operand);
  const converted = (how: string): string =>
    writer.keep(pending(writer.checked(`${how}(${value})`))).text;
  if (typeof type === "object" && "optional" in type) {
    const present = writer.block(() =>
      writer.line(`Some(${unbox(writer, operand, type.optional)})`),
    );
    const name = `given${writer.depth++}`;
    writer.line(`let ${name} = if ${value} == UNDEFINED { None } else ${braces(present.lines)};`);
    return name;
  }
  if (typeof type === "object") return unboxOpaque(type.opaque, value);
  if (isNativeInteger(type)) {
    const isWide = ["Integer", "Index", "Length", "Address"].includes(type);
    const whole =
      operand.kind === "int"
        ? `(${operand.text}) as i64`
        : `unbox_integer(${converted(isWide ? "to_integer" : "to_bits")})`;
    return NATIVE_INTEGERS[type].rust === "usize"
      ? `array::position(${whole})`
      : `(${whole} as ${NATIVE_INTEGERS[type].rust})`;
  }
  if (isTypedArrayName(type)) return `unbox_kind::<${TYPED_ARRAYS[type].rust}>(${value})`;
  const isText = operand.known?.kind === "literal" && typeof operand.known.value === "string";
  switch (type) {
    case "string":
      return `(&*${isText ? value : converted("to_text")}.as_text())`;
    case "Unit":
      return `unit_of(${value})`;
    case "number":
    case "Float32":
      return `(unbox_number(${converted("as_number_value")}) as ${type === "number" ? "f64" : "f32"})`;
    case "boolean":
      return boolText(operand);
    case "bigint":
      return `(&unbox_bigint(${value}))`;
    default:
      return `unbox_typed::<Item>(${value})`;
  }
}

/** `source` is the first argument, whose kind or buffer a typed array may share. */
export function box(
  writer: Writer,
  text: string,
  type: NativeType,
  source = "UNDEFINED",
  buffer = "UNDEFINED",
): Operand {
  const { world } = writer;
  if (typeof type === "object" && "optional" in type) {
    const found = valueText(box(writer, "found", type.optional, source, buffer));
    return pending(`(${text}).map_or(UNDEFINED, |found| ${found})`);
  }
  if (typeof type === "object") {
    const { opaque } = type;
    if (isNarrow(opaque)) return pending(`Value::int((${text}) as i32)`);
    if (opaque === BUFFER) world.hold(world.builtIns.at("ArrayBuffer.prototype"));
    return pending(
      `${isRustNumber(opaque) ? "box_bits" : opaque === BUFFER ? "box_buffer" : "box_native"}(${text})`,
    );
  }
  if (isNativeInteger(type)) {
    const fits = contains(INT32, NATIVE_INTEGERS[type]);
    return fits ? pending(`((${text}) as i32)`, "int") : pending(`Value::whole((${text}) as i64)`);
  }
  if (isTypedArrayName(type)) {
    world.hold(world.builtIns.at(`${type}.prototype`));
    if (TYPED_ARRAYS[type].element === "bigint") world.learn("bigints");
    return pending(`box_typed(${text}, ${kindOf(type)}, ${buffer})`);
  }
  if (type === "bigint") world.learn("bigints");
  if (type === "never") return writer.end(`${text};`);
  const boxed: Record<Exclude<typeof type, "boolean">, string> = {
    string: `Value::text(${text})`,
    Unit: `of_unit(${text})`,
    Point: `of_point(${text})`,
    number: `Value::number(${text})`,
    Float32: `Value::number((${text}) as f64)`,
    bigint: `box_bigint(${text})`,
    void: `{ ${text}; UNDEFINED }`,
    Same: `box_typed(${text}, typed_kind(${source}), ${buffer})`,
    TypedArray: `box_typed(${text}, typed_kind(${source}), ${buffer})`,
  };
  return type === "boolean" ? pending(text, "bool") : pending(boxed[type]);
}

function callText(
  { world }: Writer,
  { rust, body }: NativeFunction,
  values: readonly string[],
): string {
  const [first = "", ...others] = values;
  switch (rust.form) {
    case "pattern":
      return `{ static FIXED: regex::Fixed = regex::Fixed::interpreted(${wordsLiteral(rust.words)}); FIXED.program() }`;
    case "itself":
      return first;
    case "word":
      return rust.name;
    case "method":
      return `${first}.${rust.name}(${others.join(", ")})`;
    case "function":
      return `${pathOf(rust.name, body, world.bodies)}(${values.join(", ")})`;
  }
}

export function callNative(
  writer: Writer,
  native: NativeFunction,
  given: readonly Expression[],
): Operand {
  const { parameters, result } = native;
  const operands = writer.operands(given, true);
  const source = valueText(operands[0] ?? UNDEFINED_OPERAND);
  const takesBuffer = typeof parameters[0] === "object" && "opaque" in parameters[0];
  if (native.view && !takesBuffer)
    writer.world.hold(writer.world.builtIns.at("ArrayBuffer.prototype"));
  const buffer = native.view ? (takesBuffer ? source : `buffer_of(${source})`) : undefined;
  // An array's buffer must be the same object each time.
  if (buffer && typeof result === "object") return pending(buffer);
  const values = parameters.map((type, index) =>
    unbox(writer, operands[index] ?? UNDEFINED_OPERAND, type),
  );
  if (native.mutates && !takesBuffer) writer.line(`prepare_typed_change(${source});`);
  if (native.isSpecialised) writer.world.specialised.add(native);
  // Specialised code owns its arguments.
  const passed = native.isSpecialised ? values.map((value) => `${value}.clone()`) : values;
  const outcome = box(writer, callText(writer, native, passed), result, source, buffer);
  const generic = operands[parameters.indexOf("TypedArray")];
  if (!generic) return outcome;
  return {
    ...outcome,
    text: `with_element!(typed_kind(${valueText(generic)}), Item => ${outcome.text})`,
  };
}
