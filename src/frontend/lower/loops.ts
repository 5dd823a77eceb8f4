import { ts } from "ts-morph";
import { asynchronousCode } from "../../diagnostics/catalogue/language.js";
import {
  bind,
  choose,
  declare,
  forEach,
  get,
  invoke,
  literal,
  newVariable,
  NOTHING,
  operate,
  read,
  sequence,
  when,
  write,
} from "../../ir/build.js";
import { type Expression, hook, type Label } from "../../ir/source.js";
import { containsNode, isAssignment, isIncrement } from "../syntax.js";
import { addVariables, initialise, lowerVariables } from "./declarations.js";
import { isDone, nextItem, withRecord } from "./iteration.js";
import { onEarlyExit, withJump } from "./jumps.js";
import type { Lowering } from "./lowering.js";
import { lowerCondition } from "./operators.js";
import { assignTo } from "./patterns.js";

interface Labels {
  readonly names: readonly string[];
  readonly exit: Label;
}

function labelsOf(node: ts.Node): string[] {
  return ts.isLabeledStatement(node.parent)
    ? [node.parent.label.text, ...labelsOf(node.parent)]
    : [];
}

/** One turn. `continue` leaves the block around it. */
function lowerTurn(lowering: Lowering, labels: Labels, body: () => Expression): Expression {
  const next = { name: "next" };
  const lowered = withJump(lowering, { kind: "loop", ...labels, next }, () =>
    lowering.scoped(body),
  );
  return { kind: "labelled", label: next, body: lowered };
}

function exitUnless(
  lowering: Lowering,
  labels: Labels,
  test: ts.Expression | undefined,
): Expression {
  return test
    ? when(lowerCondition(lowering, test), NOTHING, { kind: "break", label: labels.exit })
    : NOTHING;
}

function repeat(labels: Labels, ...steps: readonly Expression[]): Expression {
  return { kind: "labelled", label: labels.exit, body: { kind: "loop", body: sequence(...steps) } };
}

function mayAssign(body: ts.Node, name: string): boolean {
  const mentions = (node: ts.Node): boolean => ts.isIdentifier(node) && node.text === name;
  const targets = (node: ts.Node): boolean =>
    containsNode(
      node,
      mentions,
      (inner) => ts.isElementAccessExpression(inner) || ts.isPropertyAccessExpression(inner),
    );
  return containsNode(body, (node) => {
    if (ts.isForInStatement(node) || ts.isForOfStatement(node)) return targets(node.initializer);
    return isAssignment(node) ? targets(node.left) : isIncrement(node) && targets(node.operand);
  });
}

function lowerFor(lowering: Lowering, node: ts.ForStatement, labels: Labels): Expression {
  const { initializer, statement } = node;
  let start = NOTHING;
  if (initializer && ts.isVariableDeclarationList(initializer)) {
    addVariables(lowering, initializer);
    start = lowerVariables(lowering, initializer);
  } else if (initializer) {
    start = lowering.expression(initializer);
  }
  const counters = lowering.scope.variables.filter((variable) => !variable.fixed);
  const renewals = counters.map((variable): Expression => ({ kind: "renew", variable }));
  // Closures of the body get a constant copy where they can, which spares each turn a new cell.
  const copied = containsNode(statement, ts.isFunctionLike)
    ? counters.filter(({ name }) => !mayAssign(statement, name))
    : [];
  const test = exitUnless(lowering, labels, node.condition);
  const turn = lowerTurn(lowering, labels, () => {
    const copies = copied.map((variable) =>
      declare(lowering.scope.add(variable.name, true, true).variable, read(variable)),
    );
    return sequence(...copies, lowering.statement(statement));
  });
  const step = node.incrementor ? lowering.expression(node.incrementor) : NOTHING;
  return sequence(start, ...renewals, repeat(labels, test, turn, ...renewals, step));
}

function lowerItemBody(
  lowering: Lowering,
  node: ts.ForInOrOfStatement,
  item: Expression,
): Expression {
  const { initializer } = node;
  if (!ts.isVariableDeclarationList(initializer))
    return sequence(assignTo(lowering, initializer, item), lowering.statement(node.statement));
  addVariables(lowering, initializer);
  const declarations = initializer.declarations.map((declaration) =>
    initialise(lowering, declaration, item),
  );
  return sequence(...declarations, lowering.statement(node.statement));
}

/** A closure in the head sees the loop's own variables, which there never get a value. */
function lowerSource(lowering: Lowering, node: ts.ForInOrOfStatement): Expression {
  const { initializer, expression } = node;
  if (!ts.isVariableDeclarationList(initializer) || !containsNode(expression, ts.isFunctionLike))
    return lowering.expression(expression);
  return lowering.scoped(() => {
    addVariables(lowering, initializer);
    return lowering.expression(expression);
  });
}

/** A usual array has no record, and is read by its indexes. */
function followIterator(lowering: Lowering, node: ts.ForOfStatement, labels: Labels): Expression {
  const index = newVariable("index");
  const item = newVariable("item");
  const exit: Expression = { kind: "break", label: labels.exit };
  return bind("source", lowerSource(lowering, node), (source) =>
    withRecord(lowering, lowering.helper("openUnlessArray", source), (record) => {
      const byIndex = sequence(
        when(operate("<", read(index), get(source, "length")), NOTHING, exit),
        write(item, get(source, read(index))),
        write(index, operate("increment", read(index))),
      );
      const byRecord = sequence(
        write(item, nextItem(lowering, record)),
        when(isDone(record), exit),
      );
      const turn = sequence(
        when(operate("isNullish", record), byIndex, byRecord),
        lowerTurn(lowering, labels, () => lowerItemBody(lowering, node, read(item))),
      );
      return sequence(declare(index, literal(0)), declare(item, NOTHING), repeat(labels, turn));
    }),
  );
}

function lowerForOf(lowering: Lowering, node: ts.ForOfStatement, labels: Labels): Expression {
  if (node.awaitModifier) return lowering.refuse(node.awaitModifier, asynchronousCode());
  if (lowering.isGeneral) return followIterator(lowering, node, labels);
  const iterable = bind("iterable", lowerSource(lowering, node), (given) =>
    choose(
      operate("inherits", given, literal("$seek")),
      given,
      lowering.helper("stepThrough", given),
    ),
  );
  return bind("source", iterable, (source) => {
    const close = when(
      operate("inherits", source, literal("$close")),
      invoke(source, hook("close")),
    );
    const turn = (item: Expression, exit: Expression): Expression => {
      const body = (): Expression =>
        lowerTurn(lowering, labels, () => lowerItemBody(lowering, node, item));
      const next = { name: "went_on" };
      const turnOrBreak = sequence(onEarlyExit(lowering, close, body), {
        kind: "break",
        label: next,
      });
      const broken = sequence(
        { kind: "labelled", label: labels.exit, body: turnOrBreak },
        close,
        exit,
      );
      return { kind: "labelled", label: next, body: broken };
    };
    return forEach(source, turn);
  });
}

function lowerForIn(lowering: Lowering, node: ts.ForInStatement, labels: Labels): Expression {
  return bind("object", lowerSource(lowering, node), (object) =>
    bind("keys", lowering.helper("keysForIn", object), (keys) => {
      // A key that was deleted in an earlier turn is skipped.
      const turn = (key: Expression): Expression =>
        when(
          lowering.helper("stillHas", object, key),
          lowerTurn(lowering, labels, () => lowerItemBody(lowering, node, key)),
        );
      return { kind: "labelled", label: labels.exit, body: forEach(keys, turn) };
    }),
  );
}

export function lowerLoop(lowering: Lowering, node: ts.IterationStatement): Expression {
  const labels = { names: labelsOf(node), exit: { name: "done" } };
  if (ts.isForStatement(node)) return lowering.scoped(() => lowerFor(lowering, node, labels));
  if (ts.isForOfStatement(node)) return lowerForOf(lowering, node, labels);
  if (ts.isForInStatement(node)) return lowerForIn(lowering, node, labels);
  const { expression } = node as ts.WhileStatement | ts.DoStatement;
  const turn = (): Expression =>
    lowerTurn(lowering, labels, () => lowering.statement(node.statement));
  if (ts.isDoStatement(node))
    return repeat(labels, turn(), exitUnless(lowering, labels, expression));
  return repeat(labels, exitUnless(lowering, labels, expression), turn());
}
