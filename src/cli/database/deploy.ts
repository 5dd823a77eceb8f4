import type { Command } from "commander";
import type { DeployOptions } from "../../commands/deploy/index.js";
import { examples } from "../options.js";
import { addProjectOptions, printOutcome, projectFrom, SHOW_PLAN } from "./plan.js";

export function addDeployCommand(program: Command): void {
  const command = program
    .command("deploy")
    .description("compile, and make the changes that a server needs")
    .option("--dry-run", "show the plan, and change nothing")
    .option("--prune", "also drop what udfc made and these sources no longer have")
    .option("--force", "replace or prune functions that udfc did not make");
  addProjectOptions(command)
    .addHelpText(
      "after",
      examples(
        "udfc deploy udfs.ts --url scylla://me@localhost/shop",
        "udfc deploy --url singlestore://admin@db.example.com/shop --ca bundle.pem",
        "UDFC_PASSWORD=... udfc deploy --env production --dry-run",
      ),
    )
    .action(async () => {
      const { dryRun, prune, force } = command.opts<DeployOptions>();
      const options = { ...projectFrom(command), ...SHOW_PLAN, dryRun, prune, force };
      const { deploy } = await import("../../commands/deploy/index.js");
      printOutcome(await deploy(options), dryRun);
    });
}
