// The statements and files of a build.
import * as catalogue from "../../diagnostics/catalogue/scylla.js";
import { at, type Diagnostic, required } from "../../diagnostics/diagnostic.js";
import type { AggregateSignature } from "../../typemap/signature.js";
import { disassemble, initialPages } from "../wasm/listing.js";
import {
  type CompiledFunction,
  type CompiledModule,
  type Emitted,
  type Statement,
  PAGE_BYTES,
} from "../contract/target.js";
import { fieldType, qualify, quoteName, quoteText, recordsWithin, signatureType } from "./cql.js";
import { bodyOf } from "./body.js";
import { plainParameterNames } from "./names.js";
import { printScript } from "./script.js";
import {
  isParallel,
  overloadsOf,
  type Routine,
  routinesOf,
  storedState,
  typesOf,
} from "./routines.js";
import { limitsOf, releaseOf } from "./server.js";
import type { ScyllaOptions } from "./options.js";

/** A quarter of the default `schema_commitlog_segment_size_in_mb`. */
const LARGEST_SCHEMA_CHANGE = 32 * 2 ** 20;
const LARGEST_FOR_CQLSH = 500_000;
/** What cqlsh takes for a comment. A body has none, but a quoted name has no other spelling. */
const COMMENT_MARK = /\/\*|\*\//;

function listParts(parts: Statement["parts"]): string {
  return parts.map(({ name, type }) => `${quoteName(name)} ${type}`).join(", ");
}

function typeStatements(
  functions: readonly CompiledFunction[],
  options: ScyllaOptions,
): Statement[] {
  const statements = new Map<string, Statement>();
  for (const { signature } of functions) {
    for (const record of recordsWithin(routinesOf(signature).flatMap(typesOf))) {
      const { databaseName: name, fields } = record;
      const parts = fields.map((field) => ({
        name: field.databaseName,
        type: fieldType(field.type),
      }));
      const text = `CREATE TYPE IF NOT EXISTS ${qualify(name, options.schema)} (${listParts(parts)})`;
      const owners = [...(statements.get(name)?.owners ?? []), signature.databaseName];
      statements.set(name, { kind: "type", name, owners, text, parts });
    }
  }
  return [...statements.values()];
}

function partsOf({ parameters }: Routine): Statement["parts"] {
  const names = plainParameterNames(parameters.map(({ databaseName }) => databaseName));
  return parameters.map(({ type }, index) => ({
    name: required(names[index], "a parameter's name"),
    type: signatureType(type),
  }));
}

function functionStatement(
  routine: Routine,
  owner: string,
  body: string,
  options: ScyllaOptions,
): Statement {
  const { name } = routine;
  const parts = partsOf(routine);
  const resultType = signatureType(routine.result);
  const text = [
    `CREATE OR REPLACE FUNCTION ${qualify(name, options.schema)} (${listParts(parts)})`,
    `${routine.calledOnNull ? "CALLED" : "RETURNS NULL"} ON NULL INPUT`,
    `RETURNS ${resultType}`,
    `LANGUAGE ${releaseOf(options).language}`,
    `AS ${quoteText(body)}`,
  ].join("\n");
  return { kind: "function", name, owners: [owner], text, parts, resultType, body };
}

const CLAUSES = { step: "SFUNC", merge: "REDUCEFUNC", finish: "FINALFUNC", function: "" };

function aggregateStatement(signature: AggregateSignature, options: ScyllaOptions): Statement {
  const { databaseName: name } = signature;
  const routines = routinesOf(signature).filter(
    ({ role }) => role !== "merge" || isParallel(signature, options),
  );
  const parts = partsOf(required(routines[0], "a step")).slice(1);
  const [step, ...others] = routines.map(
    (routine) => `${CLAUSES[routine.role]} ${quoteName(routine.name)}`,
  );
  const text = [
    `CREATE AGGREGATE ${qualify(name, options.schema)} (${parts.map(({ type }) => type).join(", ")})`,
    step,
    `STYPE ${signatureType(storedState(signature))}`,
    ...others,
  ].join("\n");
  const resultType = signatureType(signature.result);
  return { kind: "aggregate", name, owners: [name], text, parts, resultType };
}

/** An overload needs a step of its own type. Its values have the same bytes, so the body is the same. */
function aggregateStatements(
  signature: AggregateSignature,
  stepBody: string,
  options: ScyllaOptions,
): Statement[] {
  const overloads = overloadsOf(signature, options);
  const steps = overloads.slice(1).map((overload) => required(routinesOf(overload)[0], "a step"));
  return [
    ...steps.map((step) => functionStatement(step, signature.databaseName, stepBody, options)),
    ...overloads.map((overload) => aggregateStatement(overload, options)),
  ];
}

function* checkLimits(
  { name, text }: Statement,
  pages: number,
  { constants = [] }: CompiledModule,
  options: ScyllaOptions,
): Generator<Diagnostic> {
  const limits = limitsOf(options);
  const notes = catalogue.largestConstants(constants);
  if (pages > limits.pages)
    yield { ...catalogue.tooLargeToLoad(name, pages, limits.pages, pages * PAGE_BYTES), notes };
  if (pages > limits.reusedPages)
    yield {
      ...catalogue.notReused(name, pages, limits.reusedPages, (pages + 1) * PAGE_BYTES),
      notes,
    };
  const bytes = Buffer.byteLength(text);
  if (bytes > LARGEST_SCHEMA_CHANGE)
    yield catalogue.statementTooLarge(name, bytes, LARGEST_SCHEMA_CHANGE);
  else if (bytes > LARGEST_FOR_CQLSH) yield catalogue.tooLargeForCqlsh(name, bytes);
}

export async function emit(
  functions: readonly CompiledFunction[],
  options: ScyllaOptions,
): Promise<Emitted> {
  const statements = typeStatements(functions, options);
  const files = new Map<string, string | Uint8Array>();
  const warnings: Diagnostic[] = [];
  for (const { signature, modules } of functions) {
    const bodies: string[] = [];
    for (const [index, routine] of routinesOf(signature).entries()) {
      const module = required(modules[index], `the module of ${routine.name}`);
      const { wasm } = module;
      const listing = await disassemble(wasm);
      const body = await bodyOf(wasm, signature.databaseName);
      const statement = functionStatement(routine, signature.databaseName, body, options);
      bodies.push(body);
      statements.push(statement);
      files.set(`${routine.name}.wasm`, wasm).set(`${routine.name}.wat`, `${body}\n`);
      for (const warning of checkLimits(statement, initialPages(listing), module, options))
        warnings.push(at(signature.span, warning));
    }
    if (signature.kind === "aggregate")
      statements.push(...aggregateStatements(signature, required(bodies[0], "a step"), options));
  }
  for (const { name } of statements.filter(({ text }) => COMMENT_MARK.test(text)))
    warnings.push(catalogue.cutByCqlsh(name));
  const signatures = functions.map(({ signature }) => signature);
  files.set("udfs.cql", printScript(statements, signatures, options.schema));
  return { statements, files, warnings };
}
