// Results go to stdout, and progress and diagnostics to stderr.
import { compilerBug, systemFailure } from "../diagnostics/catalogue/toolchain.js";
import { type Diagnostic, UdfcError } from "../diagnostics/diagnostic.js";
import { paint, renderDiagnostic, type Style } from "../diagnostics/render.js";

function hasColour(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && !process.env["NO_COLOR"] && process.env["TERM"] !== "dumb";
}

/** Text for stdout. */
export function styled(text: string, style: Style): string {
  return paint(text, style, { colour: hasColour(process.stdout) });
}

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** For `--json`. The version changes only when a key changes its meaning or goes. */
export function printJson(value: object): void {
  print(JSON.stringify({ version: 1, ...value }));
}

export function progress(message: string): void {
  process.stderr.write(`${message}\n`);
}

export function report(diagnostics: readonly Diagnostic[]): void {
  const options = { colour: hasColour(process.stderr) };
  const rendered = diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, options));
  if (rendered.length > 0) progress(rendered.join("\n\n"));
}

/** Any failure as diagnostics. A stack trace is shown only under `UDFC_DEBUG`. */
export function explain(cause: unknown): readonly Diagnostic[] {
  if (cause instanceof UdfcError) return cause.diagnostics;
  if (!(cause instanceof Error)) return [compilerBug(String(cause))];
  if ("syscall" in cause) return [systemFailure(cause.message)];
  return [compilerBug((process.env["UDFC_DEBUG"] && cause.stack) || cause.message)];
}

/** Pads each column but the last. */
export function alignColumns(rows: readonly (readonly string[])[]): string[] {
  const widthOf = (column: number): number =>
    Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) =>
    row
      .map((cell, column) => (column < row.length - 1 ? cell.padEnd(widthOf(column)) : cell))
      .join("  "),
  );
}
