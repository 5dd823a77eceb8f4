import { relative } from "node:path";
import { type Diagnostic, lineAndColumn, type Span } from "./diagnostic.js";

/** `file:line:column`, with the file relative to the working folder. */
export function describePosition(span: Span): string {
  const { line, column } = lineAndColumn(span);
  return `${relative(".", span.source.path)}:${line}:${column}`;
}

export function renderDiagnostic(diagnostic: Diagnostic): string {
  const { span } = diagnostic;
  const gutter = " ".repeat(span ? String(lineAndColumn(span).line).length : 2);
  const lines = [`${diagnostic.severity}[${diagnostic.code}]: ${diagnostic.message}`];
  if (span) lines.push(...renderFrame(span, gutter));
  for (const note of diagnostic.notes ?? []) {
    const place = note.span ? ` (${describePosition(note.span)})` : "";
    lines.push(`${gutter}= ${note.message}${place}`);
  }
  if (diagnostic.help) lines.push(`${gutter}= help: ${diagnostic.help}`);
  return lines.join("\n");
}

function renderFrame(span: Span, gutter: string): string[] {
  const { line, column } = lineAndColumn(span);
  const text = (span.source.text.split("\n")[line - 1] ?? "").trimEnd();
  // Tabs stay tabs, so that the carets line up at any tab width.
  const indent = text.slice(0, column - 1).replace(/[^\t]/g, " ");
  const width = Math.max(1, Math.min(span.end - span.start, text.length - indent.length));
  return [
    `${gutter}┌─ ${describePosition(span)}`,
    `${line}│ ${text}`,
    `${gutter}│ ${indent}${"^".repeat(width)}`,
  ];
}
