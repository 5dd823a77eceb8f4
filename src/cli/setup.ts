import type { Command } from "commander";
import { examples } from "./options.js";
import { print, progress, styled } from "./terminal.js";

export function addSetupCommand(program: Command): void {
  program
    .command("setup")
    .description("get a Rust that builds Wasm: one that is installed, else rustup's, else Debian's")
    .option("--wasi", "also get wasm32-wasip1, for a @rust crate that needs it")
    .addHelpText("after", examples("udfc setup", "udfc setup --wasi"))
    .action(async ({ wasi }: { wasi?: boolean }) => {
      const { setup } = await import("../commands/setup.js");
      const version = await setup({ wasi, onProgress: progress });
      print(`${styled("Ready", "good")} to build Wasm with ${version}`);
    });
}
