import type { Command } from "commander";
import { examples } from "./options.js";
import { print, progress } from "./terminal.js";

export function addInitCommand(program: Command): void {
  program
    .command("init")
    .description("start a project with a function, its test and a configuration")
    .argument("[folder]", "where to make it", ".")
    .addHelpText("after", examples("udfc init", "udfc init my-udfs"))
    .action(async (folder: string) => {
      const { init } = await import("../commands/init/index.js");
      const { created, kept } = init(folder);
      for (const name of created) print(`created ${name}`);
      for (const name of kept) print(`kept    ${name}, which was there`);
      const test = kept.includes("package.json")
        ? "npm install --save-dev vitest && npx vitest run"
        : "npm install && npm test";
      progress(`\nNext${folder === "." ? "" : `, in ${folder}`}:\n  udfc build\n  ${test}`);
    });
}
