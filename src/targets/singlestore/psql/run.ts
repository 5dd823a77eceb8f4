// Procedural SQL, run as the server would run it.
import { readDocument } from "./documents.js";
import type { BuiltIn, Procedure, SqlValue, Term } from "./syntax.js";

/** Calls a function of the database by its name. */
export type Caller = (name: string, values: readonly SqlValue[]) => SqlValue;
export type Scope = Map<string, SqlValue>;

const BUILT_INS: Readonly<Record<BuiltIn, (values: readonly SqlValue[]) => SqlValue | undefined>> =
  {
    ROW: (values) => values,
    IF: ([test, yes, no]) => scalar(test ? yes : no),
    COALESCE: ([value, otherwise]) => scalar(value ?? otherwise),
    LENGTH: ([array]) => partsOf(array).length,
    CREATE_ARRAY: ([length]) => new Array<SqlValue>(Number(length)).fill(null),
  };

function scalar(value: SqlValue | undefined): SqlValue | undefined {
  if (Array.isArray(value)) throw new Error("a wrapper gave an ARRAY or RECORD to a built-in");
  return value;
}

function partsOf(value: SqlValue | undefined): SqlValue[] {
  if (!Array.isArray(value)) throw new Error("a wrapper read a part of NULL");
  return value as SqlValue[];
}

export function evaluate(term: Term, scope: Scope, call: Caller): SqlValue {
  const valueOf = (part: Term): SqlValue => evaluate(part, scope, call);
  switch (term.kind) {
    case "literal":
      return term.value;
    case "variable":
      return scope.get(term.name) ?? null;
    case "field":
      return partsOf(valueOf(term.of))[term.index] ?? null;
    case "element":
      return partsOf(valueOf(term.of))[Number(valueOf(term.index))] ?? null;
    case "isNull":
      return Number(valueOf(term.of) === null);
    case "isNotNull":
      return Number(valueOf(term.of) !== null);
    case "not":
      return Number(!valueOf(term.of));
    case "cast":
      // Each type that is cast is held as the text or bytes that it is cast to.
      return valueOf(term.of);
    case "unbox": {
      const box = readDocument({ kind: "array", element: term.type }, String(valueOf(term.of)));
      return partsOf(box)[0] ?? null;
    }
    case "or":
      return Number(term.terms.some(valueOf));
    case "builtIn":
      return BUILT_INS[term.name](term.terms.map(valueOf)) ?? null;
    case "call":
      return call(term.name, term.terms.map(valueOf));
  }
}

export function scopeOf(names: readonly { name: string }[], values: readonly SqlValue[]): Scope {
  return new Map(names.map(({ name }, index) => [name, values[index] ?? null]));
}

export function runProcedure(
  procedure: Procedure,
  values: readonly SqlValue[],
  call: Caller,
): SqlValue {
  const scope = scopeOf(procedure.parameters, values);
  for (const step of procedure.steps) {
    if (step.kind === "assign") {
      scope.set(step.variable, evaluate(step.value, scope, call));
    } else if (step.kind === "fill") {
      const array = partsOf(scope.get(step.variable));
      for (const index of array.keys())
        array[index] = evaluate(step.value, scope.set(step.index, index), call);
    } else if (!step.when || evaluate(step.when, scope, call)) {
      return evaluate(step.value, scope, call);
    }
  }
  throw new Error(`${procedure.name} ended without a result`);
}
