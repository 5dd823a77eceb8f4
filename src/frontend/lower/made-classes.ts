// Classes in the general form, where one is a function and its prototype, made when its code runs.
import { ts } from "ts-morph";
import { required } from "../../diagnostics/diagnostic.js";
import {
  bind,
  declare,
  literal,
  newVariable,
  NOTHING,
  object,
  operate,
  raise,
  read,
  returns,
  sequence,
  when,
  write,
} from "../../ir/build.js";
import type { Expression, FunctionCode, FunctionTraits } from "../../ir/source.js";
import {
  baseOf,
  classNameOf,
  constructorOf,
  instanceFieldsOf,
  isMethod,
  isStatic,
  membersOf,
  parameterPropertiesOf,
  refuseDecorators,
} from "./class-parts.js";
import {
  definitionOf,
  lengthOf,
  lowerBody,
  lowerClosure,
  lowerFunctionCode,
  withinFunction,
} from "./functions.js";
import { checkingResult } from "./jumps.js";
import type { Lowering } from "./lowering.js";
import { defineMethod, lowerNamed, type Method } from "./methods.js";
import { lowerIdentifier, lowerKey, lowerPropertyKey } from "./names.js";
import { type Frame, Scope } from "./scope.js";
import { lowerThis } from "./super.js";

/** What the class evaluated once, for its constructor to use on each instance. */
export interface InstanceParts {
  keyOf(field: ts.PropertyDeclaration): Expression;
  /** Each private method, with the variable that holds it. */
  readonly privateMethods: readonly (readonly [Method, string])[];
}

function withHome(lowering: Lowering, home: string, body: () => Expression): Expression {
  const scope = new Scope(lowering.scope, lowering.frame);
  const binding = lowering.scope.find(home);
  if (binding && "frame" in binding) scope.share("the home", binding);
  return lowering.within(scope, body);
}

function defineField(
  lowering: Lowering,
  field: ts.PropertyDeclaration,
  key: Expression,
): Expression {
  const scope = new Scope(lowering.scope, lowering.frame);
  scope.alias("new target", NOTHING);
  const { initializer } = field;
  return bind("key", key, (held) => {
    const value = initializer
      ? lowering.within(scope, () => lowerNamed(lowering, initializer, held))
      : NOTHING;
    return operate("define", lowerThis(lowering), held, value);
  });
}

function initialiseInstance(
  lowering: Lowering,
  node: ts.ClassLikeDeclaration,
  parts: InstanceParts,
): Expression {
  const methods = parts.privateMethods.map(([method, name]) =>
    defineMethod(
      lowering,
      lowerThis(lowering),
      lowerKey(lowering, method.name),
      method,
      lowering.find(name),
    ),
  );
  const fields = instanceFieldsOf(node).map((field) =>
    defineField(lowering, field, parts.keyOf(field)),
  );
  // A base class may return an object that has been here before.
  const [first] = baseOf(node) ? parts.privateMethods : [];
  const check = first
    ? when(
        operate("in", lowerKey(lowering, first[0].name), lowerThis(lowering)),
        raise("TypeError", "Cannot initialize private methods twice on the same object"),
      )
    : NOTHING;
  return sequence(check, ...methods, ...fields);
}

/** Only `super` gives the constructor of a subclass its `this`, which it must then return. */
function returningThis(lowering: Lowering, body: () => Expression): Expression {
  const result = (value: Expression): Expression =>
    lowering.helper("derivedResult", value, lowering.scope.resolve("this") ?? NOTHING);
  return checkingResult(lowering, result, body);
}

export function lowerClassConstructor(
  lowering: Lowering,
  node: ts.ClassLikeDeclaration,
  parts: InstanceParts,
): FunctionCode {
  const name = classNameOf(node);
  const isDerived = baseOf(node) !== undefined;
  const parameterProperties = (): Expression[] =>
    parameterPropertiesOf(node).map((each) =>
      operate("define", lowerThis(lowering), literal(each.text), lowerIdentifier(lowering, each)),
    );
  const hasProperties = parameterPropertiesOf(node).length > 0;
  let initialise = (_frame: Frame): Expression => NOTHING;
  const prologue = (): Expression => {
    const { scope } = lowering;
    // The initialisers see `this`, and none of the parameters.
    initialise = (frame) =>
      sequence(
        ...parameterProperties(),
        lowering.within(new Scope(scope, frame), () => initialiseInstance(lowering, node, parts)),
      );
    const message = `Class constructor ${name} cannot be invoked without 'new'`;
    const check = when(
      scope.resolve("new target") ?? NOTHING,
      NOTHING,
      raise("TypeError", message),
    );
    const refusal = refuseDecorators(lowering, node);
    if (refusal) return refusal;
    if (!isDerived) return hasProperties ? check : sequence(check, initialise(scope.frame));
    required(scope.own("this"), "`this`").isLate = true;
    scope.frame.initialiseFields = initialise;
    return check;
  };
  const written = constructorOf(node);
  if (written) {
    return lowerFunctionCode(lowering, written, name, {
      prologue,
      beforeBody: () => (hasProperties && !isDerived ? initialise(lowering.frame) : NOTHING),
      around: isDerived ? (body) => returningThis(lowering, body) : undefined,
    });
  }
  return withinFunction(lowering, {}, () => {
    if (!isDerived) return { parameters: [], body: prologue() };
    const rest = newVariable("values", true);
    const start = prologue();
    const [self = NOTHING, newTarget, receiver] = ["the function", "new target", "this"].map(
      (each) => lowering.find(each),
    );
    const given = { values: [read(rest)], spread: true };
    const made: Expression = {
      kind: "construct",
      callee: operate("prototypeOf", self),
      arguments: given,
      newTarget,
    };
    const bound = receiver?.kind === "read" ? write(receiver.variable, made) : NOTHING;
    return {
      parameters: [],
      rest,
      body: sequence(start, bound, initialise(lowering.frame), returns(receiver ?? NOTHING)),
    };
  });
}

export function classTraits(node: ts.ClassLikeDeclaration): FunctionTraits {
  return {
    name: classNameOf(node),
    length: lengthOf(constructorOf(node)),
    role: baseOf(node) ? "derived" : "base",
  };
}

/** A static field or block runs as a method of the class. */
function runStatic(lowering: Lowering, member: ts.ClassElement, key: () => Expression): Expression {
  const code = withinFunction(lowering, {}, () => ({
    parameters: [],
    body: ts.isClassStaticBlockDeclaration(member)
      ? lowerBody(lowering, member.body)
      : defineField(lowering, member as ts.PropertyDeclaration, key()),
  }));
  const callee: Expression = {
    kind: "closure",
    definition: definitionOf(lowering, "static", code),
  };
  return { kind: "call", callee, receiver: lowering.find("the class"), arguments: { values: [] } };
}

function lowerClassBody(lowering: Lowering, node: ts.ClassLikeDeclaration): Expression {
  const { scope } = lowering;
  const members = membersOf(node);
  const hold = (name: string, value: Expression): Expression => {
    const binding = scope.own(name) ?? scope.add(name, true);
    binding.declared = true;
    return declare(binding.variable, value);
  };
  const held = (name: string): Expression => required(lowering.find(name), name);
  const slotOf = (member: ts.Node): string => `member ${member.pos}`;
  const isComputed = (member: ts.ClassElement): boolean =>
    !!member.name && ts.isComputedPropertyName(member.name);
  const keyOf = (field: ts.PropertyDeclaration): Expression =>
    isComputed(field) ? held(slotOf(field)) : lowerKey(lowering, field.name);
  const isInstalled = (member: ts.ClassElement): boolean =>
    isMethod(member) && ts.isPrivateIdentifier(member.name) && !isStatic(member);

  if (node.name) scope.add(node.name.text, true);
  for (const member of members.filter((each) => isComputed(each) || isInstalled(each)))
    scope.add(slotOf(member), true);
  const base = baseOf(node);
  const start = [
    hold("the parent", base ? lowering.expression(base) : NOTHING),
    hold(
      "the prototype",
      base ? lowering.helper("prototypeUnder", held("the parent")) : object([]),
    ),
  ];
  const privateNames = new Set(
    members.flatMap(({ name }) => (name && ts.isPrivateIdentifier(name) ? name.text : [])),
  );
  for (const name of privateNames) start.push(hold(name, operate("newPrivateName", literal(name))));

  const privateMethods = members
    .filter(isMethod)
    .filter(isInstalled)
    .map((each) => [each, slotOf(each)] as const);
  const made = withHome(lowering, "the prototype", () => {
    const code = lowerClassConstructor(lowering, node, { keyOf, privateMethods });
    return {
      kind: "closure",
      definition: definitionOf(lowering, classNameOf(node), code, classTraits(node)),
    };
  });
  start.push(
    hold(
      "the class",
      lowering.helper("joinClass", made, held("the prototype"), held("the parent")),
    ),
  );

  const definitions = members.map((member) => {
    const home = isStatic(member) ? "the class" : "the prototype";
    if (ts.isPropertyDeclaration(member) && isComputed(member)) {
      const key = lowerPropertyKey(lowering, member.name);
      return hold(slotOf(member), key);
    }
    if (!isMethod(member)) return NOTHING;
    const closure = withHome(lowering, home, () => lowerClosure(lowering, member));
    if (isInstalled(member)) return hold(slotOf(member), closure);

    return defineMethod(
      lowering,
      held(home),
      lowerPropertyKey(lowering, member.name),
      member,
      closure,
    );
  });
  const naming = node.name ? hold(node.name.text, held("the class")) : NOTHING;
  const statics = members
    .filter(
      (each) =>
        ts.isClassStaticBlockDeclaration(each) ||
        (ts.isPropertyDeclaration(each) && isStatic(each)),
    )
    .map((each) =>
      withHome(lowering, "the class", () =>
        runStatic(lowering, each, () => keyOf(each as ts.PropertyDeclaration)),
      ),
    );
  return sequence(...start, ...definitions, naming, ...statics, held("the class"));
}

export function makeClass(lowering: Lowering, node: ts.ClassLikeDeclaration): Expression {
  return refuseDecorators(lowering, node) ?? lowering.scoped(() => lowerClassBody(lowering, node));
}
