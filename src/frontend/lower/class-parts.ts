// What both forms read from the syntax of a class.
import { ts } from "ts-morph";
import type { Expression } from "../../ir/source.js";
import { isAmbient, isFunctionWithBody } from "../hoisting.js";
import { containsNode, hasModifier, inferredName, isAssignment, unwrap } from "../syntax.js";
import type { Lowering } from "./lowering.js";
import type { Method } from "./methods.js";

export function isStatic(node: ts.Node): boolean {
  return hasModifier(node, ts.SyntaxKind.StaticKeyword);
}

/** The members that exist when the program runs. */
export function membersOf(node: ts.ClassLikeDeclaration): ts.ClassElement[] {
  return node.members.filter((member) => {
    if (isAmbient(member) || hasModifier(member, ts.SyntaxKind.AbstractKeyword)) return false;
    return ts.isFunctionLike(member)
      ? isFunctionWithBody(member)
      : !ts.isSemicolonClassElement(member);
  });
}

export function constructorOf(
  node: ts.ClassLikeDeclaration,
): ts.ConstructorDeclaration | undefined {
  return membersOf(node).find(ts.isConstructorDeclaration);
}

export function isMethod(member: ts.Node): member is Method {
  return ts.isMethodDeclaration(member) || ts.isAccessor(member);
}

export function instanceFieldsOf(node: ts.ClassLikeDeclaration): ts.PropertyDeclaration[] {
  return membersOf(node)
    .filter(ts.isPropertyDeclaration)
    .filter((field) => !isStatic(field));
}

export function baseOf(node: ts.ClassLikeDeclaration): ts.Expression | undefined {
  const clause = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  return clause?.types[0]?.expression;
}

export function parameterPropertiesOf(node: ts.ClassLikeDeclaration): ts.Identifier[] {
  const declared = constructorOf(node)?.parameters.filter((each) =>
    ts.isParameterPropertyDeclaration(each, each.parent),
  );
  return declared?.map((parameter) => parameter.name).filter(ts.isIdentifier) ?? [];
}

export function classNameOf(node: ts.ClassLikeDeclaration): string {
  return node.name?.text ?? inferredName(node) ?? "";
}

export function refuseDecorators(
  lowering: Lowering,
  node: ts.ClassLikeDeclaration,
): Expression | undefined {
  const decorated = [node, ...node.members].find(
    (each) => ts.canHaveDecorators(each) && ts.getDecorators(each),
  );
  return decorated && lowering.unsupported(decorated, "a decorator", "call the function directly");
}

/**
 * The properties that a constructor surely gives its object before anything could look for them.
 * JavaScript need not declare them: `this.size = 0` does.
 */
export function assignedFields(
  body: ts.Node | undefined,
  known: readonly string[],
): ts.MemberName[] {
  const names: ts.MemberName[] = [];
  const isThis = (node: ts.Node): boolean => node.kind === ts.SyntaxKind.ThisKeyword;
  const isSettled = (node: ts.Node): boolean =>
    ts.isPropertyAccessExpression(node) &&
    isThis(node.expression) &&
    (known.includes(node.name.text) || names.some(({ text }) => text === node.name.text));
  const isTest = (node: ts.Node): boolean =>
    ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
  const exposes = (node: ts.Node): boolean =>
    containsNode(
      node,
      (inner) => isThis(inner) || (ts.isReturnStatement(inner) && !inner.expression),
      (inner) =>
        isSettled(inner) ||
        isTest(inner) ||
        (ts.isFunctionLike(inner) && !ts.isArrowFunction(inner)),
    );
  const steps = (node: ts.Node): ts.Node[] => {
    if (ts.isExpressionStatement(node)) return steps(node.expression);
    const isComma =
      ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken;
    return isComma ? [node.left, node.right].flatMap(steps) : [node];
  };
  for (const step of body && ts.isBlock(body) ? body.statements.flatMap(steps) : []) {
    const isPlain = isAssignment(step) && step.operatorToken.kind === ts.SyntaxKind.EqualsToken;
    const target = isPlain ? unwrap(step.left) : undefined;
    const isField =
      isPlain && target && ts.isPropertyAccessExpression(target) && isThis(target.expression);
    if (exposes(isField ? step.right : step)) break;
    if (isField) names.push(target.name);
  }
  return names;
}
