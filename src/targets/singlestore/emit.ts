// The statements, files and warnings of a build.
import * as catalogue from "../../diagnostics/catalogue/singlestore.js";
import { at, type Diagnostic, required } from "../../diagnostics/diagnostic.js";
import type { Signature } from "../../typemap/signature.js";
import type { CompiledFunction, Emitted, Statement } from "../contract/target.js";
import { presentType } from "./crossing.js";
import { markTexts } from "./deploy/mark.js";
import { exportsOf, usesHandles } from "./exports.js";
import { externalStatements, isRemote } from "./external/index.js";
import { layoutOf, MOST_FLAT_PARAMETERS, recordOf } from "./layout.js";
import { needsOf } from "./limits.js";
import { type DatabaseObject, objectsOf } from "./objects.js";
import { dialectOf } from "./server.js";
import { directJoin, printScript, specialCall, statementOf, type Style } from "./statements.js";
import { printWit } from "./wit.js";
import type { SingleStoreOptions } from "./options.js";

export interface EmittedFunction {
  readonly statements: readonly Statement[];
  readonly wasm: Uint8Array;
  readonly wit: string;
  readonly warnings: readonly Diagnostic[];
}

function fromBase64(content: string | Uint8Array): string {
  return `BASE64 '${Buffer.from(content).toString("base64")}'`;
}

function* cautions(
  signature: Signature,
  objects: readonly DatabaseObject[],
  options: SingleStoreOptions,
): Generator<Diagnostic> {
  const { databaseName: name } = signature;
  const last = objects.at(-1);
  const call = last?.kind === "aggregate" ? specialCall(last, dialectOf(options)) : undefined;
  if (call !== undefined) yield catalogue.needsSpecialCall(name, call);
  if (last?.kind === "query")
    yield catalogue.joinsInSql(name, directJoin(last, dialectOf(options)));
  const counts = exportsOf(signature, options).map(
    ({ parameters }) => layoutOf(recordOf(parameters)).slots.length,
  );
  const most = Math.max(...counts);
  if (most > MOST_FLAT_PARAMETERS) yield catalogue.manyParameters(name, most);
}

/** `overrides` is for an extension, whose statements name files instead of holding them. */
export async function emitFunction(
  { signature, modules }: CompiledFunction,
  options: SingleStoreOptions,
  overrides: Partial<Style> = {},
): Promise<EmittedFunction> {
  const module = required(modules[0], `the module of ${signature.name}`);
  const wit = printWit(exportsOf(signature, options));
  const needs = await needsOf(module, options);
  const style: Style = {
    owner: signature.databaseName,
    ...dialectOf(options),
    create: "CREATE OR REPLACE",
    module: fromBase64(module.wasm),
    wit: fromBase64(wit),
    inferred: options.wit ?? false,
    growTo: needs.growTo,
    ...overrides,
  };
  const objects = objectsOf(signature, options);
  const warnings = [...needs.warnings, ...cautions(signature, objects, options)];
  if (needs.growTo !== undefined && usesHandles(signature))
    warnings.push(catalogue.cannotGrow(signature.databaseName, needs.growTo));
  return {
    statements: objects.map((object) => statementOf(object, style)),
    wasm: module.wasm,
    wit,
    warnings: warnings.map((warning) => at(signature.span, warning)),
  };
}

/** Whether NULL can reach its Wasm, because no wrapper stands between. */
function failsOnNull(signature: Signature): boolean {
  const isDirect = usesHandles(signature) || (signature.kind === "table" && !isRemote(signature));
  return isDirect && signature.parameters.some(({ type }) => !presentType(type));
}

export async function emit(
  functions: readonly CompiledFunction[],
  options: SingleStoreOptions,
): Promise<Emitted> {
  const statements: Statement[] = [];
  const files = new Map<string, string | Uint8Array>();
  const warnings: Diagnostic[] = [];
  for (const compiled of functions) {
    const { signature } = compiled;
    if (isRemote(signature)) {
      statements.push(...externalStatements(signature, options));
      continue;
    }
    const emitted = await emitFunction(compiled, options);
    statements.push(...emitted.statements);
    warnings.push(...emitted.warnings);
    files.set(`${signature.databaseName}.wasm`, emitted.wasm);
    files.set(`${signature.databaseName}.wit`, emitted.wit);
  }
  const strict = functions.map(({ signature }) => signature).filter(failsOnNull);
  if (strict.length > 0)
    warnings.push(catalogue.takesNoNull(strict.map((each) => each.databaseName)));
  const texts = [...statements.map(({ text }) => text), ...markTexts(statements, options.schema)];
  files.set("udfs.sql", printScript(texts, options.schema));
  return { statements, files, warnings };
}
