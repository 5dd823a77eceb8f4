// JavaScript's operators, and the intrinsics of `prelude/intrinsics.ts` and `prelude/general/primitives.ts`.
import { pascalCase } from "../codegen/syntax.js";
import { required } from "../diagnostics/diagnostic.js";
import { call, construct, NOTHING } from "../ir/build.js";
import { HAS_LEGACY_POWER } from "../ir/fold.js";
import {
  type Expression,
  type FunctionDefinition,
  hiddenName,
  type Primitive,
} from "../ir/source.js";
import { knownOf } from "./known.js";
import { heldText, keyName, knownOperand } from "./values.js";
import { type Operand, pending, UNDEFINED_OPERAND, valueText, type Writer } from "./writer.js";

type Operation = (writer: Writer, operands: readonly Expression[]) => Operand;

/** `$0` and so on stand for the operands as values. Text that ends in `?` can throw. */
function rust(template: string, kind: Operand["kind"] = "value"): Operation {
  const uses = [...template.matchAll(/\$(\d)/g)].map(([, index]) => Number(index));
  const isInOrder = uses.every((index, position) => index === position);
  return (writer, given) => {
    const operands = writer.operands(given, !isInOrder || given.length > uses.length);
    const text = template.replace(/\$(\d)/g, (_, index: string) =>
      valueText(operands[Number(index)] ?? UNDEFINED_OPERAND),
    );
    return pending(text.endsWith("?") ? writer.checked(text.slice(0, -1)) : text, kind);
  };
}

function action(template: string): Operation {
  return (writer, given) => {
    writer.line(`${rust(template)(writer, given).text};`);
    return UNDEFINED_OPERAND;
  };
}

/** For the questions about types, which have one answer here. Their operands have no effects. */
function always(value: Primitive): Operation {
  return (writer) => knownOperand(writer, { kind: "literal", value });
}

function helper(name: string): Operation {
  return (writer, given) => writer.value(call(writer.world.library.helper(name), ...given));
}

function textOf(writer: Writer, expression: Expression | undefined): string {
  const known = expression && knownOf(writer.world, expression);
  return known?.kind === "literal" ? String(known.value) : "this";
}

function isInteger(writer: Writer, expression: Expression | undefined): boolean {
  const known = expression && knownOf(writer.world, expression);
  if (known?.kind === "literal")
    return typeof known.value === "number" && Object.is(known.value | 0, known.value);
  if (expression?.kind !== "operate" || !/^([&|^]|<<|>>)$/.test(expression.operator)) return false;
  return expression.operands.some((each) => isInteger(writer, each));
}

function bitsText(writer: Writer, operand: Operand): string {
  return operand.kind === "int"
    ? `(${operand.text})`
    : `${writer.checked(`${writer.quick("to_bits")}(${valueText(operand)})`)}.as_int()`;
}

/** Beside a number, the other operand cannot be a bigint, so the result needs no box. */
function bitwise(
  name: string,
  form: (left: string, right: string) => string,
  kind: Operand["kind"] = "int",
): Operation {
  return (writer, given) => {
    if (!given.some((each) => isInteger(writer, each)))
      return rust(`${name}($0, $1)?`)(writer, given);
    const [left = "", right = ""] = writer
      .operands(given)
      .map((operand) => bitsText(writer, operand));
    return pending(form(left, right), kind);
  };
}

function order(name: string, symbol: string): Operation {
  return (writer, given) => {
    const operands = writer.operands(given);
    if (operands.every(({ kind }) => kind === "int"))
      return pending(`(${operands.map(({ text }) => `(${text})`).join(` ${symbol} `)})`, "bool");
    const values = operands.map(valueText).join(", ");
    return pending(writer.checked(`${writer.quick(name)}(${values})`), "bool");
  };
}

function step(amount: number): Operation {
  return (writer, given) => rust(`${writer.quick("step")}($0, ${amount})?`)(writer, given);
}

/** Whether only a value with the same bits can equal it. */
function hasOneForm({ known, kind }: Operand): boolean {
  if (known?.kind !== "literal") return kind === "bool" || known !== undefined;
  return typeof known.value === "number"
    ? kind === "int" && known.value !== 0
    : !["string", "bigint"].includes(typeof known.value);
}

const strictEquals: Operation = (writer, given) => {
  const operands = writer.operands(given);
  const [left, right] = operands.map(valueText);
  return pending(
    operands.some(hasOneForm) ? `((${left}) == (${right}))` : `equals(${left}, ${right})`,
    "bool",
  );
};

const looseEquals: Operation = (writer, given) => {
  const other = given.find(
    (each) => each.kind === "literal" && (each.value ?? undefined) === undefined,
  );
  return other
    ? rust("($0).is_nullish()", "bool")(writer, [given.find((each) => each !== other) ?? other])
    : rust("loosely_equals($0, $1)?", "bool")(writer, given);
};

const isType: Operation = (writer, [value = NOTHING, name]) => {
  const type = textOf(writer, name);
  if (type === "bigint" && !writer.world.holds("bigints") && writer.isSimple(value))
    return always(false)(writer, []);
  const isName = /^(undefined|boolean|number|string|symbol|bigint|function)$/.test(type);
  const template = isName
    ? `($0).is_${type}()`
    : type === "object"
      ? "is_typeof_object($0)"
      : "{ $0; false }";
  return rust(template, "bool")(writer, [value]);
};

function literalKey(writer: Writer, key: Expression | undefined): string | undefined {
  const known = key && knownOf(writer.world, key);
  return known?.kind === "literal" ? String(known.value) : undefined;
}

/** A literal key says that the program may want a property of that name. */
function keyed(position: number, operation: Operation): Operation {
  return (writer, given) => {
    const key = literalKey(writer, given[position]);
    if (key !== undefined) keyName(writer, key);
    return operation(writer, given);
  };
}

const define: Operation = (writer, [object = NOTHING, key = NOTHING, value = NOTHING]) => {
  const name = literalKey(writer, key);
  if (name === undefined) return rust("define_by($0, $1, $2)?")(writer, [object, key, value]);
  return rust(`define($0, ${writer.world.keys.nameOf(name)}, $1)?`)(writer, [object, value]);
};

const slotOf: Operation = (writer, [value = NOTHING, name]) =>
  rust(`slot_of($0, ${keyName(writer, hiddenName(textOf(writer, name)))})`)(writer, [value]);

const inherits: Operation = (writer, [value = NOTHING, name]) => {
  const written = textOf(writer, name);
  return rust(
    `inherits($0, ${keyName(writer, written.startsWith("$") ? hiddenName(written) : written)})`,
    "bool",
  )(writer, [value]);
};

const raiseError: Operation = (writer, [name, message = NOTHING]) => {
  const kind = required(writer.world.library.global(textOf(writer, name)), "a class of errors");
  return writer.value({ kind: "throw", value: construct(kind, message) });
};

const failUnsupported: Operation = (writer, [what]) =>
  writer.fail("TypeError", `${textOf(writer, what)} is not supported in the database`);

const spawn: Operation = (writer, [body]) => {
  const { definition } = body as Expression<"closure">;
  const name = writer.world.functionName(asCoroutine(definition));
  const captured = definition.code().captures.map((variable) => heldText(writer, variable));
  return pending(
    `coroutine::spawn(new_array(&[${captured.join(", ")}]), ${frameName(name)}::SLOTS, ${name})`,
  );
};

const COROUTINES = new WeakMap<FunctionDefinition, FunctionDefinition>();

function asCoroutine(definition: FunctionDefinition): FunctionDefinition {
  const coroutine = COROUTINES.get(definition) ?? { ...definition, isCoroutine: true };
  COROUTINES.set(definition, coroutine);
  return coroutine;
}

export function frameName(functionName: string): string {
  return `${pascalCase(functionName.replace(/_\d+$/, ""))}Frame${/\d+$/.exec(functionName)?.[0]}`;
}

const OPERATORS: Readonly<Record<string, Operation>> = {
  "+": rust("add($0, $1)?"),
  "-": rust("subtract($0, $1)?"),
  "*": rust("multiply($0, $1)?"),
  "/": rust("divide($0, $1)?"),
  "%": rust("remainder($0, $1)?"),
  "**": rust(`power::<${HAS_LEGACY_POWER}>($0, $1)?`),
  "&": bitwise("bit_and", (left, right) => `(${left} & ${right})`),
  "|": bitwise("bit_or", (left, right) => `(${left} | ${right})`),
  "^": bitwise("bit_xor", (left, right) => `(${left} ^ ${right})`),
  "<<": bitwise("shift_left", (left, right) => `${left}.wrapping_shl(${right} as u32)`),
  ">>": bitwise("shift_right", (left, right) => `${left}.wrapping_shr(${right} as u32)`),
  ">>>": bitwise(
    "shift_unsigned",
    (left, right) => `Value::whole((${left} as u32).wrapping_shr(${right} as u32).into())`,
    "value",
  ),
  "<": order("less", "<"),
  "<=": order("at_most", "<="),
  ">": order("greater", ">"),
  ">=": order("at_least", ">="),
  "===": strictEquals,
  "==": looseEquals,
  "~": rust("bit_not($0)?"),
  negate: rust("negate($0)?"),
  increment: step(1),
  decrement: step(-1),
  in: keyed(0, rust("has($0, $1)?")),
  instanceof: helper("instanceOf"),
  delete: rust("delete($0, $1)?"),
  tryDelete: rust("try_delete($0, $1)?"),
  typeof: rust("type_of($0)"),
  isType,
  isNullish: rust("($0).is_nullish()", "bool"),
  toNumber: rust("as_number_value($0)?"),
  toNumeric: rust("to_numeric($0)?"),
  toText: rust("to_text($0)?"),
  define,
  announce: define,
  spawn,
  suspend: action("coroutine::suspend().await"),
  resume: rust("coroutine::resume($0)?", "bool"),
  newPrivateName: rust("new_private_name($0)"),
};

const NEVER_SO = [
  "isDictionary",
  "isHeldAsCharacter",
  "isKnownAscii",
  "isKnownWithout",
  "holdsOnlyTexts",
  "namesOnlyGroups",
  "isKnown",
  "inheritsKeys",
];

const INTRINSICS: Readonly<Record<string, Operation>> = {
  ...Object.fromEntries(NEVER_SO.map((name) => [name, always(false)])),
  ...Object.fromEntries(
    [
      "fillTexts",
      "fillFloats",
      "fillIntegers",
      "knownToInclude",
      "propertiesOf",
      "reserveElements",
      "sortNumbers",
    ].map((name) => [name, always(undefined)]),
  ),
  mayBeCaught: always(true),
  isInspected: always(true),
  isLogging: (writer) => always(writer.world.logging)(writer, []),
  isObject: rust("($0).is_object()", "bool"),
  isArray: rust("($0).is_array()", "bool"),
  mayHaveHoles: rust("($0).is_array()", "bool"),
  mayShrink: rust("($0).is_array()", "bool"),
  isTypedArray: rust("(typed_kind($0) >= 0)", "bool"),
  typedArrayName: helper("nameOfTypedArray"),
  isPlainObject: rust("is_plain_object($0)", "bool"),
  isHeldAsInteger: rust("($0).is_int()", "bool"),
  isHeldAsFloat: rust("($0).is_double()", "bool"),
  inherits,
  cycleAddress: rust("address_of($0)"),
  elementAt: rust("get_by($0, $1)?"),
  presentElement: rust("get_by($0, $1)?"),
  hasElement: rust("has($1, $0)?"),
  storeElement: action("set_by($0, $1, $2, true)?"),
  pushElement: action("append_element($0, $1)"),
  popElement: rust("pop_element($0)"),
  insertElement: action("insert_element($0, $1, $2)"),
  removeElements: action("remove_elements($0, $1, $2)"),
  swapElements: action("swap_elements($0, $1, $2)"),
  reverseElements: action("reverse_elements($0, $1, $2)"),
  resizeArray: action("resize_array($0, $1)"),
  attachProperties: helper("copyProperties"),
  entriesOf: rust("$0"),
  withLength: rust("$0"),
  newTable: rust("new_table()"),
  tableGet: rust("table_get($0, $1)?"),
  tableHas: rust("table_has($0, $1)?"),
  tableSet: action("table_set($0, $1, $2)?"),
  tableDelete: rust("table_delete($0, $1)?"),
  tableSize: rust("(table_of($0).size() as i32)", "int"),
  tableClear: action("table_to_change($0).clear()"),
  tableSeek: rust("Value::whole(table_of($0).seek(unbox_integer($1)))"),
  tableKeyAt: rust("table_of($0).key_at(unbox_integer($1))"),
  tableValueAt: rust("table_of($0).value_at(unbox_integer($1))"),
  hasOwn: helper("hasOwnKey"),
  prototypeOf: rust("prototype_of($0)"),
  callWith: rust("call_with($0, $1, $2)?"),
  unitCode: rust("i32::from(unit_of($0))", "int"),
  unitOfCode: (writer, [code = NOTHING]) =>
    pending(`of_unit(${bitsText(writer, writer.value(code))} as u16)`),
  toInteger: rust("to_integer($0)?"),
  multiplyBits: (writer, given) => {
    const [left, right] = writer
      .operands([given[0] ?? NOTHING, given[1] ?? NOTHING], true)
      .map((each) => bitsText(writer, each));
    return pending(`${left}.wrapping_mul(${right})`, "int");
  },
  abandon: action("pin($0)"),
  raise: raiseError,
  fail: (writer, [name, message]) => writer.fail(textOf(writer, name), textOf(writer, message)),
  failUnsupported,
  lacks: failUnsupported,
  generalise: failUnsupported,
  refuse: failUnsupported,
};

const PRIMITIVES: Readonly<Record<string, Operation>> = {
  ownFlags: keyed(1, rust("own_flags($0, $1)?")),
  ownValue: keyed(1, rust("own_value($0, $1)?")),
  putOwn: rust("put_own($0, $1, $2, $3)?"),
  removeOwn: action("remove_own($0, $1)?"),
  createOwn: define,
  ownKeys: rust("own_keys($0, false)"),
  countEntries: rust("count_entries($0)", "int"),
  hasFlag: rust("has_flag($0, $1)", "bool"),
  listedKeys: rust("own_keys($0, true)"),
  getFor: rust("get_for($0, $1, $2)?"),
  setFor: rust("set_for($0, $1, $2, $3)?"),
  setQuietly: action("set_by($0, $1, $2, false)?"),
  setPrototype: action("set_prototype($0, $1)"),
  createObject: rust("create_object($0)"),
  canExtend: rust("is_extensible($0)", "bool"),
  restrict: action("restrict($0, $1)"),
  descendsFrom: rust("descends_from($0, $1)", "bool"),
  isConstructor: rust("is_constructor($0)", "bool"),
  isNative: rust("is_native($0)", "bool"),
  constructWith: rust("construct_with($0, $1, $2)?"),
  ownFunction: rust("(*f).callee"),
  slotOf,
  isPlainArray: rust("is_plain_array($0)", "bool"),
  isArrayBuffer: rust("is_buffer($0)", "bool"),
  typedKind: rust("typed_kind($0)", "int"),
  storeConverted: action("store_converted($0, $1, $2)"),
  newSymbol: rust("new_symbol($0)"),
  descriptionOf: rust("description_of($0)"),
  globalObject: (writer) =>
    knownOperand(writer, { kind: "heap", object: writer.world.realm.global }),
  builtIn: (writer, [path]) =>
    knownOperand(writer, { kind: "heap", object: writer.world.builtIns.at(textOf(writer, path)) }),
  buildsPatterns: (writer) => always(writer.world.holds("patterns"))(writer, []),
};

export const OPERATIONS: Readonly<Record<string, Operation>> = {
  ...OPERATORS,
  ...INTRINSICS,
  ...PRIMITIVES,
};

export function printOperation(
  writer: Writer,
  operator: string,
  operands: readonly Expression[],
): Operand {
  return required(OPERATIONS[operator], `${operator} in the general form`)(writer, operands);
}
