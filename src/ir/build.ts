// Builders of source IR, for the frontend and for the glue of each target.
import { needsGeneralForm } from "../diagnostics/catalogue/language.js";
import { at, type Diagnostic, type Span } from "../diagnostics/diagnostic.js";
import { foldOperator } from "./fold.js";
import { type HeapValue, isHeapObject } from "./heap.js";
import { calleeAt, type NativeType, type RustCallee } from "./native.js";
import type { Operator } from "./operator.js";
import {
  type Constant,
  type Expression,
  type FunctionDefinition,
  hook,
  type Label,
  type Primitive,
  type Variable,
} from "./source.js";

export const NOTHING: Expression = literal(undefined);

export function literal(value: Primitive): Expression {
  return { kind: "literal", value };
}

export function constant(value: Constant): Expression {
  return { kind: "constant", value };
}

export function newVariable(name: string, fixed = false): Variable {
  return { name, fixed, reassigned: false, captured: false, early: false };
}

export function declare(variable: Variable, value: Expression): Expression {
  return { kind: "declare", variable, value };
}

export function read(variable: Variable): Expression {
  return { kind: "read", variable };
}

export function write(variable: Variable, value: Expression): Expression {
  variable.reassigned = true;
  return { kind: "write", variable, value };
}

/** Evaluates `value` once, and lets `body` use it any number of times. */
export function bind(
  name: string,
  value: Expression,
  body: (value: Expression) => Expression,
): Expression {
  if (value.kind === "literal" || value.kind === "constant") return body(value);
  if (value.kind === "read" && value.variable.fixed) return body(value);
  const variable = { ...newVariable(name, true), isBrief: true };
  return sequence(declare(variable, value), body(read(variable)));
}

export function sequence(...steps: readonly Expression[]): Expression {
  return steps.length > 1 ? { kind: "sequence", steps } : (steps[0] ?? NOTHING);
}

export function choose(
  test: Expression,
  consequent: Expression,
  alternative: Expression,
): Expression {
  return { kind: "if", test, consequent, alternative };
}

/** An `if` statement. */
export function when(test: Expression, consequent: Expression, alternative = NOTHING): Expression {
  return choose(test, sequence(consequent, NOTHING), sequence(alternative, NOTHING));
}

export function labelled(
  name: string,
  body: (exit: Expression, label: Label) => Expression,
): Expression {
  const label = { name };
  return { kind: "labelled", label, body: body({ kind: "break", label }, label) };
}

export function loop(body: (exit: Expression) => Expression): Expression {
  return labelled("done", (exit) => ({ kind: "loop", body: body(exit) }));
}

export function returns(value: Expression): Expression {
  return { kind: "return", value };
}

export function operate(operator: Operator, ...operands: readonly Expression[]): Expression {
  const values = operands.flatMap((operand) => (operand.kind === "literal" ? [operand.value] : []));
  const folded = values.length === operands.length ? foldOperator(operator, values) : undefined;
  return folded ? literal(folded.value) : { kind: "operate", operator, operands };
}

function keyOf(key: Expression | string | number): Expression {
  return typeof key === "object" ? key : literal(key);
}

export function get(object: Expression, key: Expression | string | number): Expression {
  return { kind: "get", object, key: keyOf(key) };
}

export function set(
  object: Expression,
  key: Expression | string | number,
  value: Expression,
): Expression {
  return { kind: "set", object, key: keyOf(key), value };
}

export function call(callee: Expression, ...values: readonly Expression[]): Expression {
  return { kind: "call", callee, arguments: { values } };
}

export function invoke(
  object: Expression,
  name: string,
  ...values: readonly Expression[]
): Expression {
  return { kind: "invoke", object, key: literal(name), arguments: { values } };
}

export function construct(callee: Expression, ...values: readonly Expression[]): Expression {
  return { kind: "construct", callee, arguments: { values } };
}

export function array(...elements: readonly Expression[]): Expression {
  return { kind: "array", elements };
}

export function object(entries: readonly (readonly [string, Expression])[]): Expression {
  return { kind: "object", entries: entries.map(([key, value]) => ({ key: literal(key), value })) };
}

/** Throws a built-in error. Where nothing can catch it, the message stays outside the module. */
export function raise(name: string, message: string): Expression {
  return operate("raise", literal(name), literal(message));
}

export function refuse(diagnostic: Diagnostic): Expression {
  return { kind: "refuse", diagnostic };
}

/** Stands for what only the general form can express, and has the module compiled in that. */
export function generalise(what: string, span?: Span): Expression {
  return refuse(at(span, needsGeneralForm(what)));
}

/** Runs `body` on each item of an array, string, map, set or generator. `source` is read often. */
export function forEach(
  source: Expression,
  body: (item: Expression, exit: Expression) => Expression,
): Expression {
  const cursor = newVariable("cursor");
  const item = newVariable("item", true);
  const at = read(cursor);
  // An array is walked without the hooks, in the form that the optimiser knows best.
  const indexed = choose(
    operate("isArray", source),
    literal(true),
    operate("isTypedArray", source),
  );
  const seek = sequence(
    write(cursor, invoke(source, hook("seek"), at)),
    operate(">=", at, literal(0)),
  );
  const turn = (exit: Expression): Expression =>
    sequence(
      when(choose(indexed, operate("<", at, get(source, "length")), seek), NOTHING, exit),
      declare(
        item,
        choose(indexed, operate("elementAt", source, at), invoke(source, hook("item"), at)),
      ),
      write(
        cursor,
        choose(indexed, operate("+", at, literal(1)), invoke(source, hook("after"), at)),
      ),
      body(read(item), exit),
    );
  return sequence(declare(cursor, literal(0)), loop(turn));
}

/** A Rust function, to be passed to `call`. */
export function native(
  callee: string | RustCallee,
  parameters: readonly NativeType[],
  result: NativeType,
): Expression {
  const rust = typeof callee === "string" ? calleeAt(callee) : callee;
  const name = typeof callee === "string" ? callee : JSON.stringify(callee);
  return constant({ kind: "native", name, rust, parameters, result });
}

/** The value as Rust has it once coerced to `type`. */
export function coerced(value: Expression, type: NativeType, result = type): Expression {
  return call(native({ form: "itself" }, [type], result), value);
}

/** A function of glue, which returns the value of its body. */
export function defineFunction(
  name: string,
  parameterNames: readonly string[],
  body: (...parameters: Expression[]) => Expression,
): FunctionDefinition {
  const parameters = parameterNames.map((parameter) => newVariable(parameter, true));
  const code = { parameters, captures: [], body: returns(body(...parameters.map(read))) };
  return { kind: "function", name, origin: "prelude", code: () => code };
}

/** Makes a copy of a primitive, or of an object that holds only those. */
export function plainValue(value: HeapValue): Expression {
  if (!isHeapObject(value)) return literal(value);
  return object([...value.properties].map(([key, property]) => [key, plainValue(property.value)]));
}
