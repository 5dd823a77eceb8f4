// The commands that talk to a server. Each loads the compiler and its driver only when it runs.
import type { Command } from "commander";
import { addDeployCommand } from "./deploy.js";
import { addDropCommand } from "./drop.js";
import { addExportCommand } from "./export.js";
import { addLoadCommand } from "./load.js";
import { addPipelineCommand } from "./pipeline.js";
import { addPullCommand } from "./pull.js";
import { addStatusCommand } from "./status.js";

export function addDatabaseCommands(program: Command): void {
  addDeployCommand(program);
  addStatusCommand(program);
  addDropCommand(program);
  addPullCommand(program);
  addLoadCommand(program);
  addExportCommand(program);
  addPipelineCommand(program);
}
