import { ts } from "ts-morph";
import { bind, labelled, NOTHING, sequence, when } from "../../ir/build.js";
import type { Expression, Label } from "../../ir/source.js";
import { unwrap } from "../syntax.js";
import { addDeclarations } from "./declarations.js";
import { withJump } from "./jumps.js";
import type { Lowering } from "./lowering.js";
import { equality } from "./operators.js";

function lowerClause(lowering: Lowering, clause: ts.CaseOrDefaultClause): Expression {
  const hoisted = clause.statements.filter(ts.isFunctionDeclaration);
  const lowered = sequence(
    ...[...hoisted, ...clause.statements].map((statement) => lowering.statement(statement)),
  );
  // A later clause can be entered without these declarations having run.
  for (const { name } of lowering.scope.variables) {
    const binding = lowering.scope.own(name);
    if (binding) binding.declared = false;
  }
  return lowered;
}

/**
 * Each clause follows the end of a block that its test breaks out of, so that it falls through:
 *
 *     'second: { 'first: { if … break 'first; if … break 'second; break 'switch }; first clause }; second clause
 */
function lowerClauses(
  lowering: Lowering,
  node: ts.SwitchStatement,
  subject: Expression,
  exit: Label,
): Expression {
  const { clauses } = node.caseBlock;
  addDeclarations(
    lowering,
    clauses.flatMap((clause) => clause.statements),
  );
  // Empty clauses share the label of the next, which keeps a long list of cases shallow.
  const groups: { label: Label; clause: ts.CaseOrDefaultClause }[] = [];
  let label = { name: "case" };
  let fallback = exit;
  const tests = clauses.map((clause) => {
    const own = label;
    if (clause.statements.length > 0 || clause === clauses.at(-1)) {
      groups.push({ label, clause });
      label = { name: "case" };
    }
    if (ts.isCaseClause(clause))
      return when(equality("===", subject, lowering.expression(clause.expression)), {
        kind: "break",
        label: own,
      });
    fallback = own;
    return NOTHING;
  });
  return groups.reduce(
    (body, group) =>
      sequence({ kind: "labelled", label: group.label, body }, lowerClause(lowering, group.clause)),
    sequence(...tests, { kind: "break", label: fallback }),
  );
}

/** A variable, or its `typeof`, can be read again for each literal case, and is then narrowed by it. */
function canRepeat(node: ts.SwitchStatement, subject: Expression): boolean {
  const [variable] =
    subject.kind === "operate" && subject.operator === "typeof" ? subject.operands : [subject];
  const isLiteral = (clause: ts.CaseOrDefaultClause): boolean =>
    ts.isDefaultClause(clause) || ts.isLiteralExpression(unwrap(clause.expression));
  return variable?.kind === "read" && node.caseBlock.clauses.every(isLiteral);
}

export function lowerSwitch(lowering: Lowering, node: ts.SwitchStatement): Expression {
  const subject = lowering.expression(node.expression);
  const body = (held: Expression): Expression =>
    labelled("switch", (_, exit) =>
      withJump(lowering, { kind: "switch", names: [], exit }, () =>
        lowering.scoped(() => lowerClauses(lowering, node, held, exit)),
      ),
    );
  return canRepeat(node, subject) ? body(subject) : bind("subject", subject, body);
}
