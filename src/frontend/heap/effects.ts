// What a top-level statement may do, as far as its syntax shows.
import { ts } from "ts-morph";
import { containsNode, isAccess, isAssignment, isIncrement, unwrap } from "../syntax.js";

/** Methods that change the object that they are called on, or for `Object`'s, their first argument. */
const MUTATORS =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|add|delete|clear|assign|define\w+|next|exec|test|encodeInto|set([A-Z]\w*)?)$/;

export function targetOf(node: ts.Node): ts.Expression | undefined {
  if (isAssignment(node)) return node.left;
  if (isIncrement(node)) return node.operand;
  if (ts.isDeleteExpression(node)) return node.expression;
  const callee = ts.isCallExpression(node) ? node.expression : undefined;
  if (!callee || !ts.isPropertyAccessExpression(callee) || !MUTATORS.test(callee.name.text))
    return undefined;
  const first = (node as ts.CallExpression).arguments[0];
  return /^(Object|Reflect)$/.test(callee.expression.getText()) ? first : callee.expression;
}

export function rootOf(target: ts.Expression): ts.Expression {
  const node = unwrap(target);
  return isAccess(node) ? rootOf(node.expression) : node;
}

export function calleeRootOf(call: ts.CallExpression): ts.Expression {
  const root = rootOf(call.expression);
  return ts.isCallExpression(root) ? calleeRootOf(root) : root;
}

export function isCallForEffect(node: ts.Node): node is ts.CallExpression {
  if (!ts.isCallExpression(node)) return false;
  const { parent } = node;
  // As the callback of `forEach` is.
  return (
    ts.isExpressionStatement(parent) ||
    (ts.isArrowFunction(parent) && isCallForEffect(parent.parent))
  );
}

export function isInside(node: ts.Node, holder: ts.Node): boolean {
  return holder.pos <= node.pos && node.end <= holder.end;
}

export function runsFunctions(node: ts.Node): boolean {
  const calls = (inner: ts.Node): boolean =>
    ts.isCallOrNewExpression(inner) || ts.isTaggedTemplateExpression(inner);
  return containsNode(node, calls, ts.isFunctionLike);
}
