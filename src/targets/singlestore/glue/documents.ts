// Between a value that a body sees and the JSON that carries it. `psql/documents.ts` mirrors this.
import {
  bind,
  call,
  choose,
  construct,
  declare,
  forEach,
  get,
  invoke,
  literal,
  newVariable,
  NOTHING,
  object,
  array,
  operate,
  read,
  sequence,
  write,
} from "../../../ir/build.js";
import type { Expression } from "../../../ir/source.js";
import {
  type BoundaryType,
  type Field,
  type ScalarName,
  VECTOR_SCALARS,
} from "../../../typemap/boundary.js";
import {
  builtIn,
  callHelper,
  checkArray,
  checkObject,
  checkTuple,
  checkType,
  isAbsent,
  isEqual,
  isType,
  orMismatch,
} from "../../../typemap/glue/checks.js";
import {
  addToCollection,
  checkVector,
  type CollectionType,
  newCollection,
  VECTOR_ELEMENTS,
  withContents,
} from "../../../typemap/glue/collections.js";
import { fromPlain, toPlain } from "../../../typemap/glue/scalars.js";
import type { Carrier } from "../carried.js";
import { abiNameOfType, unfrozen } from "../crossing.js";
import { recordFields } from "../sql-types.js";
import { fromText, type Glue, type TextType, toText } from "./texts.js";

type Part = (glue: Glue, type: BoundaryType, value: Expression, place: string) => Expression;

function helper({ prelude }: Glue, name: string, value: Expression): Expression {
  return call(prelude.fromPrelude("singlestore/documents.ts", name), value);
}

function useJson({ prelude }: Glue, method: "parse" | "stringify", value: Expression): Expression {
  return invoke(builtIn(prelude, "JSON"), method, value);
}

function join(...parts: readonly (Expression | string)[]): Expression {
  return parts
    .map((part) => (typeof part === "string" ? literal(part) : part))
    .reduce((left, right) => operate("+", left, right));
}

function listOf({ element }: Extract<BoundaryType, { kind: "vector" }>): CollectionType {
  return { kind: "list", element: { kind: "scalar", name: VECTOR_SCALARS[element] } };
}

function placeOf({ name }: Field, place: string): string {
  return `\`${name}\` of ${place}`;
}

function readScalar(glue: Glue, name: ScalarName, json: Expression, place: string): Expression {
  const { prelude } = glue;
  const checked = (value: Expression): Expression =>
    fromPlain(prelude, name, toPlain(prelude, name, value, place), place);
  const integer = (): Expression =>
    orMismatch(helper(glue, "readInteger", json), place, "an integer, as a string past 2^53");
  if (name === "varint") return integer();
  switch (abiNameOfType({ kind: "scalar", name }, glue.crossing)) {
    case "string":
      return fromText(glue, { kind: "scalar", name }, checkType(json, "string", place), place);
    case "list<u8>":
      return orMismatch(helper(glue, "readBytes", json), place, "a string of hex digits");
    case "bool":
      return choose(isType(json, "number"), operate("!", isEqual(json, 0)), checked(json));
    case "s64":
      return checked(integer());
    case "float32":
      return invoke(builtIn(prelude, "Math"), "fround", checked(helper(glue, "readDouble", json)));
    case "float64":
      return checked(helper(glue, "readDouble", json));
    default:
      return checked(json);
  }
}

function readCollection(
  glue: Glue,
  type: CollectionType,
  json: Expression,
  place: string,
): Expression {
  const partsOf = (item: Expression): Expression[] => {
    if (type.kind !== "map") return [readPart(glue, type.element, item, `an element of ${place}`)];
    const part = (name: "key" | "value"): Expression =>
      readPart(
        glue,
        type[name],
        get(checkObject(item, `an entry of ${place}`), name),
        `a ${name} of ${place}`,
      );
    return [part("key"), part("value")];
  };
  return bind("items", checkArray(json, place), (items) =>
    bind("collection", newCollection(glue.prelude, type), (collection) =>
      sequence(
        forEach(items, (item) => addToCollection(glue.prelude, type, collection, ...partsOf(item))),
        collection,
      ),
    ),
  );
}

function readRecord(glue: Glue, type: BoundaryType, json: Expression, place: string): Expression {
  return bind("record", checkObject(json, place), (record) => {
    const entries = (recordFields(type) ?? []).map((field) => {
      const part = callHelper(glue.prelude, "ownProperty", record, literal(field.databaseName));
      return [field.name, readPart(glue, field.type, part, placeOf(field, place))] as const;
    });
    return type.kind === "tuple" ? array(...entries.map(([, part]) => part)) : object(entries);
  });
}

const readPart: Part = (glue, given, value, place) =>
  bind("json", value, (json) => {
    const type = unfrozen(given);
    if (recordFields(type)) return readRecord(glue, type, json, place);
    switch (type.kind) {
      case "nullable": {
        const absent = type.absent === "null" ? literal(null) : NOTHING;
        return choose(isAbsent(json), absent, readPart(glue, type.inner, json, place));
      }
      case "list":
      case "set":
      case "map":
        return readCollection(glue, type, json, place);
      case "vector": {
        const kind = builtIn(glue.prelude, VECTOR_ELEMENTS[type.element].array);
        const vector = construct(kind, readCollection(glue, listOf(type), json, place));
        return checkVector(glue.prelude, type, vector, place);
      }
      case "scalar":
        return readScalar(glue, type.name, json, place);
      case "json":
        return fromText(
          glue,
          type,
          orMismatch(useJson(glue, "stringify", json), place, "there"),
          place,
        );
      default:
        return fromText(glue, type as TextType, checkType(json, "string", place), place);
    }
  });

function printScalar(glue: Glue, name: ScalarName, value: Expression, place: string): Expression {
  const type = { kind: "scalar", name } as const;
  const plain = toPlain(glue.prelude, name, value, place);
  switch (abiNameOfType(type, glue.crossing)) {
    case "string":
      return useJson(glue, "stringify", toText(glue, type, value, place));
    case "list<u8>":
      return helper(glue, "printBytes", plain);
    case "float32":
      return helper(glue, "printFloat", plain);
    case "float64":
      return helper(glue, "printDouble", plain);
    default:
      return operate("toText", fromPlain(glue.prelude, name, plain, place));
  }
}

/** `each` visits the parts of every item. */
function printArray(
  each: (visit: (...parts: Expression[]) => Expression) => Expression,
  printItem: (...parts: Expression[]) => Expression,
): Expression {
  const [text, separator] = [newVariable("text"), newVariable("separator")];
  const append = (part: Expression): Expression => write(text, join(read(text), part));
  return sequence(
    declare(text, literal("[")),
    declare(separator, literal("")),
    each((...parts) =>
      sequence(
        append(read(separator)),
        bind("item", printItem(...parts), append),
        write(separator, literal(",")),
      ),
    ),
    join(read(text), "]"),
  );
}

function printCollection(
  glue: Glue,
  type: CollectionType,
  value: Expression,
  place: string,
): Expression {
  const printItem = (first = value, second = value): Expression => {
    if (type.kind !== "map") return printPart(glue, type.element, first, `an element of ${place}`);
    const key = printPart(glue, type.key, first, `a key of ${place}`);
    return join(
      '{"key":',
      key,
      ',"value":',
      printPart(glue, type.value, second, `a value of ${place}`),
      "}",
    );
  };
  return withContents(glue.prelude, type, value, place, ({ each }) => printArray(each, printItem));
}

function printRecord(glue: Glue, type: BoundaryType, value: Expression, place: string): Expression {
  const fields = recordFields(type) ?? [];
  const checks = {
    tuple: () => checkTuple(value, fields.length, place),
    scalar: () => toPlain(glue.prelude, "duration", value, place),
  };
  const checked =
    type.kind === "tuple" || type.kind === "scalar"
      ? checks[type.kind]()
      : checkObject(value, place);
  return bind("record", checked, (record) => {
    const members = fields.flatMap((field, index) => [
      `${index === 0 ? "{" : ","}${JSON.stringify(field.databaseName)}:`,
      printPart(
        glue,
        field.type,
        get(record, type.kind === "tuple" ? index : field.name),
        placeOf(field, place),
      ),
    ]);
    return join(...members, "}");
  });
}

const printPart: Part = (glue, given, part, place) =>
  bind("value", part, (value) => {
    const type = unfrozen(given);
    if (recordFields(type)) return printRecord(glue, type, value, place);
    switch (type.kind) {
      case "nullable":
        return choose(isAbsent(value), literal("null"), printPart(glue, type.inner, value, place));
      case "list":
      case "set":
      case "map":
        return printCollection(glue, type, value, place);
      case "vector":
        return bind("vector", checkVector(glue.prelude, type, value, place), (vector) =>
          printArray(
            (visit) => forEach(vector, (item) => visit(item)),
            (item = vector) => printScalar(glue, VECTOR_SCALARS[type.element], item, place),
          ),
        );
      case "scalar":
        return printScalar(glue, type.name, value, place);
      case "json":
        return toText(glue, type, value, place);
      default:
        return useJson(glue, "stringify", toText(glue, type as TextType, value, place));
    }
  });

export function readDocument(
  glue: Glue,
  { carries }: Carrier,
  text: Expression,
  place: string,
): Expression {
  return readPart(glue, carries, useJson(glue, "parse", text), place);
}

export function printDocument(
  glue: Glue,
  carrier: Carrier,
  value: Expression,
  place: string,
): Expression {
  const text = printPart(glue, carrier.carries, value, place);
  return carrier.isBoxed ? choose(isAbsent(value), literal("[]"), join("[", text, "]")) : text;
}
