// How udfc knows its own functions on SingleStore. Nothing promises that the server gives back a
// Wasm module, its export's name or a comment, but it does give back the body of an SQL function.
// So each UDF has one tiny SQL function beside it, whose body lists the UDF's objects.
// This is a stored format; docs/deploying.md describes it.
import { createHash } from "node:crypto";
import { required } from "../../../diagnostics/diagnostic.js";
import { markWord, readMarkWord } from "../../contract/database.js";
import type { Statement } from "../../contract/target.js";
import { qualifiedName, quoteName } from "../quoting.js";

export const MARK_PREFIX = "udfc_mark_";
/** In place of a digest that is not known. */
export const UNKNOWN = "-";

const LONGEST_NAME = 64;

export interface MarkEntry {
  readonly name: string;
  /** The digest of its statement. It is `UNKNOWN` from just before that runs until just after. */
  readonly definition: string;
  /** The digest of its statement up to the body. */
  readonly shape: string;
  /** The digest of what `SHOW CREATE` gave afterwards, which reveals a later change by hand. */
  readonly witness: string;
}

export interface Mark {
  /** The UDF. */
  readonly owner: string;
  readonly entries: readonly MarkEntry[];
}

export function digest(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}

/** A mark's own name ignores case, but two table functions may differ only in that. */
export function markName(owner: string): string {
  const name = `${MARK_PREFIX}${owner}`;
  const isPlain = name.length <= LONGEST_NAME && name === name.toLowerCase();
  return isPlain ? name : `${MARK_PREFIX}${digest(owner)}`;
}

/** Whether it lies where udfc 0.1 put the mark of a name with a capital letter. */
export function isFormerMarkName(name: string, owner: string): boolean {
  const former = `${MARK_PREFIX}${owner}`;
  return former !== markName(owner) && former.toLowerCase() === name.toLowerCase();
}

export function ownerOf(statement: Statement): string {
  return required(statement.owners[0], "a statement's owner");
}

/** The same whether or not the statement was built for a named database. */
export function entryFor(statement: Statement, schema: string | undefined): MarkEntry {
  const qualifier = schema === undefined ? "" : `${quoteName(schema)}.`;
  const text = statement.text.replaceAll(qualifier, "").replace(/^CREATE\s+(OR REPLACE\s+)?/, "");
  // With `WITH WIT` the signature is not in the head, so the parts count as well.
  const head = /^.*?\sAS\s+\w+/s.exec(text)?.[0] ?? text;
  return {
    name: statement.name,
    definition: digest(text),
    shape: digest(JSON.stringify([head, statement.parts, statement.resultType])),
    witness: UNKNOWN,
  };
}

/** A restore or a new administrator changes the definer, and nothing that matters. */
export function witnessOf(shown: string | undefined): string {
  return shown === undefined ? UNKNOWN : digest(shown.replace(/\s*DEFINER\s*=\s*\S+/, ""));
}

export function markText(mark: Mark, schema?: string): string {
  const entries = mark.entries.map(({ name, definition, shape, witness }) =>
    [markWord(name), definition, shape, witness].join(":"),
  );
  const name = qualifiedName(markName(mark.owner), schema);
  const value = ["udfc:1", markWord(mark.owner), ...entries].join(" ");
  return `CREATE OR REPLACE FUNCTION ${name}() RETURNS TEXT AS BEGIN RETURN '${value}'; END`;
}

/** For the end of a script, so that what is run by hand counts as udfc's. */
export function markTexts(statements: readonly Statement[], schema?: string): string[] {
  return [...new Set(statements.map(ownerOf))].map((owner) => {
    const own = statements.filter((statement) => ownerOf(statement) === owner);
    const entries = own.map((statement) => entryFor(statement, schema));
    return markText({ owner, entries }, schema);
  });
}

/** Reads what `SHOW CREATE FUNCTION` gave. A mark of another version counts as none. */
export function parseMark(shown: string): Mark | undefined {
  const [ownerWord, ...words] = /'udfc:1 ([^']+)'/.exec(shown)?.[1]?.split(" ") ?? [];
  const owner = ownerWord && readMarkWord(ownerWord);
  if (!owner) return undefined;
  const entries: MarkEntry[] = [];
  for (const word of words) {
    const [nameWord = "", definition, shape, witness] = word.split(":");
    const name = readMarkWord(nameWord);
    if (!name || !definition || !shape || !witness) return undefined;
    entries.push({ name, definition, shape, witness });
  }
  return { owner, entries };
}
