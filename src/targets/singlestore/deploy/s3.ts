// The statements with which SingleStore reads from S3 itself.
import { UdfcError } from "../../../diagnostics/diagnostic.js";
import type { Column, S3Source, ServerSideLoad } from "../../contract/table.js";
import { quoteName, quoteText } from "../quoting.js";
import { columnClauses, fromHex, vectorCast } from "./columns.js";
import type { Session } from "./session.js";

const HIDDEN = "<hidden>";
/** A syntax error quotes a few characters of the statement, which may be part of a secret. */
const SHORTEST_FRAGMENT = 4;
const LINE_ENDS = { lf: String.raw`'\n'`, crlf: String.raw`'\r\n'` };

function sourceClauses({ path, link, config, credentials }: S3Source): string[] {
  if (link !== undefined) return [`LOAD DATA LINK ${quoteName(link)} ${quoteText(path)}`];
  return [
    `LOAD DATA S3 ${quoteText(path)}`,
    `CONFIG ${quoteText(JSON.stringify(config))}`,
    `CREDENTIALS ${quoteText(JSON.stringify(credentials))}`,
  ];
}

function binaryFormatClauses(columns: readonly Column[], { format }: S3Source): string[] {
  const toVector = (column: Column, variable: string): string | undefined => {
    const cast = vectorCast(column);
    return cast && `${variable} :> BLOB${cast}`;
  };
  const mapping = columnClauses(columns, toVector, ({ name }) => ` <- ${quoteName(name)}`);
  return [`FORMAT ${format.toUpperCase()}`, mapping];
}

function textFormatClauses(columns: readonly Column[], source: S3Source): string[] {
  const { delimiter = source.format === "tsv" ? "\t" : ",", quote = '"', nullText } = source;
  const toVector = (column: Column, variable: string): string | undefined => {
    if (column.type?.kind !== "vector") return undefined;
    if (source.hexVectors) return fromHex(column, `TRIM(${variable})`);
    // A VECTOR column reads a JSON array by itself; a blob needs it packed.
    return vectorCast(column) ? undefined : `JSON_ARRAY_PACK_${column.type.element}(${variable})`;
  };
  // The server's defaults would take a backslash for an escape, and might not read UTF-8.
  const { escape = "", lineEnd = "lf" } = source;
  return [
    "CHARACTER SET utf8mb4",
    `FIELDS TERMINATED BY ${quoteText(delimiter)} OPTIONALLY ENCLOSED BY ${quoteText(quote)} ESCAPED BY ${quoteText(escape)}`,
    `LINES TERMINATED BY ${LINE_ENDS[lineEnd]}`,
    ...(nullText === undefined ? [] : [`NULL DEFINED BY ${quoteText(nullText)}`]),
    ...(source.header ? ["IGNORE 1 LINES"] : []),
    columnClauses(columns, toVector),
  ];
}

export function s3Statements(
  table: string,
  columns: readonly Column[],
  source: S3Source,
): string[] {
  const isText = source.format === "csv" || source.format === "tsv";
  const load = [
    ...sourceClauses(source),
    `INTO TABLE ${quoteName(table)}`,
    ...(isText ? textFormatClauses : binaryFormatClauses)(columns, source),
  ].join("\n");
  if (source.pipeline === undefined) return [load];
  const pipeline = quoteName(source.pipeline);
  return [`CREATE PIPELINE ${pipeline} AS\n${load}`, `START PIPELINE ${pipeline}`];
}

/** Stars out every stretch of the text that is also part of a secret. */
export function hideSecrets(text: string, secrets: readonly string[]): string {
  const shown = text.split("");
  for (let start = 0; start + SHORTEST_FRAGMENT <= text.length; start++) {
    const fragment = text.slice(start, start + SHORTEST_FRAGMENT);
    if (secrets.some((secret) => secret.includes(fragment))) {
      shown.fill("*", start, start + SHORTEST_FRAGMENT);
    }
  }
  return shown.join("");
}

export function loadFromS3(
  session: Pick<Session, "run">,
  table: string,
  columns: readonly Column[],
  source: S3Source,
): ServerSideLoad {
  const credentials = Object.fromEntries(
    Object.keys(source.credentials).map((key) => [key, HIDDEN]),
  );
  const secrets = Object.values(source.credentials);
  return {
    statements: s3Statements(table, columns, { ...source, credentials }),
    async run() {
      try {
        let rows = 0;
        for (const statement of s3Statements(table, columns, source)) {
          rows += (await session.run(statement)).affectedRows;
        }
        return source.pipeline === undefined ? rows : undefined;
      } catch (cause) {
        if (!(cause instanceof UdfcError)) throw cause;
        throw new UdfcError(
          cause.diagnostics.map((one) => ({ ...one, message: hideSecrets(one.message, secrets) })),
        );
      }
    },
  };
}
