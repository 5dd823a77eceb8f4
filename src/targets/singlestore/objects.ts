// All that the database holds for one UDF. Statements are printed from this description, and the
// local host runs it.
import type { BoundaryType, Field } from "../../typemap/boundary.js";
import type {
  AggregateSignature,
  ScalarSignature,
  Signature,
  TableSignature,
} from "../../typemap/signature.js";
import { asScalar, isCarrier } from "./carried.js";
import { Conversions } from "./conversions.js";
import { type Crossing, innerTypeOf, needsConversion, presentType } from "./crossing.js";
import {
  crossingOf,
  functionExport,
  needsQuery,
  sqlSignatureOf,
  stepsOf,
  type Step as AggregateStep,
  stepExport,
  STEPS,
  usesHandles,
  type WasmExport,
} from "./exports.js";
import { claimName, fromKebabCase, takenNames } from "./names.js";
import { fieldsOf, NULL, type Procedure, type Step, type Term, variable } from "./psql/syntax.js";
import { type SqlField, sqlFieldOf, type SqlType, sqlTypeOf } from "./sql-types.js";
import type { SingleStoreOptions } from "./options.js";

export interface WasmFunction extends Omit<WasmExport, "name"> {
  readonly kind: "wasm";
  readonly name: string;
  readonly exportName: string;
  /** The result is an array of records, whose fields are the columns. */
  readonly isTable?: boolean;
}

/** A table function in SQL, which selects from one in Wasm. */
export interface Query {
  readonly kind: "query";
  readonly name: string;
  readonly parameters: readonly SqlField[];
  readonly from: Term;
  /** The variable that stands for each row of `from`. */
  readonly alias: string;
  readonly columns: readonly (SqlField & { readonly term: Term })[];
}

export interface Aggregate {
  readonly kind: "aggregate";
  readonly name: string;
  readonly parameters: readonly SqlField[];
  readonly result: SqlType;
  readonly state: SqlType | "HANDLE";
  /** Functions of the database, or with handles exports of the module. */
  readonly steps: ReadonlyMap<AggregateStep, string>;
  /** With handles, the exports under the names that `steps` has for them. */
  readonly exports: readonly WasmFunction[];
  /** What the caller passes, in terms of the declared parameters. */
  readonly arguments: readonly Term[];
  /** The function that the caller applies to the result, if that needs converting. */
  readonly finisher?: string;
}

export type DatabaseObject = WasmFunction | Procedure | Query | Aggregate;

function wasmFunction(name: string, exported: WasmExport): WasmFunction {
  return { ...exported, kind: "wasm", name, exportName: exported.name };
}

function callOf(name: string, terms: readonly Term[]): Term {
  return { kind: "call", name, terms };
}

function orNull(field: Field): SqlField {
  return { name: field.databaseName, type: { ...sqlTypeOf(field.type), nullable: true } };
}

/** Leaves early if a parameter that is not nullable is NULL. */
function nullRule(parameters: readonly Field[], value: Term): Step[] {
  const terms = parameters
    .filter(({ type }) => !presentType(type))
    .map(({ databaseName }): Term => ({ kind: "isNull", of: variable(databaseName) }));
  return terms.length > 0 ? [{ kind: "return", when: { kind: "or", terms }, value }] : [];
}

class Describer {
  private readonly name: string;
  private readonly conversions: Conversions;

  constructor(
    signature: Signature,
    private readonly crossing: Crossing,
  ) {
    this.name = signature.databaseName;
    this.conversions = new Conversions(this.name, crossing);
  }

  scalar(signature: ScalarSignature): DatabaseObject[] {
    const exported = functionExport(signature, this.crossing);
    if (signature.parameters.length === 0 && !this.converts(signature.result))
      return [wasmFunction(this.name, exported)];
    const inner = wasmFunction(`${this.name}__wasm`, exported);
    const call = callOf(inner.name, this.conversions.toArguments(signature.parameters));
    const wrapper = this.giving(
      this.name,
      signature.parameters.map(orNull),
      signature.result,
      call,
    );
    const steps = [...nullRule(signature.parameters, NULL), ...wrapper.steps];
    return [inner, ...this.conversions.procedures, { ...wrapper, steps }];
  }

  table(signature: TableSignature): DatabaseObject[] {
    const exported = functionExport(signature, this.crossing);
    const { parameters, row } = signature;
    if (!needsQuery(signature, this.crossing))
      return [{ ...wasmFunction(this.name, exported), isTable: true }];
    const inner = { ...wasmFunction(`${this.name}__wasm`, exported), isTable: true };
    const declared = parameters.map(sqlFieldOf);
    const from = callOf(inner.name, this.conversions.toArguments(parameters));
    const alias = claimName("source", takenNames(declared));
    const innerRow = inner.result.kind === "array" ? inner.result.element : inner.result;
    const terms = this.conversions.toColumns(row.fields, fieldsOf(variable(alias), innerRow));
    const columns = row.fields.map((field, index) => ({
      ...sqlFieldOf(field),
      term: terms[index] ?? NULL,
    }));
    const query: Query = {
      kind: "query",
      name: this.name,
      parameters: declared,
      from,
      alias,
      columns,
    };
    return [inner, ...this.conversions.procedures, query];
  }

  /** Each step is a function of the database, so SQL can stand before `iterate` and after `terminate`. */
  recordAggregate(signature: AggregateSignature): DatabaseObject[] {
    const stepFunction = (step: AggregateStep): WasmFunction =>
      wasmFunction(`${this.name}__${step}`, stepExport(signature, step, this.crossing));
    const steps = new Map<AggregateStep, string>(
      STEPS.map((step) => [step, stepFunction(step).name]),
    );
    const parameters = signature.parameters.map(orNull);
    const type = { ...stepFunction("initialize").result, nullable: false };
    const state = { name: claimName("state", takenNames(parameters)), type };
    const held = variable(state.name);
    const values = this.conversions.toArguments(signature.parameters);
    const iterate: Procedure = {
      kind: "procedure",
      name: `${this.name}__row`,
      parameters: [state, ...parameters],
      result: type,
      variables: [],
      steps: [
        ...nullRule(signature.parameters, held),
        { kind: "return", value: callOf(stepFunction("iterate").name, [held, ...values]) },
      ],
    };
    const outcome = callOf(stepFunction("terminate").name, [held]);
    const terminate = this.converts(signature.result)
      ? this.giving(`${this.name}__result`, [state], signature.result, outcome)
      : undefined;
    steps.set("iterate", iterate.name);
    if (terminate) steps.set("terminate", terminate.name);
    const aggregate: Aggregate = {
      kind: "aggregate",
      name: this.name,
      parameters,
      state: type,
      steps,
      exports: [],
      result: terminate?.result ?? sqlTypeOf(signature.result),
      arguments: parameters.map(({ name }) => variable(name)),
    };
    const wrappers = [...this.conversions.procedures, iterate, ...(terminate ? [terminate] : [])];
    return [...STEPS.map(stepFunction), ...wrappers, aggregate];
  }

  /** The server calls the exports itself, so any conversion is left to the caller. */
  handleAggregate(
    signature: AggregateSignature,
    steps: readonly AggregateStep[],
  ): DatabaseObject[] {
    const exportOf = (step: AggregateStep): WasmExport =>
      stepExport(signature, step, this.crossing);
    const nameOf = (step: AggregateStep): string => fromKebabCase(exportOf(step).name);
    const { result } = exportOf("terminate");
    const values = this.conversions.toArguments(signature.parameters);
    const finisher = this.finisher(signature.result, result);
    const aggregate: Aggregate = {
      kind: "aggregate",
      name: this.name,
      result,
      state: "HANDLE",
      parameters: exportOf("iterate").parameters.slice(1),
      steps: new Map(steps.map((step) => [step, nameOf(step)])),
      exports: steps.map((step) => wasmFunction(nameOf(step), exportOf(step))),
      arguments: values,
      finisher: finisher?.name,
    };
    return [...this.conversions.procedures, ...(finisher ? [finisher] : []), aggregate];
  }

  /** The function that makes a value of `type` from what an aggregate returned, if one must. */
  private finisher(type: BoundaryType, returned: SqlType): Procedure | undefined {
    const [name, value] = [`${this.name}__result`, variable("value")];
    const parameters = [{ name: "value", type: returned }];
    if (!isCarrier(type) || !type.isBoxed)
      return this.converts(type) ? this.giving(name, parameters, type, value) : undefined;
    const result = sqlTypeOf(asScalar(type.carries));
    const unboxed: Term = { kind: "unbox", of: value, type: { ...result, nullable: false } };
    return {
      kind: "procedure",
      name,
      parameters,
      result,
      variables: [],
      steps: [{ kind: "return", value: unboxed }],
    };
  }

  private converts(type: BoundaryType): boolean {
    return needsConversion(type, this.crossing);
  }

  /** A function that converts `outcome`, which has the inner form of `type`, and returns it. */
  private giving(
    name: string,
    parameters: SqlField[],
    type: BoundaryType,
    outcome: Term,
  ): Procedure {
    const result = { ...sqlTypeOf(type), nullable: true };
    const head = { kind: "procedure", name, parameters, result } as const;
    const returning = (term: Term): Step => ({
      kind: "return",
      value: this.conversions.convert("out", type, term),
    });
    if (!presentType(type) || outcome.kind === "variable")
      return { ...head, variables: [], steps: [returning(outcome)] };
    const held = {
      name: claimName("result", takenNames(parameters)),
      type: innerTypeOf(type, this.crossing),
    };
    const assignment: Step = { kind: "assign", variable: held.name, value: outcome };
    return { ...head, variables: [held], steps: [assignment, returning(variable(held.name))] };
  }
}

/** In the order of their creation. The last has the UDF's own name. */
export function objectsOf(given: Signature, options: SingleStoreOptions): DatabaseObject[] {
  const signature = sqlSignatureOf(given, options);
  const describer = new Describer(signature, crossingOf(signature, options));
  if (signature.kind === "scalar") return describer.scalar(signature);
  if (signature.kind === "table") return describer.table(signature);
  return usesHandles(signature)
    ? describer.handleAggregate(signature, stepsOf(signature, options))
    : describer.recordAggregate(signature);
}
