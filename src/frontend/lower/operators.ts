// Unary, binary, logical and assignment operators.
import { ts } from "ts-morph";
import { required } from "../../diagnostics/diagnostic.js";
import { bind, choose, literal, NOTHING, operate, sequence } from "../../ir/build.js";
import { binaryOperator, type Operator } from "../../ir/operator.js";
import type { Expression } from "../../ir/source.js";
import { isAssignment, isIncrement, unwrap } from "../syntax.js";
import type { Lowering } from "./lowering.js";
import { lowerComputedKey } from "./names.js";
import { assignTo } from "./patterns.js";
import { withReference } from "./references.js";

const LOGICAL = new Set(["&&", "||", "??"]);
const UNARY: Readonly<Record<string, Operator>> = {
  "-": "negate",
  "+": "toNumber",
  "!": "!",
  "~": "~",
};

function symbolOf(kind: ts.SyntaxKind): string {
  return ts.tokenToString(kind) ?? "";
}

function binary(symbol: string, left: Expression, right: Expression): Expression {
  return operate(required(binaryOperator(symbol), `the operator ${symbol}`), left, right);
}

function shortCircuit(symbol: string, left: Expression, right: Expression): Expression {
  return bind("left", left, (held) => {
    if (symbol === "&&") return choose(held, right, held);
    return symbol === "||"
      ? choose(held, held, right)
      : choose(operate("isNullish", held), right, held);
  });
}

/** An expression of which only the truth matters, in the form from which types narrow best. */
export function lowerCondition(lowering: Lowering, test: ts.Expression): Expression {
  const node = unwrap(test);
  const symbol = ts.isBinaryExpression(node) ? symbolOf(node.operatorToken.kind) : "";
  if (!ts.isBinaryExpression(node) || (symbol !== "&&" && symbol !== "||"))
    return lowering.expression(node);
  const [left, right] = [lowerCondition(lowering, node.left), lowerCondition(lowering, node.right)];
  return symbol === "&&" ? choose(left, right, literal(false)) : choose(left, literal(true), right);
}

function isBooleanValued(test: ts.Expression): boolean {
  const node = unwrap(test);
  if (ts.isPrefixUnaryExpression(node)) return node.operator === ts.SyntaxKind.ExclamationToken;
  if (!ts.isBinaryExpression(node)) return false;
  const symbol = symbolOf(node.operatorToken.kind);
  if (symbol === "&&" || symbol === "||")
    return isBooleanValued(node.left) && isBooleanValued(node.right);
  return /^([<>]=?|[=!]==?|in|instanceof)$/.test(symbol);
}

export function equality(symbol: "==" | "===", left: Expression, right: Expression): Expression {
  for (const [subject, other] of [
    [left, right],
    [right, left],
  ] as const) {
    const named = other.kind === "literal" && typeof other.value === "string";
    if (named && subject.kind === "operate" && subject.operator === "typeof")
      return operate("isType", ...subject.operands, other);
  }
  return operate(symbol, left, right);
}

function lowerCompound(lowering: Lowering, node: ts.BinaryExpression, symbol: string): Expression {
  return withReference(lowering, node.left, true, (reference) => {
    const right = lowering.expression(node.right);
    if (LOGICAL.has(symbol)) return shortCircuit(symbol, reference.value, reference.store(right));
    return reference.store(binary(symbol, reference.value, right));
  });
}

export function lowerBinary(lowering: Lowering, node: ts.BinaryExpression): Expression {
  const symbol = symbolOf(node.operatorToken.kind);
  if (symbol === "=") return assignTo(lowering, node.left, lowering.expression(node.right));
  if (isAssignment(node as ts.Node)) return lowerCompound(lowering, node, symbol.slice(0, -1));
  if ((symbol === "&&" || symbol === "||") && isBooleanValued(node.left)) {
    const [test, right] = [lowerCondition(lowering, node.left), lowering.expression(node.right)];
    return symbol === "&&"
      ? choose(test, right, literal(false))
      : choose(test, literal(true), right);
  }
  const left =
    symbol === "in" ? lowerComputedKey(lowering, node.left) : lowering.expression(node.left);
  const right = lowering.expression(node.right);
  if (LOGICAL.has(symbol)) return shortCircuit(symbol, left, right);
  if (symbol === ",") return sequence(left, right);
  if (symbol === "==" || symbol === "===") return equality(symbol, left, right);
  if (symbol === "!=" || symbol === "!==")
    return operate("!", equality(symbol === "!=" ? "==" : "===", left, right));
  return binary(symbol, left, right);
}

function lowerIncrement(
  lowering: Lowering,
  node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression,
): Expression {
  const operator = node.operator === ts.SyntaxKind.PlusPlusToken ? "increment" : "decrement";
  const { parent } = node;
  const unused =
    ts.isExpressionStatement(parent) || (ts.isForStatement(parent) && parent.incrementor === node);
  return withReference(lowering, node.operand, true, (reference) => {
    if (unused || ts.isPrefixUnaryExpression(node))
      return reference.store(operate(operator, reference.value));
    return bind("before", operate("toNumeric", reference.value), (before) =>
      sequence(reference.store(operate(operator, before)), before),
    );
  });
}

export function lowerUnary(
  lowering: Lowering,
  node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression,
): Expression {
  if (isIncrement(node as ts.Node)) return lowerIncrement(lowering, node);
  const operator = required(UNARY[symbolOf(node.operator)], "a unary operator");
  return operate(
    operator,
    operator === "!" ? lowerCondition(lowering, node.operand) : lowering.expression(node.operand),
  );
}

export function lowerVoid(lowering: Lowering, node: ts.VoidExpression): Expression {
  const operand = lowering.expression(node.expression);
  return operand.kind === "literal" ? NOTHING : sequence(operand, NOTHING);
}
