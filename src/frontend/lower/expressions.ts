import { ts } from "ts-morph";
import { asynchronousCode } from "../../diagnostics/catalogue/language.js";
import { choose, literal } from "../../ir/build.js";
import type { Expression, Primitive } from "../../ir/source.js";
import { isAccess, unwrap } from "../syntax.js";
import { type Link, lowerChain, lowerDelete } from "./access.js";
import { withFloorDivision } from "./floor-division.js";
import { lowerArguments, lowerElements } from "./collections.js";
import { lowerLocalClass, lowerStatements } from "./declarations.js";
import { lowerClosure } from "./functions.js";
import { lowerYield } from "./generators.js";
import { lowerObject, lowerTaggedTemplate, lowerTemplate } from "./literals.js";
import type { Lowering, Visitors } from "./lowering.js";
import { lowerIdentifier, lowerTypeOf } from "./names.js";
import { lowerBinary, lowerCondition, lowerUnary, lowerVoid } from "./operators.js";
import { foldRegExp, lowerRegularExpression } from "./regular-expressions.js";
import { lowerStatement } from "./statements.js";
import { lowerNewTarget, lowerThis } from "./super.js";

const KEYWORDS = new Map<ts.SyntaxKind, Primitive>([
  [ts.SyntaxKind.TrueKeyword, true],
  [ts.SyntaxKind.FalseKeyword, false],
  [ts.SyntaxKind.NullKeyword, null],
]);

function lowerConditional(lowering: Lowering, node: ts.ConditionalExpression): Expression {
  const test = lowerCondition(lowering, node.condition);
  return choose(test, lowering.expression(node.whenTrue), lowering.expression(node.whenFalse));
}

function lowerNew(lowering: Lowering, node: ts.NewExpression): Expression {
  const callee = lowering.expression(node.expression);
  return { kind: "construct", callee, arguments: lowerArguments(lowering, node.arguments) };
}

function lowerLink(lowering: Lowering, node: Link): Expression {
  const lowered = foldRegExp(
    lowering,
    node,
    lowerChain(lowering, node, (value) => value),
  );
  const goesOn =
    (isAccess(node.parent) || ts.isCallExpression(node.parent)) && node.parent.expression === node;
  return goesOn || lowering.inPrelude || lowering.isGeneral ? lowered : withFloorDivision(lowered);
}

function lowerExpression(lowering: Lowering, wrapped: ts.Expression): Expression {
  const node = unwrap(wrapped);
  if (ts.isIdentifier(node)) return lowerIdentifier(lowering, node);
  if (KEYWORDS.has(node.kind)) return literal(KEYWORDS.get(node.kind));
  if (node.kind === ts.SyntaxKind.ThisKeyword) return lowerThis(lowering);
  if (ts.isNumericLiteral(node)) return literal(Number(node.text));
  if (ts.isBigIntLiteral(node)) return literal(BigInt(node.text.slice(0, -1)));
  if (ts.isStringLiteral(node)) return literal(node.text);
  if (ts.isTemplateLiteral(node)) return lowerTemplate(lowering, node);
  if (ts.isTaggedTemplateExpression(node)) return lowerTaggedTemplate(lowering, node);
  if (ts.isRegularExpressionLiteral(node)) return lowerRegularExpression(lowering, node);
  if (ts.isArrayLiteralExpression(node)) return lowerElements(lowering, node.elements);
  if (ts.isObjectLiteralExpression(node)) return lowerObject(lowering, node);
  if (ts.isBinaryExpression(node)) return lowerBinary(lowering, node);
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node))
    return lowerUnary(lowering, node);
  if (ts.isConditionalExpression(node)) return lowerConditional(lowering, node);
  if (isAccess(node) || ts.isCallExpression(node) || ts.isNonNullExpression(node))
    return lowerLink(lowering, node);
  if (ts.isNewExpression(node)) return foldRegExp(lowering, node, lowerNew(lowering, node));
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node))
    return lowerClosure(lowering, node);
  if (ts.isClassExpression(node)) return lowerLocalClass(lowering, node);
  if (ts.isTypeOfExpression(node)) return lowerTypeOf(lowering, node);
  if (ts.isMetaProperty(node)) return lowerNewTarget(lowering, node);
  if (ts.isVoidExpression(node)) return lowerVoid(lowering, node);
  if (ts.isDeleteExpression(node)) return lowerDelete(lowering, node);
  if (ts.isYieldExpression(node)) return lowerYield(lowering, node);
  if (ts.isAwaitExpression(node) || node.kind === ts.SyntaxKind.ImportKeyword)
    return lowering.refuse(node.getFirstToken() ?? node, asynchronousCode());
  return lowering.unsupported(
    node,
    `\`${node.getText().slice(0, 40)}\``,
    "pass the value in as an argument",
  );
}

export const VISITORS: Visitors = {
  expression: lowerExpression,
  statement: lowerStatement,
  statements: lowerStatements,
};
