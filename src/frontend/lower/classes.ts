// Classes. Each is known when compiling, so that a method call needs no lookup.
import { ts } from "ts-morph";
import { required } from "../../diagnostics/diagnostic.js";
import {
  constant,
  literal,
  newVariable,
  NOTHING,
  operate,
  read,
  sequence,
} from "../../ir/build.js";
import {
  type ClassDefinition,
  type ClassMember,
  type Expression,
  findMember,
  type FunctionCode,
  type Global,
} from "../../ir/source.js";
import { lowerThis } from "./access.js";
import { isAmbient, lazyFunction, lowerFunctionCode } from "./functions.js";
import { Lowering } from "./lowering.js";
import {
  containsNode,
  hasModifier,
  isAssignment,
  lowerIdentifier,
  lowerKey,
  unwrap,
} from "./names.js";
import { type ClassContext, Frame, Scope } from "./scope.js";

/** Makes the module variable that holds a static field. Local classes have none. */
export type StaticStorage = (name: string, node: ts.Node, value: () => Expression) => Global;

function isStatic(node: ts.Node): boolean {
  return hasModifier(node, ts.SyntaxKind.StaticKeyword);
}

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

class ClassBuilder {
  readonly definition: ClassDefinition;
  /** Parts that cannot be compiled. They are reported when the class is constructed. */
  private readonly problems: Expression[] = [];
  private readonly members = new Map<string, ClassMember>();
  private readonly statics = new Map<string, ClassMember>();
  private readonly fields: string[];
  private readonly constructorNode: ts.ConstructorDeclaration | undefined;
  private readonly scope: Scope;

  constructor(
    private readonly outer: Lowering,
    private readonly node: ts.ClassLikeDeclaration,
    name: string,
  ) {
    const parent = this.resolveParent();
    this.fields = [...(parent?.fields ?? [])];
    this.constructorNode = node.members
      .filter(ts.isConstructorDeclaration)
      .find((each) => each.body);
    const { members, statics, fields } = this;
    const initialiser = lazyFunction(outer, `new ${name}`, () => this.lowerConstructor());
    this.definition = {
      kind: "class",
      name,
      origin: outer.module.source.origin,
      parent,
      fields,
      initialiser,
      members,
      statics,
    };
    this.scope = new Scope(outer.scope, outer.frame);
    if (node.name) this.scope.alias(node.name.text, constant(this.definition));
  }

  addMembers(storage: StaticStorage | undefined): void {
    for (const parameter of this.parameterProperties()) this.addField(parameter.text);
    for (const member of this.node.members) {
      if (ts.canHaveDecorators(member) && ts.getDecorators(member))
        this.refuse(member, "a decorator", "call the function directly");
      if (ts.isClassStaticBlockDeclaration(member))
        this.refuseAll(member, "a static block", "give each static field an initialiser");
      const key = member.name && this.keyOf(member.name);
      if (
        key === undefined ||
        isAmbient(member) ||
        hasModifier(member, ts.SyntaxKind.AbstractKeyword)
      )
        continue;
      if (!ts.isPropertyDeclaration(member)) this.addMethod(key, member);
      else if (isStatic(member)) this.addStaticField(key, member, storage);
      else this.addField(key);
    }
    for (const key of this.assignedInConstructor()) {
      if (!findMember(this.definition, "members", key)?.setter) this.addField(key);
    }
  }

  private lowering(inStatic: boolean): Lowering {
    const privateNames = this.node.members.flatMap(({ name }) =>
      name && ts.isPrivateIdentifier(name) ? [name.text] : [],
    );
    const { definition, outer } = this;
    const owner: ClassContext = {
      definition,
      privateNames: new Set(privateNames),
      isStatic: inStatic,
      outer: outer.owner,
    };
    return new Lowering(outer.module, outer.visitors, this.scope, owner);
  }

  private refuse(node: ts.Node, construct: string, advice: string): void {
    this.problems.push(this.outer.unsupported(node, construct, advice));
  }

  /** For a part that could change static fields, which are read without constructing the class. */
  private refuseAll(node: ts.Node, construct: string, advice: string): void {
    this.refuse(node, construct, advice);
    this.staticProblem = this.problems.at(-1);
  }

  private staticProblem: Expression | undefined;

  private resolveParent(): ClassDefinition | undefined {
    const [base] =
      this.node.heritageClauses?.find((clause) => clause.token === ts.SyntaxKind.ExtendsKeyword)
        ?.types ?? [];
    if (ts.getDecorators(this.node))
      this.refuse(this.node, "a decorator", "call the function directly");
    if (!base) return undefined;
    const parent = this.outer.expression(base.expression);
    if (parent.kind === "constant" && parent.value.kind === "class") return parent.value;
    if (parent.kind === "refuse") this.problems.push(parent);
    else
      this.refuse(
        base,
        `extending \`${base.expression.getText()}\``,
        "extend a class by its name, or hold the value in a field",
      );
    return undefined;
  }

  private keyOf(name: ts.PropertyName): string | undefined {
    const key = lowerKey(this.lowering(false), name);
    if (key.kind === "literal") return String(key.value);
    this.refuse(name, "a computed member name", "name the member in the source");
    return undefined;
  }

  private addField(key: string): void {
    if (!this.fields.includes(key)) this.fields.push(key);
  }

  private addStaticField(
    key: string,
    field: ts.PropertyDeclaration,
    storage: StaticStorage | undefined,
  ): void {
    const value = (): Expression => {
      const lowering = this.lowering(true);
      lowering.scope.alias("this", constant(this.definition));
      return (
        this.staticProblem ?? (field.initializer ? lowering.expression(field.initializer) : NOTHING)
      );
    };
    if (storage)
      return void this.statics.set(key, {
        field: storage(`${this.definition.name}.${key}`, field, value),
      });
    const body = this.outer.unsupported(
      field,
      "a static field of a local class",
      "move the class to the top of the module",
    );
    const getter = lazyFunction(this.outer, key, () => ({
      parameters: [],
      captures: [],
      body: { kind: "return", value: body },
    }));
    this.statics.set(key, { getter, setter: getter });
  }

  private addMethod(key: string, member: ts.ClassElement): void {
    if (!(ts.isMethodDeclaration(member) || ts.isAccessor(member)) || !member.body) return;
    const role = ts.isMethodDeclaration(member)
      ? "method"
      : ts.isGetAccessor(member)
        ? "getter"
        : "setter";
    const lower = (): FunctionCode =>
      lowerFunctionCode(this.lowering(isStatic(member)), member, key);
    const side = isStatic(member) ? this.statics : this.members;
    side.set(key, { ...side.get(key), [role]: lazyFunction(this.outer, key, lower) });
  }

  private parameterProperties(): ts.Identifier[] {
    const declared = this.constructorNode?.parameters.filter((each) =>
      ts.isParameterPropertyDeclaration(each, each.parent),
    );
    return declared?.map((parameter) => parameter.name).filter(ts.isIdentifier) ?? [];
  }

  /** JavaScript classes need not declare their fields: `this.size = 0` in the constructor does. */
  private assignedInConstructor(): string[] {
    return (this.constructorNode?.body?.statements ?? []).flatMap((statement) => {
      if (!ts.isExpressionStatement(statement) || !isAssignment(statement.expression)) return [];
      const target = unwrap(statement.expression.left);
      const plain = statement.expression.operatorToken.kind === ts.SyntaxKind.EqualsToken;
      const onThis =
        ts.isPropertyAccessExpression(target) &&
        target.expression.kind === ts.SyntaxKind.ThisKeyword;
      return plain && onThis ? (this.keyOf(target.name) ?? []) : [];
    });
  }

  /** `lowering` is inside the constructor, whose parameters the initialisers must not see. */
  private initialiseFields(lowering: Lowering, receiverScope: Scope): Expression {
    const object = lowerThis(lowering);
    const parameters = this.parameterProperties().map((name) =>
      operate("define", object, literal(name.text), lowerIdentifier(lowering, name)),
    );
    const declared = this.node.members.filter(ts.isPropertyDeclaration);
    const fields = declared.flatMap((field) => {
      if (isStatic(field) || isAmbient(field) || hasModifier(field, ts.SyntaxKind.AbstractKeyword))
        return [];
      const key = lowerKey(lowering, field.name);
      const { initializer } = field;
      if (initializer)
        return [
          operate(
            "define",
            object,
            key,
            lowering.within(receiverScope, () => lowering.expression(initializer)),
          ),
        ];
      const inherited =
        key.kind === "literal" && this.definition.parent?.fields.includes(String(key.value));
      return [
        mayStayUndefined(field) || inherited
          ? operate("define", object, key, NOTHING)
          : operate("announce", object, key),
      ];
    });
    return sequence(...parameters, ...fields);
  }

  private lowerConstructor(): FunctionCode {
    const lowering = this.lowering(false);
    const [problem] = this.problems;
    if (problem)
      return {
        parameters: [],
        captures: [],
        body: { kind: "return", value: sequence(...this.problems) },
      };
    if (!this.constructorNode) return this.defaultConstructor(lowering);
    const prologue = (): Expression => {
      const receiverScope = required(lowering.scope.parent, "the scope of `this`");
      const initialise = (): Expression => this.initialiseFields(lowering, receiverScope);
      if (!this.definition.parent) return initialise();
      lowering.frame.initialiseFields = initialise;
      return NOTHING;
    };
    const returnsValue = (node: ts.Node): boolean =>
      ts.isReturnStatement(node) && node.expression !== undefined;
    if (
      containsNode(required(this.constructorNode.body, "a body"), returnsValue, ts.isFunctionLike)
    ) {
      this.refuse(
        this.constructorNode,
        "a constructor that returns a value",
        "use a static method",
      );
      return this.lowerConstructor();
    }
    return lowerFunctionCode(lowering, this.constructorNode, this.definition.name, { prologue });
  }

  private defaultConstructor(lowering: Lowering): FunctionCode {
    const scope = new Scope(lowering.scope, new Frame(lowering.frame));
    const receiver = scope.add("this", true, true).variable;
    const inherited = this.definition.parent?.initialiser;
    const rest = inherited?.code().rest && newVariable("values");
    const parameters = rest
      ? []
      : (inherited?.code().parameters ?? []).map(({ name }) => newVariable(name));
    const given = { values: (rest ? [rest] : parameters).map(read), spread: rest !== undefined };
    const parentCall: Expression = inherited
      ? { kind: "call", callee: constant(inherited), receiver: read(receiver), arguments: given }
      : NOTHING;
    const fields = lowering.within(scope, () => this.initialiseFields(lowering, scope));
    return { receiver, parameters, rest, captures: [], body: sequence(parentCall, fields) };
  }
}

export function lowerClass(
  lowering: Lowering,
  node: ts.ClassLikeDeclaration,
  name: string,
  storage?: StaticStorage,
): ClassDefinition {
  const builder = new ClassBuilder(lowering, node, name);
  builder.addMembers(storage);
  return builder.definition;
}
