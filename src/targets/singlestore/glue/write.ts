// From a value that a body gave, through its checks, to the server's bytes.
import { bind, choose, get, literal, operate, sequence } from "../../../ir/build.js";
import type { Expression } from "../../../ir/source.js";
import type { BoundaryType, RecordType } from "../../../typemap/boundary.js";
import { checkObject, checkTuple, isAbsent, mismatch } from "../../../typemap/glue/checks.js";
import {
  checkVector,
  type CollectionType,
  VECTOR_ELEMENTS,
  withContents,
} from "../../../typemap/glue/collections.js";
import { DURATION, toPlain } from "../../../typemap/glue/scalars.js";
import { isCarrier } from "../carried.js";
import { abiNameOfType, elementTypeOf, innerTypeOf, unfrozen } from "../crossing.js";
import { isSimple, SHORT_TEXT, SHORT_TEXT_BYTES } from "../sql-types.js";
import { callCrate, type Sink } from "./channel.js";
import { printDocument } from "./documents.js";
import { type Glue, type TextType, toText } from "./texts.js";

function writeText(
  glue: Glue,
  type: TextType,
  value: Expression,
  sink: Sink,
  place: string,
): Expression {
  const printed = isCarrier(type)
    ? printDocument(glue, type, value, place)
    : toText(glue, type, value, place);
  return bind("text", printed, (text) => {
    if (!isSimple(innerTypeOf(type, glue.crossing), SHORT_TEXT)) return sink.text(text);
    const size = callCrate("memory::text_size", "Length", ["string", text]);
    const failure = mismatch(place, `within the ${SHORT_TEXT_BYTES} bytes of TEXT`);
    return choose(operate("<=", size, literal(SHORT_TEXT_BYTES)), sink.text(text), failure);
  });
}

function writeCollection(
  glue: Glue,
  type: CollectionType,
  value: Expression,
  sink: Sink,
  place: string,
): Expression {
  const writeParts = (each: Sink, ...[first = value, second = value]: Expression[]): Expression =>
    type.kind === "map"
      ? sequence(
          writeValue(glue, type.key, first, each, `a key of ${place}`),
          writeValue(glue, type.value, second, each, `a value of ${place}`),
        )
      : writeValue(glue, type.element, first, each, `an element of ${place}`);
  return withContents(glue.prelude, type, value, place, (contents) =>
    sink.list(elementTypeOf(type, glue.crossing), contents, writeParts),
  );
}

function writeRecord(
  glue: Glue,
  type: RecordType,
  value: Expression,
  sink: Sink,
  place: string,
): Expression {
  return bind("record", value, (record) =>
    sequence(
      ...type.fields.map(({ name, type: part }) =>
        writeValue(glue, part, get(record, name), sink, `\`${name}\` of ${place}`),
      ),
    ),
  );
}

function writeBound(
  glue: Glue,
  given: BoundaryType,
  value: Expression,
  sink: Sink,
  place: string,
): Expression {
  const type = unfrozen(given);
  switch (type.kind) {
    case "nullable":
      return sink.nullable(isAbsent(value), () => writeBound(glue, type.inner, value, sink, place));
    case "record":
      return writeRecord(glue, type, checkObject(value, place), sink, place);
    case "tuple":
      return bind("tuple", checkTuple(value, type.elements.length, place), (tuple) =>
        sequence(
          ...type.elements.map((part, index) =>
            writeValue(glue, part, get(tuple, index), sink, `element ${index} of ${place}`),
          ),
        ),
      );
    case "list":
    case "set":
    case "map":
      return writeCollection(glue, type, value, sink, place);
    case "vector": {
      const vector = checkVector(glue.prelude, type, value, place);
      return sink.array(VECTOR_ELEMENTS[type.element].array, vector);
    }
    case "scalar": {
      const plain = toPlain(glue.prelude, type.name, value, place);
      if (type.name === "duration") return writeRecord(glue, DURATION, plain, sink, place);
      const name = abiNameOfType(type, glue.crossing);
      if (name === "string") return writeText(glue, type, value, sink, place);
      if (name === "list<u8>") return sink.array("Uint8Array", plain);
      return sink.number(name, name === "bool" ? choose(plain, literal(1), literal(0)) : plain);
    }
    default:
      return writeText(glue, type, value, sink, place);
  }
}

export function writeValue(
  glue: Glue,
  type: BoundaryType,
  value: Expression,
  sink: Sink,
  place: string,
): Expression {
  return bind("value", value, (bound) => writeBound(glue, type, bound, sink, place));
}
