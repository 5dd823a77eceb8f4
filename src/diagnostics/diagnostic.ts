export interface SourceText {
  readonly path: string;
  readonly text: string;
  /** Who wrote the file. It decides where errors point and whether module state may change. */
  readonly origin: "user" | "package" | "prelude";
}

/** A range of UTF-16 offsets in a source file. */
export interface Span {
  readonly source: SourceText;
  readonly start: number;
  readonly end: number;
}

export interface Note {
  readonly message: string;
  readonly span?: Span;
}

export interface Diagnostic {
  /** Stable across releases, such as `U0203`. */
  readonly code: string;
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly help?: string;
  readonly span?: Span;
  readonly notes?: readonly Note[];
}

/** A failure that the user can act on. It is shown without a stack trace. */
export class UdfcError extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: Diagnostic | readonly Diagnostic[]) {
    const all: readonly Diagnostic[] = "code" in diagnostics ? [diagnostics] : diagnostics;
    super(all.map((diagnostic) => diagnostic.message).join("\n"));
    this.name = "UdfcError";
    this.diagnostics = all;
  }
}

export function error(code: string, message: string, help?: string): Diagnostic {
  return { code, severity: "error", message, help };
}

export function warning(code: string, message: string, help?: string): Diagnostic {
  return { code, severity: "warning", message, help };
}

export function at(span: Span | undefined, diagnostic: Diagnostic): Diagnostic {
  return { ...diagnostic, span };
}

/** One-based, as editors count. */
export function lineAndColumn(span: Span): { line: number; column: number } {
  const before = span.source.text.slice(0, span.start);
  return { line: before.split("\n").length, column: span.start - before.lastIndexOf("\n") };
}

/** Drops repeats, which arise when several functions reach one helper, and sorts by position. */
export function inSourceOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const unique = new Map<string, Diagnostic>();
  for (const diagnostic of diagnostics) {
    const { span, code, message } = diagnostic;
    const key = JSON.stringify([span?.source.path, span?.start, code, message]);
    if (!unique.has(key)) unique.set(key, diagnostic);
  }
  return [...unique.values()].sort(
    (left, right) =>
      (left.span?.source.path ?? "").localeCompare(right.span?.source.path ?? "") ||
      (left.span?.start ?? 0) - (right.span?.start ?? 0),
  );
}

/** For lookups that cannot miss unless udfc itself is wrong. */
export function required<Value>(value: Value | undefined, what: string): Value {
  if (value === undefined) throw new Error(`expected ${what}`);
  return value;
}

/** The innermost package that a file belongs to. */
export function packageNameOf(path: string): string | undefined {
  return /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1];
}
