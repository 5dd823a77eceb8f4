// The names that functions and blocks declare.
import { ts } from "ts-morph";
import { boundNames, containsNode, hasModifier } from "./syntax.js";

export function isAmbient(node: ts.Node): boolean {
  return hasModifier(node, ts.SyntaxKind.DeclareKeyword);
}

export function isVar(list: ts.VariableDeclarationList): boolean {
  return (list.flags & ts.NodeFlags.BlockScoped) === 0;
}

export type FunctionNode = ts.FunctionLikeDeclaration & { readonly body: ts.ConciseBody };

export function isFunctionWithBody(node: ts.Node): node is FunctionNode {
  return ts.isFunctionLike(node) && (node as Partial<FunctionNode>).body !== undefined;
}

/** The strings that a file or a function starts with, such as `"use strict"`. */
export function directivesOf(statements: readonly ts.Statement[]): ts.Statement[] {
  const end = statements.findIndex(
    (each) => !ts.isExpressionStatement(each) || !ts.isStringLiteral(each.expression),
  );
  return statements.slice(0, end < 0 ? undefined : end);
}

export function isStrict(node: ts.Node, isModule: boolean): boolean {
  const makesStrict = (each: ts.Node): boolean => {
    const body = isFunctionWithBody(each) ? each.body : each;
    if (!ts.isSourceFile(body) && (body === each || !ts.isBlock(body))) return ts.isClassLike(each);
    return directivesOf(body.statements).some((first) => /^.use strict.;?$/.test(first.getText()));
  };
  return isModule || ts.findAncestor(node, makesStrict) !== undefined;
}

/** The functions in the blocks of a sloppy body, which are variables of the whole body too. */
export function blockFunctionNames(body: ts.Node): string[] {
  const names = new Set<string>();
  const collect = (node: ts.Node): boolean => {
    const isPlain = ts.isFunctionDeclaration(node) && !node.asteriskToken && !node.modifiers;
    if (isPlain && node.name && node.parent !== body) names.add(node.name.text);
    return false;
  };
  containsNode(body, collect, hasNoStatements);
  return [...names];
}

function hasNoStatements(node: ts.Node): boolean {
  return ts.isExpression(node) || ts.isFunctionLike(node) || ts.isClassLike(node);
}

/** The `var`s of a body, at any depth. */
export function hoistedNames(body: ts.Node, strict: boolean): string[] {
  const names = new Set(strict ? [] : blockFunctionNames(body));
  const collect = (node: ts.Node): boolean => {
    if (ts.isVariableDeclarationList(node) && isVar(node) && !isAmbient(node.parent)) {
      for (const name of node.declarations.flatMap((each) => boundNames(each.name)))
        names.add(name);
    }
    return false;
  };
  containsNode(body, collect, (node) => hasNoStatements(node) || ts.isModuleDeclaration(node));
  return [...names];
}

/** A namespace of types alone is no value. */
export function declaresValue(node: ts.Node): boolean {
  if (!ts.isModuleDeclaration(node))
    return !isAmbient(node) && !ts.isTypeAliasDeclaration(node) && !ts.isInterfaceDeclaration(node);
  const { body } = node;
  if (isAmbient(node) || !body) return false;
  return ts.isModuleBlock(body) ? body.statements.some(declaresValue) : declaresValue(body);
}

/** The names that one statement declares in the block around it, `var` or not. */
export function declaredNames(node: ts.Statement): string[] {
  if (!declaresValue(node)) return [];
  if (ts.isVariableStatement(node))
    return node.declarationList.declarations.flatMap(({ name }) => boundNames(name));
  const isNamed =
    (ts.isFunctionDeclaration(node) && node.body) ||
    ts.isClassDeclaration(node) ||
    ts.isEnumDeclaration(node) ||
    ts.isModuleDeclaration(node);
  return isNamed && node.name ? [node.name.text] : [];
}

export function lexicalNames(statements: readonly ts.Statement[]): string[] {
  return statements
    .filter((each) => !ts.isVariableStatement(each) || !isVar(each.declarationList))
    .flatMap(declaredNames);
}
