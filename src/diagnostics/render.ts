import { relative } from "node:path";
import { type Diagnostic, lineAndColumn, type Span } from "./diagnostic.js";

export interface RenderOptions {
  readonly colour?: boolean;
}

/** A diagnostic as `--json` prints it. */
export interface PlainDiagnostic extends Partial<Position> {
  readonly code: string;
  readonly severity: Diagnostic["severity"];
  readonly message: string;
  readonly help: string | undefined;
  readonly notes: readonly ({ readonly message: string } & Partial<Position>)[];
}

export interface Position {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

const STYLES = { error: "1;31", warning: "1;33", frame: "34", bold: "1", good: "32" };
export type Style = keyof typeof STYLES;

/** A minified line is cut to this many characters around the error. */
const WIDEST_FRAME = 160;

export function paint(text: string, style: Style, { colour }: RenderOptions): string {
  return colour ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
}

/** A path as a message shows it: from the working folder, unless it is outside. */
export function displayPath(path: string): string {
  const near = relative(".", path) || ".";
  return near.startsWith("..") ? path : near;
}

/** A system error's words, without its code and call: "no such file or directory". */
export function reasonOf(cause: unknown): string {
  const message = cause instanceof Error ? cause.message : String(cause);
  return /^E[A-Z]+: (.*?), \w+/.exec(message)?.[1] ?? message;
}

export function positionOf(span: Span): Position {
  return { file: displayPath(span.source.path), ...lineAndColumn(span) };
}

/** `file:line:column`. */
export function describePosition(span: Span): string {
  const { file, line, column } = positionOf(span);
  return `${file}:${line}:${column}`;
}

export function plainDiagnostic(diagnostic: Diagnostic): PlainDiagnostic {
  const { code, severity, message, help, span } = diagnostic;
  const notes = (diagnostic.notes ?? []).map((note) => ({
    message: note.message,
    ...(note.span && positionOf(note.span)),
  }));
  return { code, severity, message, help, ...(span && positionOf(span)), notes };
}

/** Text from a file or a row must not be able to drive the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\ufffd");
}

export function renderDiagnostic(diagnostic: Diagnostic, options: RenderOptions = {}): string {
  const { span, severity } = diagnostic;
  const gutter = " ".repeat(span ? String(lineAndColumn(span).line).length : 2);
  const bullet = gutter + paint("=", "frame", options);
  const lines = [
    paint(`${severity}[${diagnostic.code}]`, severity, options) +
      paint(`: ${printable(diagnostic.message)}`, "bold", options),
  ];
  if (span) {
    const { text, indent, carets } = frameOf(span);
    lines.push(
      `${paint(`${gutter}┌─`, "frame", options)} ${describePosition(span)}`,
      `${paint(`${lineAndColumn(span).line}│`, "frame", options)} ${printable(text)}`,
      `${paint(`${gutter}│`, "frame", options)} ${indent}${paint(carets, severity, options)}`,
    );
  }
  for (const note of diagnostic.notes ?? []) {
    const place = note.span ? ` (${describePosition(note.span)})` : "";
    lines.push(`${bullet} ${printable(note.message)}${place}`);
  }
  if (diagnostic.help) lines.push(`${bullet} help: ${diagnostic.help}`);
  return lines.join("\n");
}

function frameOf(span: Span): { text: string; indent: string; carets: string } {
  const { line, column } = lineAndColumn(span);
  const whole = (span.source.text.split("\n")[line - 1] ?? "").trimEnd();
  const from = whole.length > WIDEST_FRAME ? Math.max(0, column - 1 - WIDEST_FRAME / 2) : 0;
  const text = whole.slice(from, from + WIDEST_FRAME);
  // Tabs stay tabs, so that the carets line up at any tab width.
  const indent = text.slice(0, column - 1 - from).replace(/[^\t]/g, " ");
  const width = Math.max(1, Math.min(span.end - span.start, text.length - indent.length));
  return { text, indent, carets: "^".repeat(width) };
}
