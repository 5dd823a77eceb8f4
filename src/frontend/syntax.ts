// Questions about syntax that set-up and lowering both ask.
import { ts } from "ts-morph";

/** Strips what only the type checker reads. */
export function unwrap(node: ts.Expression): ts.Expression {
  const transparent =
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isExpressionWithTypeArguments(node) ||
    (ts.isNonNullExpression(node) && !ts.isOptionalChain(node));
  return transparent ? unwrap(node.expression) : node;
}

export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

export function isAccess(node: ts.Node): node is Access {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

/** The names that a binding pattern declares. */
export function boundNames(name: ts.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return name.elements.flatMap((element) =>
    ts.isBindingElement(element) ? boundNames(element.name) : [],
  );
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return (
    ts.canHaveModifiers(node) &&
    (ts.getModifiers(node)?.some((modifier) => modifier.kind === kind) ?? false)
  );
}

/** Whether the node or one inside it matches. `skip` leaves out whole subtrees. */
export function containsNode(
  node: ts.Node,
  matches: (node: ts.Node) => boolean,
  skip?: (node: ts.Node) => boolean,
): boolean {
  const pending = [node];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (matches(next)) return true;
    if (!skip?.(next)) ts.forEachChild(next, (child) => void pending.push(child));
  }
  return false;
}

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

export function isIncrement(
  node: ts.Node,
): node is ts.PrefixUnaryExpression | ts.PostfixUnaryExpression {
  if (!ts.isPrefixUnaryExpression(node) && !ts.isPostfixUnaryExpression(node)) return false;
  return (
    node.operator === ts.SyntaxKind.PlusPlusToken || node.operator === ts.SyntaxKind.MinusMinusToken
  );
}

/** The name that an anonymous function or class gets from the place where it is written. */
export function inferredName(node: ts.Node): string | undefined {
  const { parent } = node;
  if (
    ts.isParenthesizedExpression(parent) ||
    ts.isAssertionExpression(parent) ||
    ts.isSatisfiesExpression(parent)
  )
    return inferredName(parent);
  if (ts.isExportAssignment(parent) || hasModifier(node, ts.SyntaxKind.DefaultKeyword))
    return "default";
  if (isAssignment(parent)) {
    const names = /^(&&|\|\||\?\?)?=$/.test(ts.tokenToString(parent.operatorToken.kind) ?? "");
    return names && ts.isIdentifier(parent.left) ? parent.left.text : undefined;
  }
  const { name, initializer, objectAssignmentInitializer } = parent as Partial<
    ts.PropertyAssignment & Pick<ts.ShorthandPropertyAssignment, "objectAssignmentInitializer">
  >;
  if (!name || (initializer ?? objectAssignmentInitializer) !== node || !("text" in name))
    return undefined;
  return ts.isPropertyAssignment(parent) && name.text === "__proto__" ? undefined : name.text;
}

/** The key of a `#name`, which is the same wherever its class is evaluated. */
export function privateName(node: ts.PrivateIdentifier, module: number | string): string {
  const declares = (each: ts.Node): boolean =>
    ts.isClassLike(each) &&
    each.members.some(
      ({ name }) => name && ts.isPrivateIdentifier(name) && name.text === node.text,
    );
  return `${node.text} ${module}:${ts.findAncestor(node, declares)?.end}`;
}

/** Whether the node is assigned to, perhaps as a part of a pattern. */
export function isTarget(node: ts.Node): boolean {
  const { parent } = node;
  if (isAssignment(parent)) return parent.left === node;
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent))
    return parent.initializer === node;
  const isPart =
    ts.isParenthesizedExpression(parent) ||
    ts.isAssertionExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isSpreadElement(parent) ||
    ts.isSpreadAssignment(parent) ||
    (ts.isShorthandPropertyAssignment(parent) && parent.name === node) ||
    (ts.isPropertyAssignment(parent) && parent.initializer === node);
  return isPart ? isTarget(parent) : isIncrement(parent);
}

/** `process.env`, which a package sees as empty. */
export function isEnvironment(
  node: ts.Node,
): node is ts.PropertyAccessExpression & { name: { text: "env" } } {
  if (!ts.isPropertyAccessExpression(node) || node.name.text !== "env") return false;
  return ts.isIdentifier(node.expression) && node.expression.text === "process";
}

/**
 * The callee of `try { new F(""); … }`, by which a package asks whether it may make code from text.
 * It is told that it may not, as under a page's security policy, and so takes its other way.
 */
export function probedCallee(statement: ts.Node): ts.Identifier | undefined {
  if (!ts.isExpressionStatement(statement) || !ts.isCallOrNewExpression(statement.expression))
    return undefined;
  const { parent } = statement;
  const { expression: callee, arguments: [first, second] = [] } = statement.expression;
  const isTried = ts.isTryStatement(parent.parent ?? parent) && ts.isBlock(parent);
  const isEmpty = first && !second && ts.isStringLiteralLike(first) && first.text === "";
  return isTried && isEmpty && ts.isIdentifier(callee) ? callee : undefined;
}
