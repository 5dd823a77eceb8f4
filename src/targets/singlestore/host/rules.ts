// The rules of the server's SQL layer. The local host holds udfc's own statements to them, so that
// one which a server would refuse cannot pass a test.
import { isBuiltIn } from "../built-ins.js";
import type { DatabaseObject } from "../objects.js";
import type { SqlValue } from "../psql/syntax.js";
import { fieldsOfRows, type SqlField, type SqlType } from "../sql-types.js";

function mayHoldNull(type: SqlType): boolean {
  if (type.nullable) return true;
  if (type.kind === "array") return mayHoldNull(type.element);
  return type.kind === "record" && type.fields.some((field) => mayHoldNull(field.type));
}

function columnsOf(object: DatabaseObject): readonly SqlField[] {
  if (object.kind === "query") return object.columns;
  return object.kind === "wasm" && object.isTable ? fieldsOfRows(object.result) : [];
}

function* breachesOf(object: DatabaseObject): Generator<string> {
  const parameters = object.parameters.map(({ type }) => type);
  const isComposite = ({ kind }: SqlType): boolean => kind !== "simple";
  if (object.kind !== "aggregate" && isBuiltIn(object.name)) yield "it has a built-in's name";
  if (object.kind === "query" && parameters.some(isComposite))
    yield "a table function in SQL takes only scalars";
  if (columnsOf(object).some(({ type }) => isComposite(type))) yield "a column is a scalar";
  if (object.kind === "aggregate" && [...parameters, object.result].some(isComposite))
    yield "an aggregate takes and returns only scalars";
  const isWasm =
    object.kind === "wasm" || (object.kind === "aggregate" && object.state === "HANDLE");
  if (isWasm && [...parameters, object.result].some(mayHoldNull)) yield "Wasm has no NULL";
}

/** Why the server would not create these objects, if it would not. */
export function refusalOf(objects: readonly DatabaseObject[]): string | undefined {
  const taken = new Set<string>();
  for (const object of objects) {
    const name = object.name.toLowerCase();
    const [breach] = taken.has(name) ? ["its name is taken"] : breachesOf(object);
    if (breach) return `SingleStore would refuse \`${object.name}\`: ${breach}`;
    taken.add(name);
  }
  return undefined;
}

/** Whether there is NULL, at any depth, where the type is NOT NULL. */
export function holdsForbiddenNull(type: SqlType, value: SqlValue): boolean {
  if (value === null) return !type.nullable;
  const parts = value as readonly SqlValue[];
  if (type.kind === "array") return parts.some((part) => holdsForbiddenNull(type.element, part));
  return (
    type.kind === "record" &&
    type.fields.some((field, index) => holdsForbiddenNull(field.type, parts[index] ?? null))
  );
}
