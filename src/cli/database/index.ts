// The commands that talk to a server. Each loads the compiler and its driver only when it runs.
import type { Command } from "commander";
import { addDeployCommand } from "./deploy.js";
import { addDropCommand } from "./drop.js";
import { addLoadCommand } from "./load.js";
import { addStatusCommand } from "./status.js";

export function addDatabaseCommands(program: Command): void {
  addDeployCommand(program);
  addStatusCommand(program);
  addDropCommand(program);
  addLoadCommand(program);
}
