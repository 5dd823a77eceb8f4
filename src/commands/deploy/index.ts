// Puts a project's functions on a server, compares them with it, and takes them off again.
import type { Compilation, CompileOptions } from "../compile.js";
import { loadConfiguration, overlay } from "../../config/index.js";
import { compiledForOther } from "../../diagnostics/catalogue/deploy.js";
import { UdfcError } from "../../diagnostics/diagnostic.js";
import type {
  Catalogue,
  Database,
  Endpoint,
  WantedObject,
} from "../../targets/contract/database.js";
import { type ApplyOptions, applyPlan, type Outcome } from "./apply.js";
import { compare, type Comparison } from "./compare.js";
import { findServer, type ServerOptions, withDatabase } from "../../workspace/connect.js";
import { describeEndpoint } from "../../workspace/endpoint.js";
import { type DeployPolicy, planDeploy, planDrop } from "./plan.js";

export type { Outcome, PlanSummary, StepProgress } from "./apply.js";
export type { FunctionStatus } from "./compare.js";
export type { ServerOptions } from "../../workspace/connect.js";
export type { Change } from "./plan.js";

/** The URL gives the target and the keyspace or database. */
export interface StatusOptions extends ServerOptions, Omit<CompileOptions, "target" | "schema"> {
  /** What `compile` gave for this target and keyspace or database, to use instead of `files`. */
  readonly compiled?: Pick<Compilation, "target" | "statements" | "warnings">;
}

export interface DeployOptions extends StatusOptions, DeployPolicy, ApplyOptions {}

export interface DropOptions extends StatusOptions, ApplyOptions {
  /** Database names of UDFs, or all that udfc made. By default, those of the source. */
  readonly functions?: readonly string[] | "all";
  /** Also drop the source's user-defined types, where nothing else uses them. */
  readonly types?: boolean;
  /** Also drop functions of those names that udfc did not make. */
  readonly force?: boolean;
}

export interface Status extends Comparison {
  /** The URL, without its password. */
  readonly server: string;
}

type Compiled = NonNullable<StatusOptions["compiled"]>;

/** The server comes first, since its version decides what is built. */
async function compileFor(
  database: Database,
  { target, schema }: Endpoint,
  options: StatusOptions,
): Promise<Compiled> {
  const { compiled } = options;
  if (compiled && compiled.target !== target) {
    throw new UdfcError(compiledForOther(compiled.target, target));
  }
  if (compiled) return compiled;
  const { compile } = await import("../compile.js");
  const saved = (await loadConfiguration(options.config)).targets[target] ?? {};
  const found = await database.targetOptions(saved);
  return compile({ ...overlay<object>(found, options), target, schema });
}

function describeAll(catalogue: Catalogue, { statements }: Compiled): WantedObject[] {
  return statements.map((statement) => catalogue.describe(statement));
}

/** Compiles, and makes only the changes that the server needs. It is safe to run again. */
export async function deploy(options: DeployOptions): Promise<Outcome> {
  const endpoint = await findServer(options);
  return withDatabase(endpoint, async (database) => {
    const compiled = await compileFor(database, endpoint, options);
    const catalogue = await database.readCatalogue();
    const plan = planDeploy(describeAll(catalogue, compiled), catalogue.objects, options);
    const warnings = [...compiled.warnings, ...plan.warnings];
    return applyPlan({ ...plan, warnings }, catalogue, describeEndpoint(endpoint), options);
  });
}

/** Compiles, and compares each function with the server. It changes nothing. */
export async function status(options: StatusOptions): Promise<Status> {
  const endpoint = await findServer(options);
  return withDatabase(endpoint, async (database) => {
    const compiled = await compileFor(database, endpoint, options);
    const catalogue = await database.readCatalogue();
    const comparison = compare(describeAll(catalogue, compiled), catalogue.objects);
    return { server: describeEndpoint(endpoint), ...comparison };
  });
}

/** Signatures are enough for this, so it needs no Rust. */
async function namesInSource(options: StatusOptions): Promise<string[]> {
  if (options.compiled) return options.compiled.statements.flatMap(({ owners }) => owners);
  const { isError, openWorkspace } = await import("../../workspace/workspace.js");
  const { project, diagnostics } = await openWorkspace(options);
  if (diagnostics.some(isError)) throw new UdfcError(diagnostics);
  return project.signatures.map(({ databaseName }) => databaseName);
}

/** Drops functions, each before whatever it uses. */
export async function drop(options: DropOptions): Promise<Outcome> {
  const endpoint = await findServer(options);
  return withDatabase(endpoint, async (database) => {
    const compiled = options.types ? await compileFor(database, endpoint, options) : undefined;
    const functions = options.functions ?? (await namesInSource(options));
    const types = compiled?.statements
      .filter(({ kind }) => kind === "type")
      .filter(({ owners }) => functions === "all" || owners.some((one) => functions.includes(one)))
      .map(({ name }) => name);
    const catalogue = await database.readCatalogue();
    const plan = planDrop(catalogue.objects, { functions, types, force: options.force });
    return applyPlan(plan, catalogue, describeEndpoint(endpoint), options);
  });
}
