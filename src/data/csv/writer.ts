// Deciding from a file's signs whether its backslashes are escapes, and whose.
import {
  ambiguousEscapes,
  dialectDetected,
  layersGuessed,
} from "../../diagnostics/catalogue/data.js";
import { UdfcError } from "../../diagnostics/diagnostic.js";
import type { DialectName, ReadOptions } from "../options.js";
import type { Sighting, Sign, Signs } from "./survey.js";

export interface Evidence {
  readonly file: string;
  readonly signs: Signs;
  readonly delimiter: string;
  /** Whether its lines end in CRLF, as cqlsh's do. */
  readonly isCrlf: boolean;
  /** Whether it starts with a byte-order mark. */
  readonly isMarked: boolean;
}

const ESCAPES: readonly Sign[] = ["pair", "letter", "zero", "separator", "quote", "quoteOrEnd"];

function firstEscape(signs: Signs): Sighting | undefined {
  const escape = [...signs].find(([sign]) => ESCAPES.includes(sign) || sign === "path");
  return escape?.[1] ?? signs.get("null");
}

/** Whether no writer of escapes could have made the file, or nothing suggests that one did. */
export function isPlain({ signs, delimiter }: Pick<Evidence, "signs" | "delimiter">): boolean {
  const has = (...wanted: Sign[]): boolean => wanted.some((sign) => signs.has(sign));
  const isTabs = delimiter === "\t";
  if (has("stray")) return true;
  if (has("innerQuote") && has("quote", "quoteOrEnd")) return true;
  if (has("doubledQuote") && !has("null", "separator")) return true;
  const doublesQuotes = has("innerQuote") && has("openingQuote");
  if (doublesQuotes && !isTabs && !has("separator", "null")) return true;
  if (has("pair", "separator", "quote", "quoteOrEnd")) return false;
  // With tabs, `\N` is a database's, for which an empty cell is text and a quote a character.
  if (has("null"))
    return !has("letter", "zero") && (!isTabs || (has("doubledQuote") && !has("path")));
  // With commas, a lone `\n` is far more often text. Postgres writes tabs unless told otherwise.
  return !isTabs || !has("letter", "zero");
}

/** One sign could be chance. A quote within a cell cannot, since a plain file would double it. */
function likelyWriter({ signs, delimiter, isCrlf }: Evidence): DialectName | undefined {
  const has = (...wanted: Sign[]): boolean => wanted.some((sign) => signs.has(sign));
  const isMysql = has("zero", "separator");
  if (has("quote")) return isCrlf && !isMysql && !has("null") ? "cqlsh" : "mysql";
  const isOnlyNull = !has(...ESCAPES, "path");
  if (isOnlyNull) return "mysql";
  const telling: Sign[] = ["null", "pair", "separator", "zero", "letter"];
  if (telling.filter((sign) => has(sign)).length < 2 || has("doubledQuote")) return undefined;
  if (delimiter === "\t") return has("letter") && !isMysql ? "postgres" : "mysql";
  return has("null") && !has("letter", "path") ? "mysql" : undefined;
}

/** cqlsh escapes text for display, and from Python 3.10 its CSV writer escapes that again. */
function cqlshOf({ file, signs }: Evidence, { warn }: ReadOptions): DialectName {
  if (signs.has("oneLayer")) return "cqlsh-once";
  const path = signs.get("pairInPath");
  if (!path || signs.has("fourfold")) return "cqlsh";
  if (signs.has("pairAndLetter")) return "cqlsh";
  warn?.(layersGuessed({ file, line: path.line }, path.text));
  return "cqlsh-once";
}

/** `csv` if backslashes are themselves. */
export function decideWriter(evidence: Evidence, options: ReadOptions): DialectName {
  const { dialect, warn } = options;
  const { file, signs, delimiter } = evidence;
  if (dialect === "cqlsh") return cqlshOf(evidence, options);
  if (dialect === "postgres") {
    // Its CSV format has no escapes, and no `\N`.
    const isText = delimiter === "\t" || signs.has("null") || signs.has("separator");
    return isText ? "postgres" : "csv";
  }
  if (dialect !== undefined) return dialect;
  const first = firstEscape(signs);
  // No database writes a byte-order mark, though an editor may have added one to a dump.
  if (!first || isPlain(evidence) || (evidence.isMarked && !signs.has("quote"))) return "csv";
  const place = { file, line: first.line };
  const likely = likelyWriter(evidence);
  if (!likely) throw new UdfcError(ambiguousEscapes(place, first.text));
  warn?.(dialectDetected(place, first.text, likely));
  return likely === "cqlsh" ? cqlshOf(evidence, options) : likely;
}

/** For the rest of a pipe, of which only the start could be surveyed before its first row. */
export function checkStillPlain(evidence: Evidence): void {
  const first = firstEscape(evidence.signs);
  const hasEscapes = [...ESCAPES, "path" as const].some((sign) => evidence.signs.has(sign));
  if (!first || !hasEscapes || isPlain(evidence) || evidence.isMarked) return;
  throw new UdfcError(ambiguousEscapes({ file: evidence.file, line: first.line }, first.text));
}
