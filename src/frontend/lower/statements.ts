import { ts } from "ts-morph";
import {
  labelled,
  newVariable,
  NOTHING,
  operate,
  raise,
  read,
  sequence,
  when,
} from "../../ir/build.js";
import type { Expression } from "../../ir/source.js";
import { isAmbient } from "../hoisting.js";
import { boundNames, probedCallee } from "../syntax.js";
import {
  initialise,
  lowerClassDeclaration,
  lowerFunctionDeclaration,
  lowerVariables,
} from "./declarations.js";
import { lowerEnum } from "./enums.js";
import { lowerBreak, lowerFinally, lowerReturn, withJump } from "./jumps.js";
import { lowerLoop } from "./loops.js";
import type { Lowering } from "./lowering.js";
import { lowerCondition } from "./operators.js";
import { declareLocal } from "./patterns.js";
import { lowerSwitch } from "./switch.js";

function lowerCatch(lowering: Lowering, node: ts.TryStatement): Expression {
  if (!node.catchClause) return lowering.statement(node.tryBlock);
  lowering.frame.catches++;
  const body = lowering.statement(node.tryBlock);
  lowering.frame.catches--;
  const { variableDeclaration: declaration, block } = node.catchClause;
  const variable = newVariable("caught", true);
  const handler = lowering.scoped(() => {
    if (!declaration) return lowering.statement(block);
    for (const name of boundNames(declaration.name)) lowering.scope.add(name, false);
    return sequence(initialise(lowering, declaration, read(variable)), lowering.statement(block));
  });
  return { kind: "try", body, variable, handler };
}

function lowerExpressionStatement(lowering: Lowering, node: ts.ExpressionStatement): Expression {
  const probed = lowering.module.source.origin === "package" ? probedCallee(node) : undefined;
  if (!probed) return lowering.expression(node.expression);
  const maker = lowering.module.global("Function") ?? NOTHING;
  return when(
    operate("===", lowering.expression(probed), maker),
    raise("EvalError", "code cannot be made from text"),
    lowering.expression(node.expression),
  );
}

function lowerTry(lowering: Lowering, node: ts.TryStatement): Expression {
  const { finallyBlock } = node;
  if (!finallyBlock) return lowerCatch(lowering, node);
  return lowerFinally(
    lowering,
    () => lowerCatch(lowering, node),
    () => lowering.statement(finallyBlock),
  );
}

function lowerIf(lowering: Lowering, node: ts.IfStatement): Expression {
  const test = lowerCondition(lowering, node.expression);
  return when(
    test,
    lowering.statement(node.thenStatement),
    node.elseStatement && lowering.statement(node.elseStatement),
  );
}

function lowerLabelled(lowering: Lowering, node: ts.LabeledStatement): Expression {
  const name = node.label.text;
  return labelled(name, (_, exit) =>
    withJump(lowering, { kind: "label", names: [name], exit }, () =>
      lowering.statement(node.statement),
    ),
  );
}

function hasNoCode(node: ts.Statement): boolean {
  const declaresType =
    ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node) || isAmbient(node);
  return declaresType || ts.isEmptyStatement(node) || ts.isDebuggerStatement(node);
}

export function lowerStatement(lowering: Lowering, node: ts.Statement): Expression {
  if (hasNoCode(node)) return NOTHING;
  if (ts.isExpressionStatement(node)) return lowerExpressionStatement(lowering, node);
  if (ts.isVariableStatement(node)) return lowerVariables(lowering, node.declarationList);
  if (ts.isReturnStatement(node))
    return lowerReturn(lowering, node.expression ? lowering.expression(node.expression) : NOTHING);
  if (ts.isIfStatement(node)) return lowerIf(lowering, node);
  if (ts.isBlock(node)) return lowering.scoped(() => lowering.statements(node.statements));
  if (ts.isIterationStatement(node, false)) return lowerLoop(lowering, node);
  if (ts.isBreakOrContinueStatement(node))
    return lowerBreak(lowering, node, ts.isContinueStatement(node));
  if (ts.isSwitchStatement(node)) return lowerSwitch(lowering, node);
  if (ts.isThrowStatement(node))
    return { kind: "throw", value: lowering.expression(node.expression) };
  if (ts.isTryStatement(node)) return lowerTry(lowering, node);
  if (ts.isLabeledStatement(node)) return lowerLabelled(lowering, node);
  if (ts.isFunctionDeclaration(node)) return lowerFunctionDeclaration(lowering, node);
  if (ts.isClassDeclaration(node)) return lowerClassDeclaration(lowering, node);
  if (ts.isEnumDeclaration(node))
    return declareLocal(lowering, node.name, lowerEnum(lowering, node).object);
  return lowering.unsupported(node, "this kind of statement", "use functions, classes and modules");
}
