// The `arguments` object.
import { ts } from "ts-morph";
import { required } from "../../diagnostics/diagnostic.js";
import {
  bind,
  choose,
  declare,
  get,
  literal,
  NOTHING,
  operate,
  read,
  sequence,
  set,
  write,
} from "../../ir/build.js";
import type { Expression, Variable } from "../../ir/source.js";
import type { FunctionNode } from "../hoisting.js";
import { containsNode, isTarget } from "../syntax.js";
import type { Lowering } from "./lowering.js";
import { Scope } from "./scope.js";

function usesOf(
  node: FunctionNode,
  name: string,
  skip?: (node: ts.Node) => boolean,
): ts.Identifier[] {
  const found: ts.Identifier[] = [];
  const collect = (inner: ts.Node): boolean => {
    if (ts.isIdentifier(inner) && inner.text === name) found.push(inner);
    return false;
  };
  for (const part of [...node.parameters, node.body]) containsNode(part, collect, skip);
  return found;
}

function hasOwnArguments(node: ts.Node): boolean {
  return ts.isFunctionLike(node) && !ts.isArrowFunction(node);
}

/** Whether this use cannot tell the object from an array, and does not change it. */
function onlyReads(use: ts.Node): boolean {
  const { parent } = use;
  if (ts.isPropertyAccessExpression(parent))
    return parent.name.text === "length" && !isTarget(parent);
  if (ts.isElementAccessExpression(parent)) {
    const isChanged = isTarget(parent) || ts.isDeleteExpression(parent.parent);
    return !isChanged && !ts.isStringLiteralLike(parent.argumentExpression);
  }
  if (!ts.isCallExpression(parent)) return ts.isSpreadElement(parent);
  const callee = parent.expression.getText();
  return /\.apply$/.test(callee)
    ? parent.arguments[1] === use
    : /([sS]lice\.call|^Array\.from)$/.test(callee);
}

export interface ArgumentsUse {
  /** An array will do for it. */
  readonly isPlain: boolean;
  /** A change to a parameter or to an element must show in the other. */
  readonly isAliased: boolean;
  readonly isSloppy: boolean;
}

export function argumentsUseOf(lowering: Lowering, node: FunctionNode): ArgumentsUse | undefined {
  if (ts.isArrowFunction(node) || lowering.inPrelude || !node.getText().includes("arguments"))
    return undefined;
  const uses = usesOf(node, "arguments", hasOwnArguments);
  if (uses.length === 0) return undefined;
  const isPlain = uses.every(onlyReads);
  const names = node.parameters.map(({ name, initializer, dotDotDotToken }) =>
    ts.isIdentifier(name) && !initializer && !dotDotDotToken ? name.text : "",
  );
  const isSloppy = !lowering.isStrict(node) && !names.includes("");
  const isAssigned = (name: string): boolean =>
    usesOf(node, name).some((use) => isTarget(use) || ts.isVariableDeclaration(use.parent));
  const onlyCounts = uses.every(({ parent }) => isPlain && ts.isPropertyAccessExpression(parent));
  const isAliased =
    isSloppy && names.length > 0 && !onlyCounts && (!isPlain || names.some(isAssigned));
  return { isPlain, isAliased, isSloppy };
}

/** Makes `arguments` of the array of them. An alias of an argument that was not given is a plain variable. */
export function declareArguments(
  lowering: Lowering,
  node: FunctionNode,
  use: ArgumentsUse,
  array: Variable,
): Expression {
  const { scope } = lowering;
  const variable = scope.add("arguments", false, true).variable;
  if (!lowering.isGeneral && (use.isAliased || !use.isPlain))
    return declare(variable, lowering.generalise(node, "this use of `arguments`"));
  const callee = use.isSloppy && !use.isPlain ? lowering.find("the function") : undefined;
  const object = use.isPlain
    ? read(array)
    : lowering.helper("newArguments", read(array), callee ?? NOTHING);
  if (!use.isAliased) return declare(variable, object);
  return sequence(
    declare(scope.add("the count", true, true).variable, get(read(array), "length")),
    declare(scope.add("the arguments", true, true).variable, object),
    declare(variable, required(scope.resolve("the arguments"), "the arguments")),
  );
}

export interface Reference {
  readonly value: Expression;
  store(value: Expression): Expression;
}

/** A parameter that stands for an element of `arguments`. */
export function aliasOf(lowering: Lowering, name: string): Reference | undefined {
  const binding = lowering.scope.find(name);
  const position =
    binding && "frame" in binding ? binding.frame.aliases?.get(binding.variable) : undefined;
  if (!binding || !("frame" in binding) || position === undefined) return undefined;
  let home = lowering.scope;
  while (home.frame !== binding.frame && home.parent) home = home.parent;
  // An inner function may have names of these kinds too.
  const outside = new Scope(home, lowering.frame);
  const [own = NOTHING, object = NOTHING, count = NOTHING] = [
    name,
    "the arguments",
    "the count",
  ].map((each) => outside.resolve(each));
  const wasGiven = operate("<", literal(position), count);
  return {
    value: choose(wasGiven, get(object, position), own),
    store: (value) =>
      bind("value", value, (held) =>
        choose(wasGiven, set(object, position, held), write(binding.variable, held)),
      ),
  };
}
