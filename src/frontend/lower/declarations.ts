// The declarations of a block: what each is named, and when it takes effect.
import { ts } from "ts-morph";
import { constant, NOTHING, sequence } from "../../ir/build.js";
import type { Expression } from "../../ir/source.js";
import { lowerClass } from "./classes.js";
import { isAmbient, isVar, lowerClosure } from "./functions.js";
import type { Lowering } from "./lowering.js";
import { boundNames, containsNode } from "./names.js";
import { assignTo, bindPattern, declareLocal } from "./patterns.js";

export function addVariables(lowering: Lowering, list: ts.VariableDeclarationList): void {
  if (isVar(list)) return;
  const fixed = (list.flags & ts.NodeFlags.Const) !== 0;
  for (const name of list.declarations.flatMap((each) => boundNames(each.name)))
    lowering.scope.add(name, fixed);
}

/** Gives a value to the variables of one declaration. Those of a `var` exist already. */
export function initialise(
  lowering: Lowering,
  declaration: ts.VariableDeclaration,
  value: Expression,
): Expression {
  const hoisted = ts.isVariableDeclarationList(declaration.parent) && isVar(declaration.parent);
  return bindPattern(lowering, declaration.name, value, (name, item) =>
    (hoisted ? assignTo : declareLocal)(lowering, name, item),
  );
}

export function lowerVariables(lowering: Lowering, list: ts.VariableDeclarationList): Expression {
  if ((list.flags & ts.NodeFlags.Using) !== 0)
    return lowering.unsupported(list, "`using`", "use `try` and `finally`");
  const steps = list.declarations.map((declaration) => {
    const { initializer } = declaration;
    if (!initializer && isVar(list)) return NOTHING;
    return initialise(
      lowering,
      declaration,
      initializer ? lowering.expression(initializer) : NOTHING,
    );
  });
  return sequence(...steps);
}

type NamedFunction = ts.FunctionDeclaration & { readonly name: ts.Identifier };

function isNamedFunction(node: ts.Node): node is NamedFunction {
  return ts.isFunctionDeclaration(node) && node.body !== undefined && node.name !== undefined;
}

/** Puts the names that the statements declare into the current scope. */
export function addDeclarations(lowering: Lowering, nodes: readonly ts.Statement[]): void {
  for (const node of nodes.filter((each) => !isAmbient(each))) {
    if (ts.isVariableStatement(node)) addVariables(lowering, node.declarationList);
    if (isNamedFunction(node) || ts.isEnumDeclaration(node))
      lowering.scope.add(node.name.text, true);
  }
  for (const node of nodes) {
    if (ts.isClassDeclaration(node) && node.name)
      lowering.scope.alias(node.name.text, constant(lowerClass(lowering, node, node.name.text)));
  }
}

export function lowerFunctionDeclaration(
  lowering: Lowering,
  node: ts.FunctionDeclaration,
): Expression {
  if (!isNamedFunction(node) || lowering.scope.own(node.name.text)?.declared) return NOTHING;
  return declareLocal(lowering, node.name, lowerClosure(lowering, node));
}

function isMentionedEarlier(nodes: readonly ts.Statement[], declaration: NamedFunction): boolean {
  const mentions = (node: ts.Node): boolean =>
    ts.isIdentifier(node) && node.text === declaration.name.text;
  return nodes.some((node) => node.end <= declaration.pos && containsNode(node, mentions));
}

/** A hoisted function keeps what it captures in cells, so functions are hoisted only when needed. */
export function lowerStatements(lowering: Lowering, nodes: readonly ts.Statement[]): Expression {
  addDeclarations(lowering, nodes);
  const functions = nodes.filter(isNamedFunction);
  const hoisted = functions.some((declaration) => isMentionedEarlier(nodes, declaration))
    ? functions
    : [];
  return sequence(...[...hoisted, ...nodes].map((node) => lowering.statement(node)), NOTHING);
}
