// What keeps code from being compiled: in the specialised form, or at all.
import { branchesFail } from "../diagnostics/catalogue/set-up.js";
import { type Diagnostic, packageNameOf } from "../diagnostics/diagnostic.js";

/** Thrown to give up the specialised form. The reason is a note for those who ask. */
export class NeedsGeneralForm extends Error {
  constructor(readonly reason: Diagnostic) {
    super(reason.message);
  }
}

/** A place in a package that cannot run in a database. A call that gets there fails. */
export interface Blocker {
  readonly diagnostic: Diagnostic;
  /** The names of the functions that lead to it, from the user's on. */
  readonly path: readonly string[];
}

const MOST_NOTES = 8;

function packageOf({ diagnostic }: Blocker): string {
  return packageNameOf(diagnostic.span?.source.path ?? "") ?? "a package";
}

function describePath({ path }: Blocker): string {
  const shown = path.length > 7 ? [...path.slice(0, 3), "…", ...path.slice(-3)] : path;
  return shown.join(" → ");
}

/** For a function that cannot end without getting to the blocker. */
export function blockerError(blocker: Blocker): Diagnostic {
  const name = packageOf(blocker);
  return {
    ...blocker.diagnostic,
    message: `in ${name}: ${blocker.diagnostic.message}`,
    help: `give ${name} the value that it would fetch, call another of its functions, or add \`@remote\` to run it in Node`,
    notes: [{ message: `reached by ${describePath(blocker)}` }],
  };
}

export function blockerWarnings(blockers: readonly Blocker[]): Diagnostic[] {
  if (blockers.length === 0) return [];
  const notes = blockers.slice(0, MOST_NOTES).map((blocker) => ({
    message: `${blocker.diagnostic.message}, by ${describePath(blocker)}`,
    span: blocker.diagnostic.span,
  }));
  return [{ ...branchesFail(blockers.length, [...new Set(blockers.map(packageOf))]), notes }];
}
