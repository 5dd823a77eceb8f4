// Shows a plan, and carries it out one statement at a time.
import { statementTooLarge, stoppedAt } from "../../diagnostics/catalogue/deploy.js";
import { type Diagnostic, UdfcError } from "../../diagnostics/diagnostic.js";
import { type Catalogue, createText } from "../../targets/contract/database.js";
import type { Change, Plan, Step } from "./plan.js";

export interface PlanSummary {
  /** The URL, without its password. */
  readonly server: string;
  readonly changes: readonly Change[];
  readonly warnings: readonly Diagnostic[];
}

export interface StepProgress {
  /** Such as `create function word_count(text)`. */
  readonly description: string;
  /** From 1. */
  readonly number: number;
  readonly total: number;
}

export interface ApplyOptions {
  /** Stop at the plan. */
  readonly dryRun?: boolean;
  /** Called before anything is changed. */
  readonly onPlan?: (plan: PlanSummary) => void;
  /** Called before each statement. */
  readonly onStep?: (step: StepProgress) => void;
}

export interface Outcome extends PlanSummary {
  /** How many steps ran: none on a dry run, or if there was nothing to change. */
  readonly applied: number;
}

/** All that can be known to fail is found before the first change. */
function checkSteps(steps: readonly Step[], catalogue: Catalogue): void {
  const objects = steps.flatMap((step) => (step.action === "drop" ? [] : [step.object]));
  catalogue.check(objects);
  const limit = catalogue.statementLimit;
  const errors = objects.flatMap(({ label, statement }) => {
    const bytes = Buffer.byteLength(createText(statement, true));
    return bytes > limit.bytes ? [statementTooLarge(label, bytes, limit)] : [];
  });
  if (errors.length > 0) throw new UdfcError(errors);
}

export async function applyPlan(
  plan: Plan,
  catalogue: Catalogue,
  server: string,
  options: ApplyOptions,
): Promise<Outcome> {
  checkSteps(plan.steps, catalogue);
  const summary = { server, changes: plan.changes, warnings: plan.warnings };
  options.onPlan?.(summary);
  if (options.dryRun) return { ...summary, applied: 0 };

  const total = plan.steps.length;
  for (const [done, step] of plan.steps.entries()) {
    const description = `${step.action} ${step.object.kind} ${step.object.label}`;
    options.onStep?.({ description, number: done + 1, total });
    try {
      if (step.action === "drop") await catalogue.drop(step.object);
      else await catalogue.create(step.object, { replace: step.action === "replace" });
    } catch (cause) {
      if (!(cause instanceof UdfcError)) throw cause;
      throw new UdfcError(cause.diagnostics.map((one) => stoppedAt(one, description, done, total)));
    }
  }
  await catalogue.tidy();
  return { ...summary, applied: total };
}
