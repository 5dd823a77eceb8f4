// `this` and `super`. The specialised form knows the parent class, and the general one asks for it.
import { ts } from "ts-morph";
import { inputOrOutput } from "../../diagnostics/catalogue/language.js";
import {
  bind,
  constant,
  generalise,
  literal,
  NOTHING,
  operate,
  sequence,
  when,
  write,
} from "../../ir/build.js";
import {
  type Arguments,
  type ClassDefinition,
  type Expression,
  findMember,
} from "../../ir/source.js";
import type { Access } from "../syntax.js";
import type { Reference } from "./arguments.js";
import { lowerArguments } from "./collections.js";
import type { Lowering } from "./lowering.js";
import { keyOfAccess } from "./names.js";
import type { Frame } from "./scope.js";

export function isSuper(node: ts.Node): boolean {
  return node.kind === ts.SyntaxKind.SuperKeyword;
}

export function lowerThis(lowering: Lowering): Expression {
  const value = lowering.find("this") ?? NOTHING;
  const binding = lowering.scope.find("this");
  return binding && "isLate" in binding ? lowering.helper("requireThis", value) : value;
}

export function lowerNewTarget(lowering: Lowering, node: ts.MetaProperty): Expression {
  if (node.name.text === "meta") return lowering.refuse(node, inputOrOutput("import.meta"));
  if (!lowering.isGeneral) return lowering.generalise(node, "`new.target`");
  return (
    lowering.find("new target") ?? lowering.unsupported(node, "`new.target` here", "pass it in")
  );
}

function knownProperty(lowering: Lowering, node: Access): Expression {
  const key = keyOfAccess(lowering, node);
  const { owner } = lowering;
  const isMethod = ts.isClassLike(
    ts.findAncestor(
      node,
      (each) =>
        ts.isClassElement(each) || (ts.isObjectLiteralElement(each) && ts.isFunctionLike(each)),
    )?.parent ?? node,
  );
  const side = owner?.isStatic ? "statics" : "members";
  const member =
    key.kind === "literal" && isMethod
      ? findMember(owner?.definition.parent, side, String(key.value))
      : undefined;
  if (member?.method) return constant(member.method);
  if (!member?.getter) return lowering.generalise(node, "this use of `super`");
  return {
    kind: "call",
    callee: constant(member.getter),
    receiver: lowerThis(lowering),
    arguments: { values: [] },
  };
}

export function withSuperReference(
  lowering: Lowering,
  node: Access,
  body: (reference: Reference) => Expression,
): Expression {
  if (!lowering.makesClasses) {
    const store = (): Expression => lowering.generalise(node, "assigning through `super`");
    return body({ value: knownProperty(lowering, node), store });
  }
  const home = lowering.find("the home");
  if (!home) return lowering.unsupported(node, "`super` here", "use it in a method");
  return bind("receiver", lowerThis(lowering), (receiver) =>
    bind("key", keyOfAccess(lowering, node), (key) =>
      body({
        value: lowering.helper("getSuper", home, key, receiver),
        store: (value) =>
          lowering.helper("setSuper", home, key, value, receiver, literal(lowering.isStrict(node))),
      }),
    ),
  );
}

export function superProperty(lowering: Lowering, node: Access): Expression {
  return withSuperReference(lowering, node, ({ value }) => value);
}

function constructParent(lowering: Lowering, node: ts.CallExpression): Expression {
  let frame: Frame | undefined = lowering.frame;
  while (frame && !frame.initialiseFields) frame = frame.parent;
  const [self, newTarget, receiver] = ["the function", "new target", "this"].map((name) =>
    lowering.scope.resolve(name),
  );
  if (!frame?.initialiseFields || !self || receiver?.kind !== "read")
    return lowering.unsupported(node, "this call of `super`", "call it in the constructor");
  const made: Expression = {
    kind: "construct",
    callee: operate("prototypeOf", self),
    arguments: lowerArguments(lowering, node.arguments),
    newTarget,
  };
  return sequence(
    write(receiver.variable, lowering.helper("firstThis", made, receiver)),
    frame.initialiseFields(lowering.frame),
    receiver,
  );
}

export function initialiseParent(
  lowering: Lowering,
  parent: ClassDefinition,
  given: Arguments,
): Expression {
  const callee = constant(parent.initialiser);
  const call: Expression = {
    kind: "call",
    callee,
    receiver: lowerThis(lowering),
    arguments: given,
  };
  if (parent.origin === "prelude") return call;
  return when(
    operate("isObject", call),
    generalise("a parent whose constructor returns an object"),
  );
}

export function lowerSuperCall(lowering: Lowering, node: ts.CallExpression): Expression {
  if (lowering.makesClasses) return constructParent(lowering, node);
  const parent = lowering.owner?.definition.parent;
  const { initialiseFields } = lowering.frame;
  if (!parent || !initialiseFields) return lowering.generalise(node, "this call of `super`");
  const call = initialiseParent(lowering, parent, lowerArguments(lowering, node.arguments));
  return sequence(call, initialiseFields(lowering.frame), lowerThis(lowering));
}
