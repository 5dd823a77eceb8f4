// A function whose body is in Rust, as a function that glue or TypeScript can call.
import type { Span } from "../../diagnostics/diagnostic.js";
import {
  array,
  bind,
  call,
  choose,
  constant,
  construct,
  declare,
  defineFunction,
  forEach,
  get,
  literal,
  loop,
  native,
  newVariable,
  NOTHING,
  object,
  operate,
  read,
  sequence,
  when,
  write,
} from "../../ir/build.js";
import type { NativeType } from "../../ir/native.js";
import type { Expression } from "../../ir/source.js";
import type { BoundaryType, ScalarName } from "../boundary.js";
import {
  builtIn,
  checkObject,
  checkTuple,
  checkType,
  isAbsent,
  type Prelude,
} from "../glue/checks.js";
import {
  addToCollection,
  checkVector,
  type CollectionType,
  newCollection,
  VECTOR_ELEMENTS,
  withContents,
} from "../glue/collections.js";
import { fitDecimal } from "../glue/decimals.js";
import { parseJson, printJson } from "../glue/json.js";
import { checkEnumeration, DURATION, toPlain } from "../glue/scalars.js";
import { describeSignature, printAdapter, type RustSignature, vectorElement } from "./adapter.js";

type Carrier = "integer" | "long" | "float" | "text" | "bytes";

const CARRIED: Readonly<Record<Carrier, NativeType>> = {
  integer: "Integer",
  long: "bigint",
  float: "number",
  text: "string",
  bytes: "Uint8Array",
};

const CARRIERS: Readonly<Partial<Record<ScalarName, Carrier>>> = {
  ...{ boolean: "integer", tinyint: "integer", smallint: "integer", int: "integer" },
  ...{
    bigint: "long",
    counter: "long",
    double: "float",
    float: "float",
    timestamp: "float",
    blob: "bytes",
  },
};

function put(carrier: Carrier, value: Expression): Expression {
  return call(native(`udfc_bodies::queue::put_${carrier}`, [CARRIED[carrier]], "void"), value);
}

function take(carrier: Carrier): Expression {
  if (carrier === "integer") return call(native("udfc_bodies::queue::take_int32", [], "Int32"));
  return call(native(`udfc_bodies::queue::take_${carrier}`, [], CARRIED[carrier]));
}

/** Checks an argument, since TypeScript may pass one that its type does not allow. */
function putValue(
  prelude: Prelude,
  type: BoundaryType,
  given: Expression,
  place: string,
): Expression {
  const putPart = (part: BoundaryType, value: Expression): Expression =>
    putValue(prelude, part, value, place);
  return bind("value", given, (value) => {
    switch (type.kind) {
      case "scalar": {
        const checked = toPlain(prelude, type.name, value, place);
        if (type.name === "duration") return putPart(DURATION, checked);
        return sequence(checked, put(CARRIERS[type.name] ?? "text", value));
      }
      case "decimal":
        return putPart({ kind: "scalar", name: "ascii" }, fitDecimal(prelude, type, value, place));
      case "enumeration":
        return put("text", checkEnumeration(type, checkType(value, "string", place), place));
      case "json":
        return put("text", printJson(prelude, type, value, place));
      case "frozen":
        return putPart(type.inner, value);
      case "nullable":
        return when(
          isAbsent(value),
          put("integer", literal(0)),
          sequence(put("integer", literal(1)), putPart(type.inner, value)),
        );
      case "tuple":
        return sequence(
          checkTuple(value, type.elements.length, place),
          ...type.elements.map((element, index) => putPart(element, get(value, index))),
        );
      case "record":
        return sequence(
          checkObject(value, place),
          ...type.fields.map((field) => putPart(field.type, get(value, field.name))),
        );
      case "vector":
        return bind("vector", checkVector(prelude, type, value, place), (vector) =>
          sequence(
            put("integer", literal(type.length)),
            forEach(vector, (item) => putPart(vectorElement(type.element), item)),
          ),
        );
      default:
        return withContents(prelude, type, value, place, ({ count, each }) =>
          sequence(
            put("integer", count),
            each((...parts) =>
              sequence(
                ...partsOf(type).map((part, index) => putPart(part, parts[index] ?? NOTHING)),
              ),
            ),
          ),
        );
    }
  });
}

function partsOf(type: CollectionType): BoundaryType[] {
  return type.kind === "map" ? [type.key, type.value] : [type.element];
}

function takeCollection(prelude: Prelude, type: CollectionType): Expression {
  const remaining = newVariable("remaining");
  return bind("collection", newCollection(prelude, type), (collection) => {
    const turn = (exit: Expression): Expression =>
      sequence(
        when(operate("<=", read(remaining), literal(0)), exit),
        addToCollection(
          prelude,
          type,
          collection,
          ...partsOf(type).map((part) => takeValue(prelude, part)),
        ),
        write(remaining, operate("-", read(remaining), literal(1))),
      );
    return sequence(declare(remaining, take("integer")), loop(turn), collection);
  });
}

function takeScalar(prelude: Prelude, name: ScalarName): Expression {
  const carried = take(CARRIERS[name] ?? "text");
  if (name === "duration") return takeValue(prelude, DURATION);
  if (name === "boolean") return operate("===", carried, literal(1));
  if (name === "timestamp") return construct(builtIn(prelude, "Date"), carried);
  return name === "varint" ? call(builtIn(prelude, "BigInt"), carried) : carried;
}

function takeValue(prelude: Prelude, type: BoundaryType): Expression {
  switch (type.kind) {
    case "scalar":
      return takeScalar(prelude, type.name);
    case "decimal":
    case "enumeration":
      return take("text");
    case "json":
      return parseJson(prelude, type, take("text"), "the result");
    case "frozen":
      return takeValue(prelude, type.inner);
    case "nullable":
      return choose(
        take("integer"),
        takeValue(prelude, type.inner),
        literal(type.absent === "null" ? null : undefined),
      );
    case "tuple":
      return array(...type.elements.map((element) => takeValue(prelude, element)));
    case "record":
      return object(type.fields.map((field) => [field.name, takeValue(prelude, field.type)]));
    case "vector": {
      const items = takeCollection(prelude, { kind: "list", element: vectorElement(type.element) });
      return construct(builtIn(prelude, VECTOR_ELEMENTS[type.element].array), items);
    }
    default:
      return takeCollection(prelude, type);
  }
}

/** `path` is that of a `.rs` file or of a crate's folder. */
export function callRustBody(
  prelude: Prelude,
  signature: RustSignature,
  path: string,
  span: Span,
): Expression {
  const { name, parameters, result } = signature;
  const body = {
    path,
    span,
    adapter: printAdapter(signature),
    expected: describeSignature(signature),
  };
  const run = constant({
    kind: "native",
    name,
    rust: "run",
    parameters: [],
    result: "boolean",
    body,
  });
  const failure: Expression = {
    kind: "throw",
    value: construct(builtIn(prelude, "Error"), take("text")),
  };
  const definition = defineFunction(
    name,
    parameters.map((parameter) => parameter.name),
    (...values) =>
      sequence(
        call(native("udfc_bodies::queue::start", [], "void")),
        ...parameters.map((parameter, index) =>
          putValue(prelude, parameter.type, values[index] ?? NOTHING, `\`${parameter.name}\``),
        ),
        choose(call(run), takeValue(prelude, result), failure),
      ),
  );
  return constant(definition);
}
