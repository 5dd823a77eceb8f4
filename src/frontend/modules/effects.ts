// Which module-level statements may change a constant after its declaration, as a loop that fills
// a table does. The test is by syntax, and errs towards running a statement.
import { ts } from "ts-morph";
import { containsNode, isAssignment, isIncrement } from "../lower/names.js";

const MUTATORS = new Set(
  `push pop shift unshift splice sort reverse fill copyWithin set add delete clear assign
  defineProperty next exec test encodeInto`.split(/\s+/),
);

function isWrite(node: ts.Node): boolean {
  if (isAssignment(node) || isIncrement(node) || ts.isDeleteExpression(node)) return true;
  return (
    ts.isPropertyAccessExpression(node) &&
    (MUTATORS.has(node.name.text) || /^set[A-Z]/.test(node.name.text))
  );
}

export function hasWrite(node: ts.Node): boolean {
  return containsNode(node, isWrite);
}

/** Whether anything runs when the module is loaded. Bundlers' mark for pure calls is honoured. */
export function runsCode(node: ts.Node): boolean {
  if (
    ts.isVariableDeclaration(node) &&
    /^\s*\/\*\s*[@#]__PURE__/.test(node.initializer?.getFullText() ?? "")
  )
    return false;
  return containsNode(
    node,
    (inner) => ts.isCallOrNewExpression(inner) || isWrite(inner),
    ts.isFunctionLike,
  );
}

/** The identifiers of a node that could name a module-level value. */
export function mentionedNames(node: ts.Node): Set<string> {
  const names = new Set<string>();
  const collect = (inner: ts.Node): boolean => {
    const isMember =
      ts.isIdentifier(inner) &&
      ts.isPropertyAccessExpression(inner.parent) &&
      inner.parent.name === inner;
    if (ts.isIdentifier(inner) && !isMember) names.add(inner.text);
    return false;
  };
  containsNode(
    node,
    collect,
    (inner) => ts.isTypeNode(inner) && !ts.isExpressionWithTypeArguments(inner),
  );
  return names;
}
