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
import type { Expression } from "../../ir/source.js";
import type { BoundaryType, Field, ScalarName } from "../boundary.js";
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
import { checkEnumeration, DURATION, fromPlain, toPlain } from "../glue/scalars.js";
import {
  type Carrier,
  carrierOf,
  CARRIERS,
  describeSignature,
  printAdapter,
  type RustSignature,
  vectorElement,
} from "./adapter.js";

const PARTS = CARRIERS.parts.native;

/** Where the leaves of one value go. */
interface Sink {
  readonly prelude: Prelude;
  readonly place: string;
  put(carrier: Carrier, leaf: Expression): Expression;
}

/** Where the leaves of the result come from. */
interface Source {
  readonly prelude: Prelude;
  take(carrier: Carrier): Expression;
}

/** Checks an argument, since TypeScript may pass one that its type does not allow. */
function putValue(sink: Sink, type: BoundaryType, given: Expression): Expression {
  const { prelude, place } = sink;
  const putPart = (part: BoundaryType, value: Expression): Expression =>
    putValue(sink, part, value);
  const putCount = (count: Expression): Expression => sink.put(CARRIERS.int, count);
  return bind("value", given, (value) => {
    switch (type.kind) {
      case "scalar": {
        const checked = toPlain(prelude, type.name, value, place);
        if (type.name === "duration") return putPart(DURATION, checked);
        const carrier = carrierOf(type);
        return sink.put(carrier, carrier === CARRIERS.long ? checked : sequence(checked, value));
      }
      case "decimal":
        return putPart({ kind: "scalar", name: "ascii" }, fitDecimal(prelude, type, value, place));
      case "enumeration": {
        const text = checkType(value, "string", place);
        return sink.put(CARRIERS.text, checkEnumeration(type, text, place));
      }
      case "json":
        return sink.put(CARRIERS.text, printJson(prelude, type, value, place));
      case "frozen":
        return putPart(type.inner, value);
      case "nullable":
        return when(
          isAbsent(value),
          putCount(literal(0)),
          sequence(putCount(literal(1)), putPart(type.inner, value)),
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
            putCount(literal(type.length)),
            forEach(vector, (item) => putPart(vectorElement(type.element), item)),
          ),
        );
      default:
        return withContents(prelude, type, value, place, ({ count, each }) =>
          sequence(
            putCount(count),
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

function passArgument(prelude: Prelude, { name, type }: Field, value: Expression): Expression {
  const place = `\`${name}\``;
  if (carrierOf(type) !== CARRIERS.parts)
    return putValue({ prelude, place, put: (_, leaf) => leaf }, type, value);
  return bind("parts", call(native("udfc_bodies::Parts::default", [], PARTS)), (parts) => {
    const put = (carrier: Carrier, leaf: Expression): Expression =>
      call(native(`.put::<${carrier.rust}>`, [PARTS, carrier.native], "void"), parts, leaf);
    return sequence(putValue({ prelude, place, put }, type, value), parts);
  });
}

function partsOf(type: CollectionType): BoundaryType[] {
  return type.kind === "map" ? [type.key, type.value] : [type.element];
}

function takeCollection(source: Source, type: CollectionType): Expression {
  const { prelude } = source;
  const remaining = newVariable("remaining");
  return bind("collection", newCollection(prelude, type), (collection) => {
    const turn = (exit: Expression): Expression =>
      sequence(
        when(operate("<=", read(remaining), literal(0)), exit),
        addToCollection(
          prelude,
          type,
          collection,
          ...partsOf(type).map((part) => takeValue(source, part)),
        ),
        write(remaining, operate("-", read(remaining), literal(1))),
      );
    return sequence(declare(remaining, source.take(CARRIERS.int)), loop(turn), collection);
  });
}

function takeScalar(source: Source, name: ScalarName): Expression {
  if (name === "duration") return takeValue(source, DURATION);
  const { prelude } = source;
  const carrier = carrierOf({ kind: "scalar", name });
  const carried = source.take(carrier);
  if (carrier === CARRIERS.long) return fromPlain(prelude, name, carried, "the result");
  if (name === "boolean") return operate("===", carried, literal(1));
  if (name === "timestamp") return construct(builtIn(prelude, "Date"), carried);
  return name === "varint" ? call(builtIn(prelude, "BigInt"), carried) : carried;
}

function takeValue(source: Source, type: BoundaryType): Expression {
  const { prelude } = source;
  switch (type.kind) {
    case "scalar":
      return takeScalar(source, type.name);
    case "decimal":
    case "enumeration":
      return source.take(CARRIERS.text);
    case "json":
      return parseJson(prelude, type, source.take(CARRIERS.text), "the result");
    case "frozen":
      return takeValue(source, type.inner);
    case "nullable":
      return choose(
        source.take(CARRIERS.int),
        takeValue(source, type.inner),
        literal(type.absent === "null" ? null : undefined),
      );
    case "tuple":
      return array(...type.elements.map((element) => takeValue(source, element)));
    case "record":
      return object(type.fields.map((field) => [field.name, takeValue(source, field.type)]));
    case "vector": {
      const items = takeCollection(source, { kind: "list", element: vectorElement(type.element) });
      return construct(builtIn(prelude, VECTOR_ELEMENTS[type.element].array), items);
    }
    default:
      return takeCollection(source, type);
  }
}

function readResult(prelude: Prelude, type: BoundaryType, given: Expression): Expression {
  const take = (carrier: Carrier): Expression =>
    carrierOf(type) === CARRIERS.parts
      ? call(native(`.take::<${carrier.rust}>`, [PARTS], carrier.native), given)
      : given;
  return takeValue({ prelude, take }, type);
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
    rust: { form: "function", name: "run" },
    parameters: parameters.map(({ type }) => carrierOf(type).native),
    result: { optional: carrierOf(result).native },
    body,
  });
  const message = call(native("udfc_bodies::take_message", [], "string"));
  const failure: Expression = {
    kind: "throw",
    value: construct(builtIn(prelude, "Error"), message),
  };
  const definition = defineFunction(
    name,
    parameters.map((parameter) => parameter.name),
    (...values) => {
      const passed = parameters.map((parameter, index) =>
        passArgument(prelude, parameter, values[index] ?? NOTHING),
      );
      return bind("result", call(run, ...passed), (given) =>
        choose(isAbsent(given), failure, readResult(prelude, result, given)),
      );
    },
  );
  return constant(definition);
}
