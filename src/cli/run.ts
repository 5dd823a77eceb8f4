import { Console } from "node:console";
import { once } from "node:events";
import type { Command } from "commander";
import type { CallCost } from "../commands/run/index.js";
import { ROWS_FAILED } from "../diagnostics/catalogue/tables.js";
import { UdfcError } from "../diagnostics/diagnostic.js";
import type { TargetName } from "../targets/contract/target.js";
import { startOptimiser } from "../toolchain/optimise.js";
import { addModuleOptions, examples, settingsFrom, targetOption } from "./options.js";
import { addRowOptions, trialFrom } from "./row-options.js";
import { alignColumns, progress, report } from "./terminal.js";

interface Flags {
  readonly target?: TargetName;
  readonly stats?: boolean;
}

/** The costs of all calls, for `--stats`. */
class Costs {
  private calls = 0;
  private fuel = 0;
  private pages = 0;
  private milliseconds = 0;
  private limits: CallCost["limits"] | undefined;

  add({ fuel = 0, pages, milliseconds, limits }: CallCost): void {
    this.calls++;
    this.fuel = Math.max(this.fuel, fuel);
    this.pages = Math.max(this.pages, pages);
    this.milliseconds += milliseconds;
    this.limits = limits;
  }

  describe(): string[] {
    const { calls, limits } = this;
    if (!limits) return ["No Wasm module was called."];
    const count = (value: number): string => value.toLocaleString("en-US");
    const most = calls > 1 ? " at most" : "";
    const fuelLimit = limits.serverCountsFuel
      ? `the server allows ${count(limits.fuel)}`
      : "the server sets no limit";
    const reuse =
      limits.reusedPages === undefined ? "" : `, and reuses up to ${limits.reusedPages}`;
    const time = `${(this.milliseconds / calls).toPrecision(3)} ms`;
    return alignColumns([
      ["calls", count(calls)],
      ["fuel", count(this.fuel) + most, fuelLimit],
      ["pages", count(this.pages) + most, `the server allows ${count(limits.pages)}${reuse}`],
      ["time", calls > 1 ? `${time} a call` : time, "in Node, with encoding and fuel counting"],
    ]);
  }
}

async function runFunction(command: Command): Promise<void> {
  const trial = trialFrom(command);
  const { target, stats = trial.table !== undefined } = command.opts<Flags>();
  const settings = settingsFrom(command, target);
  const { run } = await import("../commands/run/index.js");
  // A `@remote` function runs in this process, and what it logs is not a result.
  globalThis.console = new Console(process.stderr);
  const costs = new Costs();
  const results = run({
    ...settings,
    ...trial,
    target,
    onStart: startOptimiser,
    // Printing costs fuel that a deployed module would not spend.
    onLog: stats ? undefined : progress,
    onCall: stats ? (cost): void => costs.add(cost) : undefined,
  });
  try {
    for await (const { json } of results) {
      if (!process.stdout.write(`${json}\n`)) await once(process.stdout, "drain");
    }
  } catch (cause) {
    // The rows of a table that failed come before the costs of all its rows.
    if (!(cause instanceof UdfcError) || cause.diagnostics.at(-1)?.code !== ROWS_FAILED)
      throw cause;
    report(cause.diagnostics);
    process.exitCode = 1;
  }
  if (stats) progress(costs.describe().join("\n"));
  trial.finish();
}

export function addRunCommand(program: Command): void {
  const command = program
    .command("run")
    .description("compile one function and call it as its database would, with no database")
    .addOption(targetOption("the database (default: the first in udfc.json, or scylla)"))
    .option("--stats", "show fuel, memory and time beside the server's limits");
  addRowOptions(addModuleOptions(command))
    .addHelpText(
      "after",
      examples(
        'udfc run udfs.ts wordCount "one two three"',
        'udfc run udfs.ts join_with_commas \'["a","b"]\' --target singlestore --stats',
        "udfc run mean --rows prices.csv",
        "udfc run slugify --env staging --table posts --columns title --limit 1000",
      ),
    )
    .action(() => runFunction(command));
}
