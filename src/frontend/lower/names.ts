// Identifiers and property keys.
import { ts } from "ts-morph";
import {
  asynchronousCode,
  inputOrOutput,
  unsupportedBuiltIn,
} from "../../diagnostics/catalogue/language.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { literal } from "../../ir/build.js";
import { type Expression, hiddenName, hook, type Primitive } from "../../ir/source.js";
import type { Lowering } from "./lowering.js";
import type { ClassContext } from "./scope.js";

const VALUES = new Map<string, Primitive>([
  ["undefined", undefined],
  ["NaN", NaN],
  ["Infinity", Infinity],
]);

const OUTSIDE_WORLD = new Set([
  "fetch",
  "process",
  "require",
  "performance",
  "crypto",
  "navigator",
  "window",
  "document",
  "XMLHttpRequest",
  "WebSocket",
  "localStorage",
]);
const ASYNCHRONOUS = new Set([
  "Promise",
  "setTimeout",
  "setInterval",
  "setImmediate",
  "queueMicrotask",
]);
const ADVICE = new Map([
  ["eval", "write the code in the source"],
  ["Function", "write the code in the source"],
  ["Intl", "format by hand, since a module has no room for locale data"],
  ["Buffer", "use `Uint8Array`, with `TextEncoder`, `TextDecoder`, `atob` or `btoa`"],
  [
    "Symbol",
    "only `Symbol.iterator` and `Symbol.toStringTag` work, as keys; use a string or an object",
  ],
  ["arguments", "use a rest parameter"],
]);

function unknownName(name: string): Diagnostic {
  if (OUTSIDE_WORLD.has(name)) return inputOrOutput(name);
  return ASYNCHRONOUS.has(name) ? asynchronousCode() : unsupportedBuiltIn(name, ADVICE.get(name));
}

export function lowerIdentifier(lowering: Lowering, node: ts.Identifier): Expression {
  const name = node.text;
  const declared = lowering.scope.resolve(name) ?? lowering.module.topLevel(name);
  if (declared) return declared;
  if (VALUES.has(name)) return literal(VALUES.get(name));
  return lowering.module.library.global(name) ?? lowering.refuse(node, unknownName(name));
}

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

const SYMBOLS = ["iterator", "toStringTag"];

/** The key that stands for a well-known symbol. */
function symbolKey(node: ts.Expression): Expression | undefined {
  const inner = unwrap(node);
  if (!ts.isPropertyAccessExpression(inner) || !SYMBOLS.includes(inner.name.text)) return undefined;
  const isSymbol = ts.isIdentifier(inner.expression) && inner.expression.text === "Symbol";
  return isSymbol ? literal(hook(inner.name.text)) : undefined;
}

/** An argument, which may be a symbol where a built-in takes it as a key. */
export function lowerArgument(lowering: Lowering, node: ts.Expression): Expression {
  const { parent } = node;
  const isKey =
    ts.isCallExpression(parent) &&
    parent.arguments[1] === node &&
    parent.expression.getText() === "Object.getOwnPropertyDescriptor";
  return isKey ? lowerComputedKey(lowering, node) : lowering.expression(node);
}

function privateKey(owner: ClassContext | undefined, name: string): string {
  if (owner && !owner.privateNames.has(name)) return privateKey(owner.outer, name);
  return hiddenName(`${name} ${owner?.definition.name}`);
}

/** An expression between square brackets. */
export function lowerComputedKey(lowering: Lowering, node: ts.Expression): Expression {
  if (ts.isPrivateIdentifier(node)) return literal(privateKey(lowering.owner, node.text));
  return symbolKey(node) ?? lowering.expression(node);
}

export function lowerKey(lowering: Lowering, name: ts.PropertyName): Expression {
  if (ts.isComputedPropertyName(name)) return lowerComputedKey(lowering, name.expression);
  if (ts.isPrivateIdentifier(name)) return lowerComputedKey(lowering, name);
  if (ts.isNumericLiteral(name)) return literal(String(Number(name.text)));
  const isHook = lowering.inPrelude && ts.isIdentifier(name) && name.text.startsWith("$");
  return literal(isHook ? hiddenName(name.text) : name.text);
}

export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

export function isAccess(node: ts.Node): node is Access {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

export function keyOfAccess(lowering: Lowering, node: Access): Expression {
  return ts.isPropertyAccessExpression(node)
    ? lowerKey(lowering, node.name)
    : lowerComputedKey(lowering, node.argumentExpression);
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
