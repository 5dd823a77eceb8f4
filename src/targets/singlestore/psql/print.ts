// Procedural SQL as text.
import { qualifiedName, quoteName } from "../quoting.js";
import { printBareType } from "../sql-types.js";
import type { Procedure, Step, Term } from "./syntax.js";

export function printTerm(term: Term, schema: string | undefined): string {
  const print = (part: Term): string => printTerm(part, schema);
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
      return `(${print(term.of)} :> ${printBareType(term.type)})`;
    case "or":
      return term.terms.map(print).join(" OR ");
    case "builtIn":
      return `${term.name}(${term.terms.map(print).join(", ")})`;
    case "call":
      return `${qualifiedName(term.name, schema)}(${term.terms.map(print).join(", ")})`;
  }
}

function printStep(step: Step, schema: string | undefined): string[] {
  const value = printTerm(step.value, schema);
  if (step.kind === "return") {
    if (!step.when) return [`RETURN ${value};`];
    return [`IF ${printTerm(step.when, schema)} THEN`, `  RETURN ${value};`, "END IF;"];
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
export function printBody({ variables, steps }: Procedure, schema: string | undefined): string {
  const declarations = variables.map(
    ({ name, type }) => `${quoteName(name)} ${printBareType(type)};`,
  );
  const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
  return [
    ...(declarations.length > 0 ? ["DECLARE", ...indented(declarations)] : []),
    "BEGIN",
    ...indented(steps.flatMap((step) => printStep(step, schema))),
    "END",
  ].join("\n");
}
