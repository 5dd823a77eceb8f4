// Classes that are known when compiling, so that a method call needs no lookup.
import { ts } from "ts-morph";
import { required } from "../../diagnostics/diagnostic.js";
import {
  constant,
  literal,
  newVariable,
  NOTHING,
  operate,
  read,
  returns,
  sequence,
} from "../../ir/build.js";
import {
  type ClassDefinition,
  type ClassMember,
  type Expression,
  findMember,
  type FunctionCode,
  type FunctionDefinition,
  hook,
} from "../../ir/source.js";
import { containsNode } from "../syntax.js";
import {
  assignedFields,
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
import { lazyFunction, lowerFunctionCode, traitsOf, withinFunction } from "./functions.js";
import { Lowering } from "./lowering.js";
import { roleOf } from "./methods.js";
import { lowerIdentifier, lowerKey } from "./names.js";
import { type ClassContext, Scope } from "./scope.js";
import { initialiseParent, isSuper, lowerThis } from "./super.js";

/** Whether a field without an initialiser may be read before the constructor sets it. */
function mayStayUndefined(field: ts.PropertyDeclaration): boolean {
  if (field.questionToken || field.exclamationToken || !field.type) return true;
  const { UndefinedKeyword, AnyKeyword, UnknownKeyword } = ts.SyntaxKind;
  return containsNode(
    field.type,
    (node) => [UndefinedKeyword, AnyKeyword, UnknownKeyword].includes(node.kind),
    (node) =>
      ts.isTypeReferenceNode(node) || ts.isFunctionTypeNode(node) || ts.isArrayTypeNode(node),
  );
}

/** All of a class but how its instances start. */
export type ClassOutline = Omit<ClassDefinition, "kind" | "origin" | "fields" | "initialiser">;

function keyText(lowering: Lowering, name: ts.PropertyName): string | undefined {
  const key = lowerKey(lowering, name);
  return key.kind === "literal" ? String(key.value) : undefined;
}

function fieldsOf(
  lowering: Lowering,
  node: ts.ClassLikeDeclaration,
  outline: ClassOutline,
): string[] {
  const declared = [
    ...parameterPropertiesOf(node),
    ...instanceFieldsOf(node).map(({ name }) => name),
  ];
  const keysOf = (names: readonly ts.PropertyName[]): string[] =>
    names.flatMap((name) => keyText(lowering, name) ?? []);
  const fields = [...(outline.parent?.fields ?? []), ...keysOf(declared)];
  const written = declared.flatMap((name) => ("text" in name ? name.text : []));
  const assigned = keysOf(assignedFields(constructorOf(node)?.body, [...fields, ...written]));
  const isStored = (key: string): boolean =>
    !(outline.members.get(key) ?? findMember(outline.parent, "members", key))?.setter;
  return [...new Set([...fields, ...assigned.filter(isStored)])];
}

/** `lowering` is inside the constructor, whose parameters the initialisers must not see. */
function initialiseFields(
  lowering: Lowering,
  node: ts.ClassLikeDeclaration,
  receiverScope: Scope,
): Expression {
  const object = lowerThis(lowering);
  const parameters = parameterPropertiesOf(node).map((name) =>
    operate("define", object, literal(name.text), lowerIdentifier(lowering, name)),
  );
  const fields = instanceFieldsOf(node).map((field) => {
    const name = keyText(lowering, field.name);
    if (name === undefined) return lowering.generalise(field, "a computed field");
    const { initializer } = field;
    if (initializer) {
      const value = lowering.within(receiverScope, () => lowering.expression(initializer));
      return operate("define", object, literal(name), value);
    }
    return mayStayUndefined(field) || lowering.owner?.definition.parent?.fields.includes(name)
      ? operate("define", object, literal(name), NOTHING)
      : operate("announce", object, literal(name));
  });
  return sequence(...parameters, ...fields);
}

function defaultConstructor(
  lowering: Lowering,
  node: ts.ClassLikeDeclaration,
  parent?: ClassDefinition,
): FunctionCode {
  const inherited = parent?.initialiser.code();
  const rest = (inherited?.rest ?? inherited?.allArguments) && newVariable("values");
  const parameters = rest ? [] : (inherited?.parameters ?? []).map(({ name }) => newVariable(name));
  const given = { values: (rest ? [rest] : parameters).map(read), spread: rest !== undefined };
  return withinFunction(lowering, {}, () => {
    const parentCall = parent ? initialiseParent(lowering, parent, given) : NOTHING;
    return {
      parameters,
      rest,
      body: sequence(parentCall, initialiseFields(lowering, node, lowering.scope)),
    };
  });
}

/** Whether a subclass has its `this` in time, whichever way its constructor goes. */
function callsSuperFirst({ body }: ts.ConstructorDeclaration): boolean {
  const isSuperCall = (node: ts.Node): boolean =>
    ts.isCallExpression(node) && isSuper(node.expression);
  const statements = body?.statements ?? ts.factory.createNodeArray();
  const index = statements.findIndex(
    (each) => ts.isExpressionStatement(each) && isSuperCall(each.expression),
  );
  const needsThis = (node: ts.Node): boolean =>
    node.kind === ts.SyntaxKind.ThisKeyword || ts.isReturnStatement(node);
  const others = statements.filter((_, position) => position !== index);
  return (
    index >= 0 &&
    !statements
      .slice(0, index + 1)
      .some((each) => containsNode(each, needsThis, ts.isFunctionLike)) &&
    !others.some((each) => containsNode(each, isSuperCall, ts.isClassLike))
  );
}

function lowerConstructor(
  lowering: Lowering,
  node: ts.ClassLikeDeclaration,
  definition: ClassDefinition,
): FunctionCode {
  const written = constructorOf(node);
  const { parent } = definition;
  const problem =
    refuseDecorators(lowering, node) ??
    (written && parent && !callsSuperFirst(written)
      ? lowering.generalise(written, "this call of `super`")
      : undefined);
  if (problem) return { parameters: [], captures: [], body: returns(problem) };
  if (!written) return defaultConstructor(lowering, node, parent);
  const beforeBody = (): Expression => {
    const receiverScope = required(lowering.scope.parent, "the scope of `this`");
    const initialise = (): Expression => initialiseFields(lowering, node, receiverScope);
    if (!parent) return initialise();
    lowering.frame.initialiseFields = initialise;
    return NOTHING;
  };
  return lowerFunctionCode(lowering, written, definition.name, { beforeBody });
}

/** `inside` gives a fresh lowering in the scope of the class's code. */
export function defineClass(
  inside: (owner?: ClassContext) => Lowering,
  node: ts.ClassLikeDeclaration,
  outline: ClassOutline,
): ClassDefinition {
  let fields: string[] | undefined;
  const lower = (): FunctionCode =>
    lowerConstructor(inside({ definition, isStatic: false }), node, definition);
  const definition: ClassDefinition = {
    ...outline,
    kind: "class",
    origin: inside().module.source.origin,
    initialiser: lazyFunction(inside(), `new ${outline.name}`, lower),
    get fields() {
      return (fields ??= fieldsOf(inside(), node, outline));
    },
  };
  return definition;
}

/** A class of the prelude, or one inside a function that has nothing to do when it is declared. */
export function knownLocalClass(outer: Lowering, node: ts.ClassLikeDeclaration): Expression {
  const base = baseOf(node);
  const inherited = base && outer.expression(base);
  const known =
    inherited?.kind === "constant" && inherited.value.kind === "class"
      ? inherited.value
      : undefined;
  const parent = outer.inPrelude || !known?.statics.has(hook("view")) ? known : undefined;
  const runsCode = (member: ts.ClassElement): boolean =>
    ts.isClassStaticBlockDeclaration(member) ||
    (ts.isPropertyDeclaration(member) && isStatic(member)) ||
    (member.name !== undefined && keyText(outer, member.name) === undefined);
  if ((base && !parent) || membersOf(node).some(runsCode))
    return outer.generalise(node, "this class");

  const scope = new Scope(outer.scope, outer.frame);
  const inside = (owner?: ClassContext): Lowering =>
    new Lowering(outer.module, outer.visitors, scope, owner);
  const [members, statics] = [new Map<string, ClassMember>(), new Map<string, ClassMember>()];
  const definition = defineClass(inside, node, {
    name: classNameOf(node),
    parent,
    members,
    statics,
  });
  if (node.name) scope.alias(node.name.text, constant(definition));
  for (const member of membersOf(node).filter(isMethod)) {
    const key = keyText(outer, member.name) ?? "";
    const owner = { definition, isStatic: isStatic(member) };
    const method: FunctionDefinition = {
      ...lazyFunction(outer, traitsOf(member).name || key, () =>
        lowerFunctionCode(inside(owner), member, key),
      ),
      traits: traitsOf(member),
      receives: outer.inPrelude && !owner.isStatic ? definition : undefined,
    };
    const side = owner.isStatic ? statics : members;
    side.set(key, { ...side.get(key), [roleOf(member)]: method });
  }
  return constant(definition);
}
