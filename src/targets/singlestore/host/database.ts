// The objects of one UDF, called by name as SQL calls them.
import { callFailed } from "../../../diagnostics/catalogue/run.js";
import { at, required, type Span, UdfcError } from "../../../diagnostics/diagnostic.js";
import type { Aggregate, DatabaseObject, Query, WasmFunction } from "../objects.js";
import { type Caller, evaluate, runProcedure, scopeOf } from "../psql/run.js";
import type { Procedure, SqlValue } from "../psql/syntax.js";
import { isSimple, SHORT_TEXT, SHORT_TEXT_BYTES, type SqlField } from "../sql-types.js";
import { holdsForbiddenNull, refusalOf } from "./rules.js";
import type { Sandbox } from "./sandbox.js";

export class Database {
  private readonly objects: ReadonlyMap<string, DatabaseObject>;

  constructor(
    objects: readonly DatabaseObject[],
    readonly sandbox: Sandbox,
    private readonly span: Span,
  ) {
    const refusal = refusalOf(objects);
    if (refusal) this.fail(refusal);
    const exports = objects.flatMap((object) =>
      object.kind === "aggregate" ? object.exports : [],
    );
    this.objects = new Map([...objects, ...exports].map((object) => [object.name, object]));
  }

  readonly call: Caller = (name, values) => {
    const object = required(this.objects.get(name), `a function named ${name}`);
    if (object.kind === "procedure") return this.callProcedure(object, values);
    if (object.kind === "query") return this.select(object, values);
    if (object.kind === "wasm") return this.callWasm(object, values);
    throw new Error(`${name} is an aggregate`);
  };

  fail(message: string, help?: string): never {
    throw new UdfcError(at(this.span, { ...callFailed(message), help }));
  }

  checkResult({ name, result }: Procedure | Aggregate, value: SqlValue): void {
    if (holdsForbiddenNull(result, value))
      this.fail(`\`${name}\` returned NULL where it is NOT NULL`);
  }

  private callProcedure(procedure: Procedure, values: readonly SqlValue[]): SqlValue {
    for (const [index, { name, type }] of procedure.parameters.entries()) {
      if (holdsForbiddenNull(type, values[index] ?? null))
        this.fail(`\`${name}\` of \`${procedure.name}\` was given NULL where it is NOT NULL`);
    }
    const result = runProcedure(procedure, values, this.call);
    this.checkResult(procedure, result);
    return result;
  }

  private select(query: Query, values: readonly SqlValue[]): SqlValue {
    this.checkArguments(query.parameters, values);
    const scope = scopeOf(query.parameters, values);
    const rows = evaluate(query.from, scope, this.call) as SqlValue[];
    return rows.map((row) =>
      query.columns.map(({ term }) => evaluate(term, scope.set(query.alias, row), this.call)),
    );
  }

  private callWasm(target: WasmFunction, values: readonly SqlValue[]): SqlValue {
    this.checkArguments(target.parameters, values);
    return this.sandbox.call(target, values);
  }

  checkArguments(parameters: readonly SqlField[], values: readonly SqlValue[]): void {
    parameters.forEach(({ name, type }, index) => {
      const value = values[index] ?? null;
      if (holdsForbiddenNull(type, value)) {
        this.fail(
          `\`${name}\` is NULL, which SingleStore cannot pass to a table function or to an aggregate whose state grows`,
          `filter with \`WHERE ${name} IS NOT NULL\`, or pass \`COALESCE(${name}, ...)\``,
        );
      }
      const isShort = isSimple(type, SHORT_TEXT);
      if (isShort && Buffer.byteLength(String(value)) > SHORT_TEXT_BYTES) {
        this.fail(
          `\`${name}\` is longer than the ${SHORT_TEXT_BYTES} bytes of TEXT, which an aggregate whose state grows takes`,
          "take a `Uint8Array` instead",
        );
      }
    });
  }
}
