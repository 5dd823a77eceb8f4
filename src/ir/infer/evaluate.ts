// Each kind of source expression, handed to the module that knows it.
import type { Arguments, Expression } from "../source.js";
import { isPoisoned } from "../types.js";
import { writeProperty } from "./assignments.js";
import { callValue, construct, type Given, invoke } from "./calls.js";
import {
  type Atom,
  type Context,
  literalAtom,
  POISON_ATOM,
  type Services,
  UNDEFINED_ATOM,
} from "./context.js";
import { breakTo, catchThrown, evaluateLabelled, evaluateLoop, evaluateTest } from "./control.js";
import { branch } from "./dispatch.js";
import { fail, throwValue } from "./errors.js";
import { newArray } from "./fields.js";
import { knownProperty, readGlobal, readImage, writeGlobal } from "./globals.js";
import { returnValue } from "./instances.js";
import { evaluateLiteral } from "./literals.js";
import { type Entry, newClosure, newObject } from "./objects.js";
import { operate } from "./operators.js";
import { readProperty } from "./properties.js";
import {
  declareVariable,
  readVariable,
  renewVariable,
  reserve,
  writeVariable,
} from "./variables.js";

/** Specialising may evaluate this many expressions, which takes a few seconds. */
const BUDGET = 600_000;

type Atoms<Expressions> = { [Index in keyof Expressions]: Atom };

/** Evaluates the operands, and goes on unless one was refused. */
function withOperands<const Expressions extends readonly Expression[]>(
  context: Context,
  expressions: Expressions,
  body: (operands: Atoms<Expressions>) => Atom,
): Atom {
  const operands = context.evaluateAll(expressions);
  if (operands.some((operand) => isPoisoned(operand.type))) return POISON_ATOM;
  return body(operands as Atoms<Expressions>);
}

function evaluateArguments(context: Context, given: Arguments): Given {
  return { values: context.evaluateAll(given.values), spread: given.spread };
}

/** `throw new RangeError("text")` that nothing can catch needs no object, and no text in the module. */
function evaluateThrow(context: Context, thrown: Expression): Atom {
  if (!context.guarded && thrown.kind === "construct" && thrown.callee.kind === "constant") {
    const errorClass = thrown.callee.value;
    const [message, ...others] = thrown.arguments.values;
    const builtIn =
      errorClass.kind === "class" &&
      errorClass.origin === "prelude" &&
      errorClass.name.endsWith("Error");
    if (
      builtIn &&
      others.length === 0 &&
      message?.kind === "literal" &&
      typeof message.value === "string"
    ) {
      return fail(context, errorClass.name, message.value);
    }
  }
  return throwValue(context, context.evaluate(thrown));
}

function evaluateTry(context: Context, expression: Expression<"try">): Atom {
  const body = (): Atom => context.evaluate(expression.body);
  if (expression.cleanupOnly && !context.guarded) return body();
  return catchThrown(context, body, (thrown) => {
    reserve(context, [expression.variable]);
    declareVariable(context, expression.variable, thrown);
    return context.evaluate(expression.handler);
  });
}

function evaluateArray(context: Context, { elements }: Expression<"array">): Atom {
  return withOperands(context, elements, (values) => newArray(context, values));
}

function evaluateObject(context: Context, { entries }: Expression<"object">): Atom {
  const parts = entries.flatMap(({ key, value }) => (key ? [key, value] : [value]));
  return withOperands(context, parts, (operands) => {
    const rest = [...operands];
    const next = (): Atom => rest.shift() ?? UNDEFINED_ATOM;
    return newObject(
      context,
      entries.map(({ key }): Entry => ({ key: key && next(), value: next() })),
    );
  });
}

function onlyArgument({ values, spread }: Arguments): Expression | undefined {
  return values.length === 1 && !spread ? values[0] : undefined;
}

/** `new Array(length).fill(item)` is made in one step, so that its type has no holes. */
function evaluateFilledArray(context: Context, call: Expression<"invoke">): Atom | undefined {
  const { object, key } = call;
  if (key.kind !== "literal" || key.value !== "fill") return undefined;
  if (object.kind !== "construct" && object.kind !== "call") return undefined;
  const [length, item] = [onlyArgument(object.arguments), onlyArgument(call.arguments)];
  const maker = object.callee.kind === "constant" ? object.callee.value : undefined;
  const isArray =
    maker?.kind === "namespace" && maker.origin === "prelude" && maker.name === "Array";
  if (!isArray || !length || !item) return undefined;
  const count = context.helper("lengthOfNewArray", context.evaluate(length));
  return context.helper("filledArray", count, context.evaluate(item));
}

function evaluateCall(
  context: Context,
  expression: Expression<"call" | "invoke" | "construct">,
): Atom {
  const filled = expression.kind === "invoke" && evaluateFilledArray(context, expression);
  if (filled) return filled;
  const given = expression.arguments;
  const method =
    expression.kind === "invoke"
      ? knownProperty(context, expression.object, expression.key)
      : undefined;
  if (
    method?.kind === "constant" &&
    method.value.kind === "function" &&
    !method.value.code().receiver
  )
    return callValue(
      context,
      context.constant(method.value),
      undefined,
      evaluateArguments(context, given),
    );
  const leading =
    expression.kind === "invoke"
      ? [expression.object, expression.key]
      : [
          expression.callee,
          ...(expression.kind === "call" && expression.receiver ? [expression.receiver] : []),
        ];
  const [first = UNDEFINED_ATOM, second] = context.evaluateAll(leading, given.values);
  if (expression.kind === "call")
    return callValue(context, first, second, evaluateArguments(context, given));
  if (expression.kind === "construct")
    return construct(context, first, evaluateArguments(context, given));
  const arity = given.spread ? undefined : given.values.length;
  return invoke(context, first, second ?? UNDEFINED_ATOM, arity, () =>
    evaluateArguments(context, given),
  );
}

function evaluateForm(context: Context, expression: Expression): Atom {
  switch (expression.kind) {
    case "literal":
      return literalAtom(expression.value);
    case "constant":
      return context.constant(expression.value);
    case "image":
      return readImage(context, expression);
    case "byForm":
      return context.evaluate(expression.of("specialised"));
    case "heap":
      throw new Error("the specialised form has only images of the heap");
    case "reserve":
      return reserve(context, expression.variables);
    case "declare":
      return declareVariable(context, expression.variable, context.evaluate(expression.value));
    case "renew":
      return renewVariable(context, expression.variable);
    case "read":
      return readVariable(context, expression.variable);
    case "write":
      return writeVariable(context, expression.variable, context.evaluate(expression.value));
    case "readGlobal":
      return readGlobal(context, expression.global);
    case "writeGlobal":
      return writeGlobal(context, expression.global, context.evaluate(expression.value));
    case "sequence":
      return expression.steps.reduce((_, step) => context.evaluate(step), UNDEFINED_ATOM);
    case "if": {
      const yes = (): Atom => context.evaluate(expression.consequent);
      const no = (): Atom => context.evaluate(expression.alternative);
      return branch(context, evaluateTest(context, expression.test), yes, no);
    }
    case "loop":
      return evaluateLoop(context, expression);
    case "labelled":
      return evaluateLabelled(context, expression.label, () => context.evaluate(expression.body));
    case "break":
      return breakTo(context, expression.label);
    case "return":
      return returnValue(context, context.evaluate(expression.value));
    case "throw":
      return evaluateThrow(context, expression.value);
    case "try":
      return evaluateTry(context, expression);
    case "operate":
      return operate(context, expression.operator, context.evaluateAll(expression.operands));
    case "get": {
      const known = knownProperty(context, expression.object, expression.key);
      if (known) return context.evaluate(known);
      return withOperands(context, [expression.object, expression.key], ([object, key]) =>
        readProperty(context, object, key),
      );
    }
    case "set":
      return withOperands(
        context,
        [expression.object, expression.key, expression.value],
        ([object, key, value]) => writeProperty(context, object, key, value, expression.sloppy),
      );
    case "call":
    case "invoke":
    case "construct":
      return evaluateCall(context, expression);
    case "closure":
      return newClosure(context, expression.definition);
    case "array":
      return evaluateLiteral(context, expression, () => evaluateArray(context, expression));
    case "object":
      return evaluateLiteral(context, expression, () => evaluateObject(context, expression));
    case "refuse":
      return context.refuse(expression.diagnostic);
  }
}

function evaluate(context: Context, expression: Expression): Atom {
  const { site, span, analysis } = context;
  if (++analysis.work > (analysis.options.budget ?? BUDGET)) context.generalise("this much code");
  context.site = expression;
  if (expression.span && expression.span.source.origin !== "prelude")
    context.span = expression.span;
  const result = evaluateForm(context, expression);
  context.site = site;
  context.span = span;
  return result;
}

export const SERVICES: Services = {
  evaluate,
  fail,
  call: (context, callee, receiver, values, spread) =>
    callValue(context, callee, receiver, { values, spread }),
};
