import { spawn } from "node:child_process";
import { basename } from "node:path";
import { createInterface } from "node:readline";
import { toolFailed } from "../diagnostics/catalogue/toolchain.js";
import { UdfcError } from "../diagnostics/diagnostic.js";

export interface ProcessOptions {
  readonly directory?: string;
  readonly environment?: Readonly<Record<string, string>>;
  /** Takes each line that the program prints, as it prints it. */
  readonly onLine?: (line: string) => void;
}

export interface ProcessResult {
  readonly succeeded: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs a program without a shell. A program that is missing is a failure, not an exception. */
export function attempt(
  program: string,
  parameters: readonly string[],
  options: ProcessOptions = {},
): Promise<ProcessResult> {
  return new Promise((resolve) => {
    const child = spawn(program, parameters, {
      cwd: options.directory,
      env: { ...process.env, ...options.environment },
      stdio: ["ignore", "pipe", "pipe"],
      windowsHide: true,
    });
    const { onLine } = options;
    if (onLine) {
      for (const input of [child.stdout, child.stderr])
        createInterface({ input }).on("line", onLine);
    }
    let stdout = "";
    let stderr = "";
    child.stdout.setEncoding("utf8").on("data", (text: string) => (stdout += text));
    child.stderr.setEncoding("utf8").on("data", (text: string) => (stderr += text));
    child.on("error", (cause) => resolve({ succeeded: false, stdout, stderr: cause.message }));
    child.on("close", (code) => resolve({ succeeded: code === 0, stdout, stderr }));
  });
}

export async function run(
  program: string,
  parameters: readonly string[],
  options: ProcessOptions = {},
): Promise<string> {
  const result = await attempt(program, parameters, options);
  if (!result.succeeded) throw new UdfcError(toolFailed(basename(program), result.stderr));
  return result.stdout;
}
