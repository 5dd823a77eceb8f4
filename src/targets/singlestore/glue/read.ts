// From the server's bytes to the value that a body sees.
import {
  array,
  bind,
  choose,
  literal,
  NOTHING,
  object,
  operate,
  sequence,
  when,
} from "../../../ir/build.js";
import type { Expression } from "../../../ir/source.js";
import type { BoundaryType } from "../../../typemap/boundary.js";
import { isEqual, mismatch } from "../../../typemap/glue/checks.js";
import {
  addToCollection,
  type CollectionType,
  newCollection,
  scalarElementOf,
  VECTOR_ELEMENTS,
  type VectorType,
} from "../../../typemap/glue/collections.js";
import { DURATION, fromPlain } from "../../../typemap/glue/scalars.js";
import { isCarrier } from "../carried.js";
import { abiNameOfType, elementTypeOf, unfrozen } from "../crossing.js";
import type { Source } from "./channel.js";
import { readDocument } from "./documents.js";
import { fromText, type Glue } from "./texts.js";

/** A BOOL is a TINYINT, so it may be any number. */
function readFlag(source: Source): Expression {
  return operate("!", isEqual(source.number("bool"), 0));
}

function isListOfNumbers(type: CollectionType): boolean {
  const element = scalarElementOf(type);
  return element === "double" || element === "int";
}

function readCollection(
  glue: Glue,
  type: CollectionType,
  source: Source,
  place: string,
): Expression {
  const readParts = (each: Source): Expression[] =>
    type.kind === "map"
      ? [
          readValue(glue, type.key, each, `a key of ${place}`),
          readValue(glue, type.value, each, `a value of ${place}`),
        ]
      : [readValue(glue, type.element, each, `an element of ${place}`)];
  return bind("items", newCollection(glue.prelude, type), (items) => {
    const fill = source.list(
      elementTypeOf(type, glue.crossing),
      (count) => (type.kind === "list" ? operate("reserveElements", items, count) : NOTHING),
      (each) => addToCollection(glue.prelude, type, items, ...readParts(each)),
      isListOfNumbers(type) ? items : undefined,
    );
    return sequence(fill, items);
  });
}

function readVector({ element, length }: VectorType, source: Source, place: string): Expression {
  const { array: name, bytes } = VECTOR_ELEMENTS[element];
  const failure = mismatch(place, `a vector of ${length} ${element} elements`);
  return source.array(name, (size) => when(isEqual(size, length * bytes), NOTHING, failure));
}

export function readValue(
  glue: Glue,
  given: BoundaryType,
  source: Source,
  place: string,
): Expression {
  const type = unfrozen(given);
  switch (type.kind) {
    case "nullable": {
      const absent = type.absent === "null" ? literal(null) : NOTHING;
      return choose(readFlag(source), readValue(glue, type.inner, source, place), absent);
    }
    case "record":
      return object(
        type.fields.map(({ name, type: part }) => [
          name,
          readValue(glue, part, source, `\`${name}\` of ${place}`),
        ]),
      );
    case "tuple":
      return array(
        ...type.elements.map((part, index) =>
          readValue(glue, part, source, `element ${index} of ${place}`),
        ),
      );
    case "list":
    case "set":
    case "map":
      return readCollection(glue, type, source, place);
    case "vector":
      return readVector(type, source, place);
    case "scalar": {
      if (type.name === "duration") return readValue(glue, DURATION, source, place);
      const name = abiNameOfType(type, glue.crossing);
      if (name === "string") return fromText(glue, type, source.text(), place);
      if (name === "list<u8>") return source.array("Uint8Array");
      if (name === "bool") return readFlag(source);
      return fromPlain(glue.prelude, type.name, source.number(name), place);
    }
    default:
      if (isCarrier(type)) return readDocument(glue, type, source.text(), place);
      return fromText(glue, type, source.text(), place);
  }
}
