// What `deploy`, `status` and `drop` share: their sources, and how a plan is shown.
import type { Command } from "commander";
import type {
  Outcome,
  PlanSummary,
  StatusOptions,
  StepProgress,
} from "../../commands/deploy/index.js";
import { addTargetOptions, settingsFrom } from "../options.js";
import { alignColumns, print, progress, report } from "../terminal.js";
import { addServerOptions, serverFrom } from "./server.js";

const NAMED_BY_URL = ["keyspace", "database"];

export function addProjectOptions(command: Command): Command {
  command.argument("[files...]", "files or folders (default: the sources of udfc.json)");
  addTargetOptions(addServerOptions(command));
  for (const option of command.options) {
    if (NAMED_BY_URL.includes(option.name())) option.hideHelp();
  }
  return command;
}

export function projectFrom(command: Command): StatusOptions {
  const { schema, ...settings } = settingsFrom(command);
  if (schema !== undefined) command.error("error: the URL names the keyspace or database");
  return { ...settings, ...serverFrom(command), files: command.args, onProgress: progress };
}

export const SHOW_PLAN = {
  onPlan({ server, changes, warnings }: PlanSummary): void {
    report(warnings);
    print(`Plan for ${server}`);
    const rows = changes.map(({ action, kind, name }) => [`  ${action}`, kind, name]);
    alignColumns(rows).forEach(print);
  },
  onStep({ description, number, total }: StepProgress): void {
    progress(`[${number}/${total}] ${description}`);
  },
};

export function printOutcome({ changes }: Outcome, isDryRun: boolean | undefined): void {
  const count = changes.filter(({ action }) => action !== "unchanged" && action !== "keep").length;
  const counted = count === 1 ? "1 change" : `${count} changes`;
  if (count === 0) print("Nothing to change.");
  else print(isDryRun ? `Dry run: ${counted} not made.` : `Made ${counted}.`);
}
