import { writeFile } from "node:fs/promises";
import type { Command } from "commander";
import type { Profile } from "../commands/profile/index.js";
import type { Cost, FileCosts } from "../commands/profile/summary.js";
import { unwritable } from "../diagnostics/catalogue/toolchain.js";
import { UdfcError } from "../diagnostics/diagnostic.js";
import { reasonOf } from "../diagnostics/render.js";
import type { TargetName } from "../targets/contract/target.js";
import { addModuleOptions, examples, settingsFrom, targetOption } from "./options.js";
import { addRowOptions, trialFrom } from "./row-options.js";
import { alignColumns, print, printJson, report, styled } from "./terminal.js";

interface Flags {
  readonly target?: TargetName;
  readonly out?: string;
  readonly json?: boolean;
}

/** A line with less of the fuel is not told to be boxed. */
const HOT_SHARE = 0.02;
/** Lines this near one that has a cost are listed too. */
const CONTEXT_LINES = 2;
const WIDEST_LINE = 100;
const COST_HEADER = `${"fuel".padStart(11)} ${"share".padStart(6)} ${"bytes".padStart(9)}`;

function count(value: number): string {
  return Math.round(value).toLocaleString("en-US");
}

function share(part: number, whole: number): string {
  return `${((100 * part) / (whole || 1)).toFixed(1)}%`;
}

/** For a row on average. */
function describeCost({ fuel, bytes }: Cost, whole: Profile): string {
  if (fuel === 0) return " ".repeat(COST_HEADER.length);
  const heap = bytes > 0 ? count(bytes / whole.rows) : "";
  return `${count(fuel / whole.rows).padStart(11)} ${share(fuel, whole.fuel).padStart(6)} ${heap.padStart(9)}`;
}

function describeTotals({ rows, fuel, worst, pages, limits, failedRows }: Profile): string[] {
  const fuelRoom = limits.serverCountsFuel
    ? `${share(worst.fuel, limits.fuel)} of the ${count(limits.fuel)} that the server allows`
    : "the server sets no limit";
  const reuse = limits.reusedPages === undefined ? "" : `, and reuses up to ${limits.reusedPages}`;
  return alignColumns([
    ["rows", count(rows), failedRows > 0 ? `${count(failedRows)} failed` : ""],
    ["fuel", `${count(fuel / rows)} a row`, `${count(fuel)} in all`],
    ["worst", `${count(worst.fuel)} in row ${worst.row}`, fuelRoom],
    ["pages", `${pages} at most`, `the server allows ${count(limits.pages)}${reuse}`],
  ]).map((line) => line.trimEnd());
}

function describeFile({ file, lines }: FileCosts, whole: Profile): string[] {
  const isShown = (index: number): boolean =>
    lines
      .slice(Math.max(0, index - CONTEXT_LINES), index + CONTEXT_LINES + 1)
      .some(({ fuel }) => fuel > 0);
  const margin = " ".repeat(COST_HEADER.length + 7);
  const listing = lines.flatMap((each, index) => {
    if (!isShown(index)) return [];
    const reasons = each.fuel >= HOT_SHARE * whole.fuel ? each.boxing : [];
    return [
      `${describeCost(each, whole)} ${String(each.line).padStart(5)} │ ${each.text.slice(0, WIDEST_LINE)}`,
      ...reasons.map((reason) => `${margin}│ ${styled(`^ boxed: ${reason}`, "warning")}`),
      ...(isShown(index + 1) ? [] : [""]),
    ];
  });
  return listing.length > 0 ? [styled(`${COST_HEADER}  ${file}`, "bold"), ...listing] : [];
}

function describeProfile(whole: Profile): string[] {
  const heading = [
    styled(`${whole.name} on ${whole.target}`, "bold"),
    ...describeTotals(whole),
    "",
  ];
  if (whole.generalReason) heading.push(styled(whole.generalReason, "warning"), "");
  if (!whole.byLine) return [...heading, "A module with a body in Rust has only its totals."];
  const parts = whole.parts.map(
    (part) => `${describeCost(part, whole)}  ${part.kind.padEnd("built-in".length)}  ${part.name}`,
  );
  return [
    ...heading,
    styled(`${COST_HEADER}  for a row on average`, "bold"),
    ...parts,
    "",
    ...whole.files.flatMap((file) => describeFile(file, whole)),
  ];
}

async function profileFunction(command: Command): Promise<void> {
  const { target, out, json } = command.opts<Flags>();
  const trial = trialFrom(command);
  const settings = settingsFrom(command, target);
  const { profile } = await import("../commands/profile/index.js");
  const result = await profile({ ...settings, ...trial, target });
  const { cpuProfile, failure, files, ...totals } = result;
  const path = out ?? `${result.name}.cpuprofile`;
  await writeFile(path, cpuProfile).catch((cause) => {
    throw new UdfcError(unwritable(path, reasonOf(cause)));
  });
  if (json) {
    const lines = files.flatMap((each) =>
      each.lines.filter(({ fuel }) => fuel > 0).map((line) => ({ file: each.file, ...line })),
    );
    printJson({ ...totals, lines, cpuProfile: path });
  } else {
    print(describeProfile(result).join("\n"));
    print(`Wrote ${path}, for Chrome's tools or speedscope. A microsecond there is one fuel.`);
  }
  report(failure);
  trial.finish();
  if (failure.length > 0) process.exitCode = 1;
}

export function addProfileCommand(program: Command): void {
  const command = program
    .command("profile")
    .description("show where a function's fuel and memory go, by line and by function")
    .addOption(targetOption("the database (default: the first in udfc.json, or scylla)"))
    .option("-o, --out <file>", "the flame graph (default: <function>.cpuprofile)")
    .option("--json", "print the figures as one line of JSON");
  addRowOptions(addModuleOptions(command))
    .addHelpText(
      "after",
      examples(
        "udfc profile udfs.ts slugify --rows titles.csv",
        'udfc profile udfs.ts wordCount "one two three" --out words.cpuprofile',
      ),
    )
    .action(() => profileFunction(command));
}
