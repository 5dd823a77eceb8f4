// Describes a statement and a row of the catalogue in the same terms, so that they can be compared.
import { required } from "../../../diagnostics/diagnostic.js";
import type { ExistingObject, WantedObject } from "../../contract/database.js";
import type { Statement } from "../../contract/target.js";
import { parseCqlType, printCanonical, printThawed, unquoteName, userTypesIn } from "./cql-type.js";
import { markedOwner } from "./mark.js";

export interface TypeRow {
  readonly type_name: string;
  readonly field_names: readonly string[];
  readonly field_types: readonly string[];
}

export interface FunctionRow {
  readonly function_name: string;
  /** The driver may read an empty list as null. */
  readonly argument_types: readonly string[] | null;
  readonly argument_names: readonly string[] | null;
  readonly return_type: string;
  readonly called_on_null_input: boolean;
  readonly body: string;
}

export interface AggregateRow {
  readonly aggregate_name: string;
  readonly argument_types: readonly string[] | null;
  readonly state_type: string;
  readonly state_func: string;
  readonly final_func: string | null;
  readonly initcond: string | null;
  /** From `scylla_aggregates`. */
  readonly reduce_func?: string | null;
}

export interface ColumnRow {
  readonly table_name: string;
  readonly column_name: string;
  readonly kind: "partition_key" | "clustering" | "static" | "regular";
  readonly position: number;
  readonly type: string;
}

export interface SchemaRows {
  readonly types: readonly TypeRow[];
  readonly functions: readonly FunctionRow[];
  readonly aggregates: readonly AggregateRow[];
  readonly columns: readonly ColumnRow[];
}

export interface ScyllaObject extends ExistingObject {
  /** As the catalogue spells them. */
  readonly argumentTypes: readonly string[];
}

const canonical = (type: string): string => printCanonical(parseCqlType(type));
const typeKey = (name: string): string => `type ${name}`;

/** Functions and aggregates share one namespace, and are told apart by their parameter types. */
export function routineKey(name: string, types: readonly string[] | null): string {
  return `${name}(${(types ?? []).map(canonical).join(", ")})`;
}

function typeKeys(types: readonly string[]): string[] {
  return types.map(parseCqlType).flatMap(userTypesIn).map(typeKey);
}

function describeType(row: TypeRow): ScyllaObject {
  const fields = row.field_types.map(
    (type, index) => `${row.field_names[index]} ${printThawed(parseCqlType(type))}`,
  );
  return {
    kind: "type",
    key: typeKey(row.type_name),
    name: row.type_name,
    label: row.type_name,
    definition: `(${fields.join(", ")})`,
    shape: "type",
    uses: typeKeys(row.field_types),
    argumentTypes: [],
  };
}

function describeFunction(row: FunctionRow): ScyllaObject {
  const argumentTypes = row.argument_types ?? [];
  const key = routineKey(row.function_name, argumentTypes);
  return {
    kind: "function",
    key,
    name: row.function_name,
    label: key,
    definition: JSON.stringify([
      row.argument_names ?? [],
      canonical(row.return_type),
      row.called_on_null_input,
      row.body,
    ]),
    shape: "function",
    owner: markedOwner(row.body),
    uses: typeKeys([...argumentTypes, row.return_type]),
    argumentTypes,
  };
}

function describeAggregate(row: AggregateRow, functions: readonly ScyllaObject[]): ScyllaObject {
  const { aggregate_name: name, state_type: state } = row;
  const argumentTypes = row.argument_types ?? [];
  const step = routineKey(row.state_func, [state, ...argumentTypes]);
  const parts = [
    step,
    ...(row.reduce_func ? [routineKey(row.reduce_func, [state, state])] : []),
    ...(row.final_func ? [routineKey(row.final_func, [state])] : []),
  ];
  // An aggregate has no body to mark. It is udfc's if its step was made for it.
  const isOurs = functions.some(({ key, owner }) => key === step && owner === name);
  return {
    kind: "aggregate",
    key: routineKey(name, argumentTypes),
    name,
    label: routineKey(name, argumentTypes),
    definition: JSON.stringify([parts, row.initcond ?? "null"]),
    shape: "aggregate",
    owner: isOurs ? name : undefined,
    successor: routineKey(
      name,
      argumentTypes.map((type) => (type === "counter" ? "bigint" : type)),
    ),
    uses: [...parts, ...typeKeys([state, ...argumentTypes])],
    argumentTypes,
  };
}

/** Only to say which types are in use. */
function describeColumn(row: ColumnRow): ScyllaObject {
  return {
    kind: "table",
    key: `column ${row.table_name}.${row.column_name}`,
    name: row.table_name,
    label: row.table_name,
    definition: row.type,
    shape: "table",
    uses: typeKeys([row.type]),
    argumentTypes: [],
  };
}

export function describeSchema(rows: SchemaRows): ScyllaObject[] {
  const functions = rows.functions.map(describeFunction);
  return [
    ...rows.types.map(describeType),
    ...functions,
    ...rows.aggregates.map((row) => describeAggregate(row, functions)),
    ...rows.columns.map(describeColumn).filter((column) => column.uses.length > 0),
  ];
}

/** The clauses after a routine's parameters, up to any body. */
function clausesOf(statement: Statement): string {
  return /\)\s+((?:RETURNS|CALLED|SFUNC)\s[^']*)/.exec(statement.text)?.[1] ?? "";
}

/** What the catalogue will hold once the statement has run. */
function predict(statement: Statement): ScyllaObject {
  const names = statement.parts.map((part) => part.name);
  const types = statement.parts.map((part) => part.type);
  const clauses = clausesOf(statement);
  const functionAfter = (keyword: string): string | null => {
    const token = new RegExp(`\\b${keyword}\\s+("(?:[^"]|"")*"|\\w+)`).exec(clauses)?.[1];
    return token === undefined ? null : unquoteName(token);
  };
  switch (statement.kind) {
    case "type":
      return describeType({ type_name: statement.name, field_names: names, field_types: types });
    case "function":
      return describeFunction({
        function_name: statement.name,
        argument_names: names,
        argument_types: types,
        return_type: required(statement.resultType, "a function's result type"),
        called_on_null_input: clauses.startsWith("CALLED"),
        body: required(statement.body, "a function's body"),
      });
    case "aggregate": {
      const state = /\bSTYPE\s+(.+?)(?:\s+(?:REDUCEFUNC|FINALFUNC)\s|$)/s.exec(clauses)?.[1];
      const row = {
        aggregate_name: statement.name,
        argument_types: types,
        state_type: required(state, "an aggregate's STYPE"),
        state_func: required(functionAfter("SFUNC") ?? undefined, "an aggregate's SFUNC"),
        reduce_func: functionAfter("REDUCEFUNC"),
        final_func: functionAfter("FINALFUNC"),
        initcond: null,
      };
      return describeAggregate(row, []);
    }
  }
}

export function describeStatement(statement: Statement): WantedObject {
  const { key, name, label, definition, shape } = predict(statement);
  return { kind: statement.kind, key, name, label, definition, shape, statement };
}
