import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";
import { UdfcError } from "../../src/diagnostics/diagnostic.js";
import { renderDiagnostic } from "../../src/diagnostics/render.js";

const UDFC = fileURLToPath(new URL("../../bin/udfc.js", import.meta.url));

/** What the user would read when this fails. It is an error for it to succeed. */
export async function failureOf(action: () => unknown): Promise<string> {
  try {
    await action();
  } catch (cause) {
    if (!(cause instanceof UdfcError)) throw cause;
    return cause.diagnostics.map((diagnostic) => renderDiagnostic(diagnostic)).join("\n");
  }
  throw new Error("expected a failure");
}

/** Gives a function that writes a file in a temporary folder, and gives its path. */
export function temporaryFiles(): (name: string, content: string | Uint8Array) => string {
  const directory = mkdtempSync(join(tmpdir(), "udfc-deploy-"));
  afterAll(() => rmSync(directory, { recursive: true, force: true }));
  return (name, content) => {
    writeFileSync(join(directory, name), content);
    return join(directory, name);
  };
}

export function udfc(
  parameters: readonly string[],
  variables: NodeJS.ProcessEnv = {},
  input = "",
): Promise<{ code: number | null; stdout: string; stderr: string }> {
  const env = { ...process.env, UDFC_URL: undefined, UDFC_PASSWORD: undefined, ...variables };
  return new Promise((resolve) => {
    const child = execFile(process.execPath, [UDFC, ...parameters], { env }, (_, stdout, stderr) =>
      resolve({ code: child.exitCode, stdout, stderr }),
    );
    child.stdin?.end(input);
  });
}
