// Running the command line on files that a test sets up.
import { execFile } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { execute } from "../../src/cli/main.js";
import { packageRoot } from "../../src/package-root.js";

export const EXECUTABLE = join(packageRoot, "bin", "udfc.js");
export const WORD_COUNT = readFileSync(join(packageRoot, "examples/word-count/udfs.ts"), "utf8");
export const ADD = readFileSync(join(packageRoot, "examples/add/udfs.ts"), "utf8");

export interface Outcome {
  code: number;
  stdout: string;
  stderr: string;
}

/** A folder with these files, which lasts as long as the test. */
export function folderWith(files: Record<string, string | Uint8Array> = {}): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "udfc test-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function contentsOf(folder: string): Record<string, string> {
  const names = readdirSync(folder).sort();
  return Object.fromEntries(
    names.map((name) => [name, readFileSync(join(folder, name), "latin1")]),
  );
}

/** In this process, so that the compiler is loaded once for all tests. */
export async function udfc(folder: string, ...parameters: string[]): Promise<Outcome> {
  const outcome = { code: 0, stdout: "", stderr: "" };
  const [previous, { console }] = [process.cwd(), globalThis];
  const spies = (["stdout", "stderr"] as const).map((name) =>
    vi.spyOn(process[name], "write").mockImplementation((text) => {
      outcome[name] += String(text);
      return true;
    }),
  );
  process.chdir(folder);
  try {
    await execute(parameters);
    return { ...outcome, code: Number(process.exitCode ?? 0) };
  } finally {
    process.exitCode = undefined;
    process.chdir(previous);
    globalThis.console = console;
    for (const spy of spies) spy.mockRestore();
  }
}

export function spawned(
  [program, ...parameters]: string[],
  options: { cwd: string; env?: NodeJS.ProcessEnv; input?: string },
): Promise<Outcome> {
  return new Promise((resolve) => {
    const settings = { cwd: options.cwd, env: { ...process.env, ...options.env } };
    const child = execFile(program!, parameters, settings, (failure, stdout, stderr) =>
      resolve({ code: failure ? Number(failure.code ?? 1) : 0, stdout, stderr }),
    );
    child.stdin!.end(options.input);
  });
}
