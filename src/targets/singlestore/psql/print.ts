// Procedural SQL as text.
import { abiNameOf } from "../layout.js";
import { qualifiedName, quoteName } from "../quoting.js";
import type { Dialect } from "../server.js";
import { JSON_TEXT, printBareType, printType, type SqlType } from "../sql-types.js";
import type { Procedure, Step, Term } from "./syntax.js";

/** Each of these built-ins gives NULL for an element that is not there. */
function printUnboxing(box: string, type: SqlType, dialect: Dialect): string {
  if (type.kind !== "simple" || type.name === JSON_TEXT) return `JSON_EXTRACT_JSON(${box}, 0)`;
  const name = abiNameOf(type.name);
  if (name === "list<u8>") return `UNHEX(JSON_EXTRACT_STRING(${box}, 0))`;
  if (name.startsWith("float")) return `JSON_EXTRACT_DOUBLE(${box}, 0)`;
  if (name !== "string") return `JSON_EXTRACT_BIGINT(${box}, 0)`;
  return `(JSON_EXTRACT_STRING(${box}, 0) :> ${printBareType(type, { ...dialect, isCast: true })})`;
}

export function printTerm(term: Term, dialect: Dialect): string {
  const print = (part: Term): string => printTerm(part, dialect);
  switch (term.kind) {
    case "literal":
      return term.text;
    case "variable":
      return quoteName(term.name);
    case "field":
      return `${print(term.of)}.${quoteName(term.name)}`;
    case "element":
      return `${print(term.of)}[${print(term.index)}]`;
    case "isNull":
      return `${print(term.of)} IS NULL`;
    case "isNotNull":
      return `${print(term.of)} IS NOT NULL`;
    case "not":
      return `NOT ${print(term.of)}`;
    case "cast":
      return `(${print(term.of)} :> ${printBareType(term.type, { ...dialect, isCast: true })})`;
    case "unbox":
      return printUnboxing(print(term.of), term.type, dialect);
    case "or":
      return term.terms.map(print).join(" OR ");
    case "builtIn":
      return `${term.name}(${term.terms.map(print).join(", ")})`;
    case "call":
      return `${qualifiedName(term.name, dialect.schema)}(${term.terms.map(print).join(", ")})`;
  }
}

function printStep(step: Step, dialect: Dialect): string[] {
  const value = printTerm(step.value, dialect);
  if (step.kind === "return") {
    if (!step.when) return [`RETURN ${value};`];
    return [`IF ${printTerm(step.when, dialect)} THEN`, `  RETURN ${value};`, "END IF;"];
  }
  const target = quoteName(step.variable);
  if (step.kind === "assign") return [`${target} = ${value};`];
  const index = quoteName(step.index);
  return [
    `FOR ${index} IN 0 .. LENGTH(${target}) - 1 LOOP`,
    `  ${target}[${index}] = ${value};`,
    "END LOOP;",
  ];
}

/** All that follows `AS`. */
export function printBody({ variables, steps }: Procedure, dialect: Dialect): string {
  const declarations = variables.map(
    // A variable is NULL until it is assigned.
    ({ name, type }) => `${quoteName(name)} ${printType({ ...type, nullable: true }, dialect)};`,
  );
  const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
  return [
    ...(declarations.length > 0 ? ["DECLARE", ...indented(declarations)] : []),
    "BEGIN",
    ...indented(steps.flatMap((step) => printStep(step, dialect))),
    "END",
  ].join("\n");
}
