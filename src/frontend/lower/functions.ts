// Functions of every form: parameters, hoisting and closures.
import { ts } from "ts-morph";
import { asynchronousCode } from "../../diagnostics/catalogue/language.js";
import { required } from "../../diagnostics/diagnostic.js";
import {
  construct,
  declare,
  newVariable,
  NOTHING,
  operate,
  read,
  returns,
  sequence,
} from "../../ir/build.js";
import type { Expression, FunctionCode, FunctionDefinition, Variable } from "../../ir/source.js";
import type { Lowering } from "./lowering.js";
import { boundNames, containsNode, hasModifier } from "./names.js";
import { bindPattern, declareLocal, withDefault } from "./patterns.js";
import { Frame, Scope } from "./scope.js";

export function isVar(list: ts.VariableDeclarationList): boolean {
  return (list.flags & ts.NodeFlags.BlockScoped) === 0;
}

export function varNamesIn(node: ts.Node): string[] {
  const names = new Set<string>();
  const collect = (inner: ts.Node): boolean => {
    if (ts.isVariableDeclarationList(inner) && isVar(inner)) {
      for (const name of inner.declarations.flatMap((each) => boundNames(each.name)))
        names.add(name);
    }
    return false;
  };
  containsNode(node, collect, ts.isFunctionLike);
  return [...names];
}

interface Parameters {
  readonly parameters: Variable[];
  readonly rest?: Variable;
  readonly setUp: Expression;
}

function lowerParameters(
  lowering: Lowering,
  nodes: readonly ts.ParameterDeclaration[],
): Parameters {
  const real = nodes.filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this");
  const isPlain = (node: ts.ParameterDeclaration): boolean =>
    ts.isIdentifier(node.name) && !node.initializer;
  const inputs = real.map((node) => {
    const bindings = boundNames(node.name).map((name) =>
      lowering.scope.add(name, false, isPlain(node)),
    );
    return isPlain(node)
      ? required(bindings[0], "a parameter").variable
      : newVariable("given", true);
  });
  const derived = lowering.scope.variables.filter((variable) => !inputs.includes(variable));
  const steps = real.flatMap((node, index) => {
    if (isPlain(node)) return [];
    const value = withDefault(
      lowering,
      read(required(inputs[index], "a parameter")),
      node.initializer,
    );
    return [
      bindPattern(lowering, node.name, value, (name, item) => declareLocal(lowering, name, item)),
    ];
  });
  const rest = real.at(-1)?.dotDotDotToken ? inputs.pop() : undefined;
  return {
    parameters: inputs,
    rest,
    setUp: sequence({ kind: "reserve", variables: derived }, ...steps),
  };
}

function lowerBody(lowering: Lowering, body: ts.ConciseBody): Expression {
  if (!ts.isBlock(body)) return returns(lowering.expression(body));
  const parameters = lowering.scope;
  return lowering.scoped(() => {
    const hoisted = varNamesIn(body).filter((name) => !parameters.own(name));
    const declarations = hoisted.map((name) =>
      declare(lowering.scope.add(name, false, true).variable, NOTHING),
    );
    return sequence(
      ...declarations,
      lowering.scoped(() => lowering.statements(body.statements)),
    );
  });
}

function definitionOf(lowering: Lowering, name: string, code: FunctionCode): FunctionDefinition {
  return { kind: "function", name, origin: lowering.module.source.origin, code: () => code };
}

function lowerGeneratorBody(lowering: Lowering, name: string, body: ts.ConciseBody): Expression {
  const { library } = lowering.module;
  // No identifier has a space, so the user's code cannot name it.
  const { variable } = lowering.scope.add("the channel", true, true);
  const scope = new Scope(lowering.scope, new Frame(lowering.frame));
  scope.frame.channel = scope.resolve(variable.name);
  const lowered = lowering.within(scope, () => lowerBody(lowering, body));
  const definition = definitionOf(lowering, `${name} body`, {
    parameters: [],
    captures: scope.frame.captures,
    body: lowered,
  });
  const coroutine = operate("spawn", { kind: "closure", definition });
  return sequence(
    declare(variable, construct(library.helper("Channel"))),
    returns(construct(library.helper("Generator"), read(variable), coroutine)),
  );
}

export interface FunctionOptions {
  /** A name by which the function refers to itself. */
  readonly selfName?: string;
  /** Runs once the parameters are in scope, and gives code to put before the body. */
  readonly prologue?: () => Expression;
}

export function lowerFunctionCode(
  lowering: Lowering,
  node: ts.FunctionLikeDeclaration,
  name: string,
  options: FunctionOptions = {},
): FunctionCode {
  const outer = new Scope(lowering.scope, new Frame(lowering.frame));
  const self = options.selfName === undefined ? undefined : outer.add(options.selfName, true, true);
  const receiver = ts.isArrowFunction(node) ? undefined : outer.add("this", true, true);
  return lowering.within(new Scope(outer, outer.frame), () => {
    const { parameters, rest, setUp } = lowerParameters(lowering, node.parameters);
    const prologue = options.prologue?.() ?? NOTHING;
    const source = required(node.body, "the body of a function");
    const modifier = ts
      .getModifiers(node)
      ?.find((each) => each.kind === ts.SyntaxKind.AsyncKeyword);
    let body: Expression;
    if (modifier)
      body = returns(lowering.refuse(firstAwait(source) ?? modifier, asynchronousCode()));
    else
      body = node.asteriskToken
        ? lowerGeneratorBody(lowering, name, source)
        : lowerBody(lowering, source);
    return {
      self: self?.used ? self.variable : undefined,
      receiver: receiver?.used ? receiver.variable : undefined,
      ...{ parameters, rest, captures: outer.frame.captures },
      body: sequence(setUp, prologue, body),
    };
  });
}

function firstAwait(node: ts.Node): ts.Node | undefined {
  return ts.isAwaitExpression(node) ? node.getFirstToken() : ts.forEachChild(node, firstAwait);
}

export function lowerClosure(lowering: Lowering, node: ts.FunctionLikeDeclaration): Expression {
  const { parent } = node;
  const ownName =
    ts.isFunctionExpression(node) || ts.isFunctionDeclaration(node) ? node.name?.text : undefined;
  const holder =
    ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) ? parent.name.text : undefined;
  const isConst = holder !== undefined && (parent.parent.flags & ts.NodeFlags.Const) !== 0;
  const name =
    ownName ?? holder ?? (node.name && ts.isIdentifier(node.name) ? node.name.text : "callback");
  const code = lowerFunctionCode(lowering, node, name, {
    selfName: ownName ?? (isConst ? holder : undefined),
  });
  return { kind: "closure", definition: definitionOf(lowering, name, code) };
}

/** A function that captures nothing, and is lowered when it is first called. */
export function lazyFunction(
  lowering: Lowering,
  name: string,
  lower: () => FunctionCode,
): FunctionDefinition {
  let code: FunctionCode | undefined;
  return {
    kind: "function",
    name,
    origin: lowering.module.source.origin,
    code: () => (code ??= lower()),
  };
}

export function isAmbient(node: ts.Node): boolean {
  return hasModifier(node, ts.SyntaxKind.DeclareKeyword);
}
