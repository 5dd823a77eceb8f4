import type { Span } from "../diagnostics/diagnostic.js";
import type { Expression, Variable } from "./source.js";

function childrenOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "declare":
    case "write":
    case "writeGlobal":
    case "return":
    case "throw":
      return [expression.value];
    case "sequence":
      return expression.steps;
    case "if":
      return [expression.test, expression.consequent, expression.alternative];
    case "loop":
    case "labelled":
      return [expression.body];
    case "try":
      return [expression.body, expression.handler];
    case "operate":
      return expression.operands;
    case "get":
      return [expression.object, expression.key];
    case "set":
      return [expression.object, expression.key, expression.value];
    case "call": {
      const receiver = expression.receiver ? [expression.receiver] : [];
      return [expression.callee, ...receiver, ...expression.arguments.values];
    }
    case "invoke":
      return [expression.object, expression.key, ...expression.arguments.values];
    case "construct":
      return [
        expression.callee,
        ...(expression.newTarget ? [expression.newTarget] : []),
        ...expression.arguments.values,
      ];
    case "array":
      return expression.elements;
    case "object":
      return expression.entries.flatMap(({ key, value }) => (key ? [key, value] : [value]));
    default:
      return [];
  }
}

/** The expression and all inside it, closures aside. */
export function descendantsOf(expression: Expression): Expression[] {
  const found: Expression[] = [];
  const visit = (each: Expression): void => {
    found.push(each);
    childrenOf(each).forEach(visit);
  };
  visit(expression);
  return found;
}

/** Whether evaluating the expression can assign to the variable, closures aside. */
export function assigns(expression: Expression, variable: Variable): boolean {
  if (expression.kind === "write" && expression.variable === variable) return true;
  return childrenOf(expression).some((child) => assigns(child, variable));
}

/** For the call of a method, the part of its span after the receiver, which may be lines long. */
export function ownSpan(site: Partial<Expression>, span: Span | undefined): Span | undefined {
  const receiver = site.kind === "invoke" ? site.object?.span : undefined;
  if (!span || receiver?.source !== span.source) return span;
  const dot = span.source.text.indexOf(".", receiver.end);
  return dot > span.start && dot < span.end ? { ...span, start: dot } : span;
}
