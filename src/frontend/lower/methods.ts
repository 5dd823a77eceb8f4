// Giving an object of the general form its methods, and functions their names.
import { ts } from "ts-morph";
import { bind, literal, operate } from "../../ir/build.js";
import type { Expression } from "../../ir/source.js";
import { inferredName, unwrap } from "../syntax.js";
import { lowerClosure } from "./functions.js";
import type { Lowering } from "./lowering.js";

/** An anonymous function takes its name from its key, which its syntax may not show. */
export function lowerNamed(lowering: Lowering, given: ts.Expression, key: Expression): Expression {
  const node = unwrap(given);
  const value = lowering.expression(given);
  const isAnonymous = (ts.isFunctionLike(node) || ts.isClassExpression(node)) && !node.name;
  return isAnonymous && inferredName(node) === undefined
    ? lowering.helper("named", value, key, literal(""))
    : value;
}

export type Method = ts.MethodDeclaration | ts.AccessorDeclaration;

export function roleOf(node: Method): "method" | "getter" | "setter" {
  if (ts.isMethodDeclaration(node)) return "method";
  return ts.isGetAccessor(node) ? "getter" : "setter";
}

export function defineMethod(
  lowering: Lowering,
  holder: Expression,
  key: Expression,
  node: Method,
  closure = lowerClosure(lowering, node),
): Expression {
  const role = roleOf(node);
  const isListed = ts.isObjectLiteralExpression(node.parent);
  return bind("key", key, (held) => {
    const prefix = { method: "", getter: "get ", setter: "set " }[role];
    const isNamed =
      ts.isIdentifier(node.name) ||
      ts.isStringLiteral(node.name) ||
      ts.isPrivateIdentifier(node.name);
    const named = isNamed ? closure : lowering.helper("named", closure, held, literal(prefix));
    if (role !== "method")
      return lowering.helper(
        "defineAccessor",
        holder,
        held,
        named,
        literal(role === "getter"),
        literal(isListed),
      );
    if (isListed) return operate("define", holder, held, named);
    return lowering.helper(
      "defineMethod",
      holder,
      held,
      named,
      literal(!ts.isPrivateIdentifier(node.name)),
    );
  });
}
