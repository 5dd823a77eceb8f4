// The statements with which SingleStore reads from S3 and writes to it.
import { UdfcError } from "../../../../diagnostics/diagnostic.js";
import type {
  Column,
  PipelineAction,
  S3Location,
  S3Source,
  S3Target,
  ServerSideJob,
} from "../../../contract/table.js";
import { quoteName, quoteText } from "../../quoting.js";
import { columnClauses, fromHex, isBinary, packedTerm, vectorCast } from "./columns.js";
import type { Session } from "../session.js";

const HIDDEN = "<hidden>";
/** A syntax error quotes a few characters of the statement, which may be part of a secret. */
const SHORTEST_FRAGMENT = 4;
const LINE_ENDS = { lf: String.raw`'\n'`, crlf: String.raw`'\r\n'` };

function locationClauses(lead: string, { path, link, config, credentials }: S3Location): string[] {
  if (link !== undefined) return [`${lead} LINK ${quoteName(link)} ${quoteText(path)}`];
  return [
    `${lead} S3 ${quoteText(path)}`,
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

function loadStatements(table: string, columns: readonly Column[], source: S3Source): string[] {
  const isText = source.format === "csv" || source.format === "tsv";
  const load = [
    ...locationClauses("LOAD DATA", source),
    `INTO TABLE ${quoteName(table)}`,
    ...(isText ? textFormatClauses : binaryFormatClauses)(columns, source),
  ].join("\n");
  if (source.pipeline === undefined) return [load];
  const { pipeline, replace, foreground } = source;
  return [
    `CREATE ${replace ? "OR REPLACE " : ""}PIPELINE ${quoteName(pipeline)} AS\n${load}`,
    ...(replace && foreground ? [pipelineText(pipeline, "stop")] : []),
    replace || foreground
      ? pipelineText(pipeline, foreground ? "foreground" : "start")
      : `START PIPELINE ${quoteName(pipeline)}`,
  ];
}

export function pipelineText(name: string, action: PipelineAction): string {
  const pipeline = quoteName(name);
  return {
    start: `START PIPELINE IF NOT RUNNING ${pipeline}`,
    foreground: `START PIPELINE ${pipeline} FOREGROUND`,
    stop: `STOP PIPELINE IF RUNNING ${pipeline}`,
    drop: `DROP PIPELINE ${pipeline}`,
  }[action];
}

function exportedTerm(column: Column, { format, vectors }: S3Target): string {
  const { name, type } = column;
  const packed = packedTerm(column);
  const isText = format !== "parquet";
  let term = packed;
  if (type?.kind === "vector" && vectors === "json")
    term = `JSON_ARRAY_UNPACK_${type.element}(${packed})`;
  else if (type?.kind === "vector" && vectors === "hex") term = `HEX(${packed})`;
  else if (isText && isBinary(column)) term = `CONCAT('0x', HEX(${packed}))`;
  return term === quoteName(name) ? term : `${term} AS ${quoteName(name)}`;
}

/** Text is escaped as the server does by default, which `--dialect mysql` reads. */
function exportText(table: string, columns: readonly Column[], target: S3Target): string {
  const delimiter = target.format === "tsv" ? String.raw`'\t'` : "','";
  const fields = String.raw`FIELDS TERMINATED BY ${delimiter} OPTIONALLY ENCLOSED BY '"' ESCAPED BY '\\'`;
  return [
    `SELECT ${columns.map((column) => exportedTerm(column, target)).join(", ")}`,
    `FROM ${quoteName(table)}${target.limit === undefined ? "" : ` LIMIT ${target.limit}`}`,
    ...locationClauses("INTO", target),
    ...(target.format === "parquet"
      ? ["FORMAT PARQUET"]
      : [fields, `LINES TERMINATED BY ${LINE_ENDS.lf}`]),
  ].join("\n");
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

function jobOf<Location extends S3Location>(
  session: Pick<Session, "run">,
  location: Location,
  statementsFor: (location: Location) => string[],
  countsRows: boolean,
): ServerSideJob {
  const credentials = Object.fromEntries(
    Object.keys(location.credentials).map((key) => [key, HIDDEN]),
  );
  const secrets = Object.values(location.credentials);
  return {
    statements: statementsFor({ ...location, credentials }),
    async run() {
      try {
        let rows = 0;
        for (const statement of statementsFor(location)) {
          rows = (await session.run(statement)).affectedRows;
        }
        return countsRows ? rows : undefined;
      } catch (cause) {
        if (!(cause instanceof UdfcError)) throw cause;
        throw new UdfcError(
          cause.diagnostics.map((one) => ({ ...one, message: hideSecrets(one.message, secrets) })),
        );
      }
    },
  };
}

export function loadFromS3(
  session: Pick<Session, "run">,
  table: string,
  columns: readonly Column[],
  source: S3Source,
): ServerSideJob {
  const countsRows = source.pipeline === undefined || source.foreground === true;
  return jobOf(session, source, (each) => loadStatements(table, columns, each), countsRows);
}

export function exportToS3(
  session: Pick<Session, "run">,
  table: string,
  columns: readonly Column[],
  target: S3Target,
): ServerSideJob {
  return jobOf(session, target, (each) => [exportText(table, columns, each)], false);
}
