// The `udfc` command. Each subcommand loads what it needs only when it runs, so that start-up is quick.
import { Command, CommanderError } from "commander";
import { readOwnPackage } from "../workspace/package.js";
import { addBuildCommand } from "./build.js";
import { addCheckCommand } from "./check.js";
import { addDatabaseCommands } from "./database/index.js";
import { addDoctorCommand } from "./doctor.js";
import { addInitCommand } from "./init.js";
import { examples } from "./options.js";
import { addProfileCommand } from "./profile.js";
import { addRunCommand } from "./run.js";
import { addServeCommand } from "./serve.js";
import { addSetupCommand } from "./setup.js";
import { explain, report } from "./terminal.js";
import { addTypesCommand } from "./types.js";

const FAILED = 1;
const WRONG_USAGE = 2;

const COMMANDS = [
  addInitCommand,
  addCheckCommand,
  addBuildCommand,
  addRunCommand,
  addProfileCommand,
  addDatabaseCommands,
  addServeCommand,
  addTypesCommand,
  addSetupCommand,
  addDoctorCommand,
];

export function createProgram(): Command {
  const { version, description } = readOwnPackage();
  const program = new Command("udfc")
    .description(description)
    .version(version)
    .exitOverride()
    .showHelpAfterError("Add --help to see the options and some examples.")
    .addHelpText(
      "after",
      examples(
        "udfc init my-udfs",
        'udfc run udfs.ts wordCount "one two three"',
        "udfc build udfs.ts --target scylla",
      ),
    );
  for (const addCommand of COMMANDS) addCommand(program);
  return program;
}

/** Runs one command line, and sets the exit code. */
export async function execute(parameters: readonly string[]): Promise<void> {
  try {
    await createProgram().parseAsync(parameters, { from: "user" });
  } catch (cause) {
    if (cause instanceof CommanderError) {
      process.exitCode = cause.exitCode === 0 ? 0 : WRONG_USAGE;
      return;
    }
    report(explain(cause));
    process.exitCode = FAILED;
  }
}

export async function main(parameters: readonly string[]): Promise<void> {
  process.stdout.on("error", (cause: NodeJS.ErrnoException) => {
    // A reader such as `head` has seen all that it wants.
    if (cause.code === "EPIPE") process.exit();
    report(explain(cause));
    process.exit(FAILED);
  });
  await execute(parameters);
}
