// The declarations of a block: what each is named, and when it takes effect.
import { ts } from "ts-morph";
import { NOTHING, read, sequence, write } from "../../ir/build.js";
import type { Expression } from "../../ir/source.js";
import { isAmbient, isFunctionWithBody, isVar } from "../hoisting.js";
import { boundNames, containsNode } from "../syntax.js";
import { knownLocalClass } from "./classes.js";
import { lowerClosure } from "./functions.js";
import type { Lowering } from "./lowering.js";
import { makeClass } from "./made-classes.js";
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
    const isVariable =
      isNamedFunction(node) || (ts.isClassDeclaration(node) && lowering.makesClasses);
    if (
      (isVariable || ts.isEnumDeclaration(node)) &&
      node.name &&
      !lowering.scope.own(node.name.text)
    )
      lowering.scope.add(node.name.text, !lowering.isGeneral);
  }
  for (const node of lowering.makesClasses ? [] : nodes) {
    if (ts.isClassDeclaration(node) && node.name)
      lowering.scope.alias(node.name.text, lowerLocalClass(lowering, node));
  }
}

export function lowerLocalClass(lowering: Lowering, node: ts.ClassLikeDeclaration): Expression {
  return lowering.makesClasses ? makeClass(lowering, node) : knownLocalClass(lowering, node);
}

export function lowerClassDeclaration(lowering: Lowering, node: ts.ClassDeclaration): Expression {
  if (!node.name) return NOTHING;
  if (lowering.makesClasses) return declareLocal(lowering, node.name, makeClass(lowering, node));
  // What the class would do as it is declared must not be dropped.
  return sequence(lowering.find(node.name.text) ?? NOTHING, NOTHING);
}

/** In sloppy code a function in a block is a variable of the whole body too. */
function publish(lowering: Lowering, { name }: NamedFunction, value: Expression): Expression {
  const outer = lowering.frame.variables?.own(name.text);
  return outer ? write(outer.variable, value) : NOTHING;
}

export function lowerFunctionDeclaration(
  lowering: Lowering,
  node: ts.FunctionDeclaration,
): Expression {
  if (!isNamedFunction(node)) return NOTHING;
  const isInBlock = !isFunctionWithBody(node.parent.parent) && !lowering.isStrict(node);
  const binding = lowering.scope.own(node.name.text);
  if (!binding) return publish(lowering, node, lowerClosure(lowering, node));
  const declared = binding.declared
    ? NOTHING
    : declareLocal(lowering, node.name, lowerClosure(lowering, node));
  return isInBlock ? sequence(declared, publish(lowering, node, read(binding.variable))) : declared;
}

function isMentionedEarlier(nodes: readonly ts.Statement[], declaration: NamedFunction): boolean {
  const mentions = (node: ts.Node): boolean =>
    ts.isIdentifier(node) && node.text === declaration.name.text;
  return nodes.some((node) => node.end <= declaration.pos && containsNode(node, mentions));
}

/** A hoisted function keeps what it captures in cells, so functions are hoisted only when needed. */
export function lowerStatements(lowering: Lowering, nodes: readonly ts.Statement[]): Expression {
  addDeclarations(lowering, nodes);
  const all = nodes.filter(isNamedFunction);
  // Of two with one name, the later counts.
  const functions = [...new Map(all.map((each) => [each.name.text, each])).values()];
  const isNeeded =
    functions.length < all.length || functions.some((each) => isMentionedEarlier(nodes, each));
  const hoisted = isNeeded ? functions : [];
  return sequence(...[...hoisted, ...nodes].map((node) => lowering.statement(node)), NOTHING);
}
