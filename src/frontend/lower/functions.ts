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
import type {
  Expression,
  FunctionCode,
  FunctionDefinition,
  FunctionTraits,
  Variable,
} from "../../ir/source.js";
import { type FunctionNode, hoistedNames, isFunctionWithBody } from "../hoisting.js";
import { boundNames, hasModifier, inferredName } from "../syntax.js";
import { argumentsUseOf, declareArguments } from "./arguments.js";
import type { Lowering } from "./lowering.js";
import { bindPattern, declareLocal, withDefault } from "./patterns.js";
import { Frame, Scope } from "./scope.js";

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

export function lowerBody(lowering: Lowering, body: ts.ConciseBody): Expression {
  if (!ts.isBlock(body)) return returns(lowering.expression(body));
  const parameters = lowering.scope;
  return lowering.scoped(() => {
    const isTaken = (name: string): boolean =>
      name === "arguments" || parameters.own(name) !== undefined;
    const hoisted = hoistedNames(body, lowering.isStrict(body)).filter((name) => !isTaken(name));
    const declarations = hoisted.map((name) =>
      declare(lowering.scope.add(name, false, true).variable, NOTHING),
    );
    lowering.frame.variables = lowering.scope;
    return sequence(
      ...declarations,
      lowering.scoped(() => lowering.statements(body.statements)),
    );
  });
}

export function definitionOf(
  lowering: Lowering,
  name: string,
  code: FunctionCode,
  traits?: FunctionTraits,
): FunctionDefinition {
  return {
    kind: "function",
    name,
    origin: lowering.module.source.origin,
    traits,
    code: () => code,
  };
}

function lowerGeneratorBody(lowering: Lowering, name: string, body: ts.ConciseBody): Expression {
  const { library } = lowering.module;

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
    returns(
      lowering.isGeneral
        ? lowering.helper(
            "newGenerator",
            read(variable),
            coroutine,
            lowering.find("the function") ?? NOTHING,
          )
        : construct(library.helper("Generator"), read(variable), coroutine),
    ),
  );
}

export interface FunctionOptions {
  /** A name by which the function refers to itself. */
  readonly selfName?: string;
  /** Runs in the scope of `this`, and gives code to put before that of the parameters. */
  readonly prologue?: () => Expression;
  /** Runs once the parameters are in scope, and gives code to put before the body. */
  readonly beforeBody?: () => Expression;
  /** Wraps the lowering of the body. */
  readonly around?: (body: () => Expression) => Expression;
}

function lowerAnyBody(lowering: Lowering, node: FunctionNode, name: string): Expression {
  const modifier = ts.getModifiers(node)?.find((each) => each.kind === ts.SyntaxKind.AsyncKeyword);
  if (modifier)
    return returns(lowering.refuse(firstAwait(node.body) ?? modifier, asynchronousCode()));
  return node.asteriskToken
    ? lowerGeneratorBody(lowering, name, node.body)
    : lowerBody(lowering, node.body);
}

/** Opens the scope of a function's `this`, and gives the parts of its code that lie there. */
export function withinFunction(
  lowering: Lowering,
  kind: { readonly isArrow?: boolean; readonly isSloppy?: boolean; readonly selfName?: string },
  lower: () => Pick<FunctionCode, "parameters" | "rest" | "allArguments" | "body">,
): FunctionCode {
  const scope = new Scope(lowering.scope, new Frame(lowering.frame));
  const self = scope.add(kind.isArrow ? "the arrow" : "the function", true, true);
  if (kind.selfName !== undefined) scope.share(kind.selfName, self);
  const receiver = kind.isArrow ? undefined : scope.add("this", false, true);
  const newTarget = kind.isArrow ? undefined : scope.add("new target", true, true);
  const code = lowering.within(scope, lower);
  const given = receiver?.used && kind.isSloppy ? newVariable("receiver", true) : undefined;
  const boxing =
    given && receiver && declare(receiver.variable, lowering.helper("sloppyThis", read(given)));
  return {
    ...code,
    self: self.used ? self.variable : undefined,
    receiver: given ?? (receiver?.used ? receiver.variable : undefined),
    newTarget: newTarget?.used ? newTarget.variable : undefined,
    captures: scope.frame.captures,
    body: boxing ? sequence(boxing, code.body) : code.body,
  };
}

export function lowerFunctionCode(
  lowering: Lowering,
  declaration: ts.FunctionLikeDeclaration,
  name: string,
  options: FunctionOptions = {},
): FunctionCode {
  const node = required(isFunctionWithBody(declaration) ? declaration : undefined, "a body");
  const kind = {
    isArrow: ts.isArrowFunction(node),
    isSloppy: !lowering.isStrict(node),
    selfName: options.selfName,
  };
  return withinFunction(lowering, kind, () => {
    const use = argumentsUseOf(lowering, node);
    const allArguments = use && newVariable("values", true);
    const start =
      use && allArguments ? declareArguments(lowering, node, use, allArguments) : NOTHING;
    const prologue = options.prologue?.() ?? NOTHING;
    return lowering.within(new Scope(lowering.scope, lowering.frame), () => {
      const { parameters, rest, setUp } = lowerParameters(lowering, node.parameters);
      if (use?.isAliased && lowering.isGeneral)
        lowering.frame.aliases = new Map(parameters.map((each, index) => [each, index]));
      const beforeBody = options.beforeBody?.() ?? NOTHING;
      const lower = (): Expression => lowerAnyBody(lowering, node, name);
      const body = options.around?.(lower) ?? lower();
      return {
        parameters,
        rest,
        allArguments,
        body: sequence(start, prologue, setUp, beforeBody, body),
      };
    });
  });
}

export function lengthOf(node: ts.SignatureDeclaration | undefined): number {
  const real =
    node?.parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this") ?? [];
  const firstOptional = real.findIndex((each) => each.initializer ?? each.dotDotDotToken);
  return firstOptional < 0 ? real.length : firstOptional;
}

export function traitsOf(node: ts.FunctionLikeDeclaration): FunctionTraits {
  const own = node.name && "text" in node.name ? node.name.text : undefined;
  const prefix = ts.isGetAccessor(node) ? "get " : ts.isSetAccessor(node) ? "set " : "";
  const isPlain =
    (ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node)) &&
    !hasModifier(node, ts.SyntaxKind.AsyncKeyword);
  return {
    name: prefix + (own ?? inferredName(node) ?? ""),
    length: lengthOf(node),
    role: node.asteriskToken ? "generator" : isPlain ? "function" : "method",
  };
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
  // These spare a recursive function its cell. The general form takes no such short cut.
  const shortCut = lowering.isGeneral ? undefined : (ownName ?? (isConst ? holder : undefined));
  const selfName = ts.isFunctionExpression(node) ? (ownName ?? shortCut) : shortCut;
  const code = lowerFunctionCode(lowering, node, name, { selfName });
  return { kind: "closure", definition: definitionOf(lowering, name, code, traitsOf(node)) };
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
