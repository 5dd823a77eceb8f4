// What a piece of code may do, as far as its syntax shows.
import { ts } from "ts-morph";
import { containsNode, isAccess, isAssignment, isIncrement, unwrap } from "../../syntax.js";

/** Methods that change the object that they are called on, or for `Object`'s, their first argument. */
const MUTATORS =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|add|delete|clear|assign|define\w+|next|exec|test|encodeInto|set([A-Z]\w*)?)$/;
/** Functions of Node's that change an argument, with its position. */
const FILLERS = new Map([
  ["inherits", 0],
  ["getRandomValues", 0],
  ["randomFill", 0],
  ["randomFillSync", 0],
  ["readSync", 1],
]);

export interface Write {
  readonly target: ts.Expression;
  /** Whether the target itself gets a new value. If not, the object that it gives is changed. */
  readonly isReplaced: boolean;
}

export function isMutator(name: string): boolean {
  return MUTATORS.test(name);
}

/** The places of a pattern such as `[first, { key: object.second }]`. */
function placesOf(pattern: ts.Expression): ts.Expression[] {
  const node = unwrap(pattern);
  if (ts.isArrayLiteralExpression(node)) return node.elements.flatMap(placesOf);
  if (ts.isSpreadElement(node)) return placesOf(node.expression);
  if (isAssignment(node)) return placesOf(node.left);
  if (!ts.isObjectLiteralExpression(node)) return [node];
  return node.properties.flatMap((each) => {
    if (ts.isShorthandPropertyAssignment(each)) return [each.name];
    if (ts.isPropertyAssignment(each)) return placesOf(each.initializer);
    return ts.isSpreadAssignment(each) ? placesOf(each.expression) : [];
  });
}

function replacedBy(node: ts.Node): ts.Expression[] {
  if (isAssignment(node)) return placesOf(node.left);
  if (isIncrement(node)) return [unwrap(node.operand)];
  if (ts.isDeleteExpression(node)) return [unwrap(node.expression)];
  const isLoop = ts.isForInStatement(node) || ts.isForOfStatement(node);
  return isLoop && ts.isExpression(node.initializer) ? placesOf(node.initializer) : [];
}

function lastNameOf(node: ts.Expression): string {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  return ts.isIdentifier(node) ? node.text : "";
}

function changedBy({ expression: callee, arguments: given }: ts.CallExpression): ts.Expression[] {
  const name = lastNameOf(callee);
  const filled = FILLERS.get(name);
  if (filled !== undefined) return given.slice(filled, filled + 1);
  if (!ts.isPropertyAccessExpression(callee)) return [];
  const holder = callee.expression;
  if (name === "call" || name === "apply")
    return isMutator(lastNameOf(holder)) ? given.slice(0, 1) : [];
  if (!isMutator(name)) return [];
  return /^(Object|Reflect)$/.test(holder.getText()) ? given.slice(0, 1) : [holder];
}

/** `skip` leaves out whole subtrees. */
export function nodesOf(root: ts.Node, skip?: (node: ts.Node) => boolean): ts.Node[] {
  const nodes: ts.Node[] = [];
  containsNode(root, (node) => nodes.push(node) < 0, skip);
  return nodes;
}

export function writesOf(node: ts.Node): Write[] {
  if (ts.isCallExpression(node))
    return changedBy(node).map((target) => ({ target, isReplaced: false }));
  return replacedBy(node).map((target) => ({ target, isReplaced: true }));
}

export function rootOf(target: ts.Expression): ts.Expression {
  const node = unwrap(target);
  return isAccess(node) ? rootOf(node.expression) : node;
}

/** Whether the write reaches no further than the variable at its root, or the object that this holds. */
export function isShallow({ target, isReplaced }: Write): boolean {
  const node = unwrap(target);
  return (isReplaced && isAccess(node) ? unwrap(node.expression) : node) === rootOf(node);
}

/** Whether the name is of a constant that the enclosing function gives an object of its own. */
export function isFresh(name: ts.Identifier): boolean {
  const declarations = nodesOf(ts.findAncestor(name, ts.isFunctionLike) ?? name).filter(
    (node) =>
      (ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node)) &&
      node.name.getText() === name.text,
  );
  const makesObject = (node: ts.Node): boolean => {
    if (!ts.isVariableDeclaration(node) || !(node.parent.flags & ts.NodeFlags.Const)) return false;
    const value = node.initializer ? unwrap(node.initializer) : node;
    return (
      ts.isArrayLiteralExpression(value) ||
      ts.isObjectLiteralExpression(value) ||
      ts.isNewExpression(value)
    );
  };
  return declarations.length > 0 && declarations.every(makesObject);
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

/** Whether some of it goes on after the top level has ended. */
export function leavesJobs(node: ts.Node): boolean {
  const isLater = (inner: ts.Node): boolean =>
    ts.isAwaitExpression(inner) ||
    (ts.isCallExpression(inner) && /^(then|catch|finally)$/.test(lastNameOf(inner.expression)));
  return containsNode(node, isLater);
}
