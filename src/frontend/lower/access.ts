// Property access and calls, with optional chains and `super`.
import { ts } from "ts-morph";
import {
  bind,
  choose,
  literal,
  NOTHING,
  object,
  operate,
  raise,
  sequence,
} from "../../ir/build.js";
import type { Expression, Global } from "../../ir/source.js";
import { type Access, isAccess, isEnvironment, unwrap } from "../syntax.js";
import { lowerArguments } from "./collections.js";
import type { Lowering } from "./lowering.js";
import { keyOfAccess } from "./names.js";
import { isSuper, lowerSuperCall, lowerThis, superProperty } from "./super.js";

export type Link = Access | ts.CallExpression | ts.NonNullExpression;

type Next = (value: Expression) => Expression;

/** The members of each enum of the prelude, which are read without its object. */
export const ENUM_MEMBERS = new WeakMap<Global, ReadonlyMap<string, Expression>>();

function readMember(lowering: Lowering, node: Access, object: Expression): Expression {
  const key = keyOfAccess(lowering, node);
  const name = key.kind === "literal" ? String(key.value) : undefined;
  if (name !== undefined) {
    const enumerated =
      object.kind === "readGlobal" ? ENUM_MEMBERS.get(object.global)?.get(name) : undefined;
    const exported =
      object.kind === "constant" && object.value.kind === "namespace"
        ? object.value.member(name)
        : undefined;
    const known = enumerated ?? exported;
    if (known) return known;
  }
  return { kind: "get", object, key, span: lowering.spanOf(node) };
}

function unlessNullish(
  link: { readonly questionDotToken?: ts.Node },
  value: Expression,
  next: Next,
): Expression {
  if (!link.questionDotToken) return next(value);
  return bind("present", value, (held) => choose(operate("isNullish", held), NOTHING, next(held)));
}

/** Lowers the part before a link. A short circuit there skips `next` too, if the chain goes on. */
function before(lowering: Lowering, link: Link, next: Next): Expression {
  const inner = link.expression;
  return ts.isOptionalChain(link) && ts.isOptionalChain(inner)
    ? lowerChain(lowering, inner, next)
    : next(lowering.expression(inner));
}

function lowerCall(lowering: Lowering, node: ts.CallExpression, next: Next): Expression {
  const target = ts.isOptionalChain(node.expression) ? node.expression : unwrap(node.expression);
  const span = lowering.spanOf(node);
  const callOf = (callee: Expression, receiver?: Expression): Expression =>
    unlessNullish(node, callee, (present) =>
      next({
        kind: "call",
        callee: present,
        receiver,
        arguments: lowerArguments(lowering, node.arguments),
        span,
      }),
    );
  if (isSuper(target)) return next(lowerSuperCall(lowering, node));
  if (!isAccess(target)) return before(lowering, node, (callee) => callOf(callee));
  if (isSuper(target.expression))
    return callOf(superProperty(lowering, target), lowerThis(lowering));
  const onObject = (object: Expression): Expression => {
    if (node.questionDotToken)
      return bind("object", object, (held) => callOf(readMember(lowering, target, held), held));
    const key = keyOfAccess(lowering, target);
    return next({
      kind: "invoke",
      object,
      key,
      arguments: lowerArguments(lowering, node.arguments),
      span,
    });
  };
  return before(lowering, target, (object) => unlessNullish(target, object, onObject));
}

export function lowerChain(lowering: Lowering, node: Link, next: Next): Expression {
  if (
    lowering.module.source.origin === "package" &&
    isEnvironment(node) &&
    !lowering.find("process")
  )
    return next(object([]));
  if (ts.isCallExpression(node)) return lowerCall(lowering, node, next);
  if (ts.isNonNullExpression(node)) return before(lowering, node, next);
  if (isSuper(node.expression)) return next(superProperty(lowering, node));
  return before(lowering, node, (object) =>
    unlessNullish(node, object, (present) => next(readMember(lowering, node, present))),
  );
}

export function lowerDelete(lowering: Lowering, node: ts.DeleteExpression): Expression {
  const target = unwrap(node.expression);
  if (ts.isIdentifier(target))
    return lowering.find(target.text)
      ? literal(false)
      : lowering.unsupported(node, "`delete` of a global", "delete a property");
  if (!isAccess(target)) return sequence(lowering.expression(target), literal(true));
  if (isSuper(target.expression))
    return raise("ReferenceError", "Unsupported reference to 'super'");
  const isSloppy = lowering.isGeneral && !lowering.isStrict(node);
  const remove = (object: Expression): Expression =>
    operate(isSloppy ? "tryDelete" : "delete", object, keyOfAccess(lowering, target));
  const removed = before(lowering, target, (object) => unlessNullish(target, object, remove));
  return isSloppy
    ? operate("!", operate("===", removed, literal(false)))
    : sequence(removed, literal(true));
}
