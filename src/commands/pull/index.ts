// Writes TypeScript types for the tables and user-defined types of a keyspace or database.
import { existsSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { dirname, join } from "node:path";
import { DISK, readText } from "../../compiler/files.js";
import { loadConfiguration } from "../../config/index.js";
import { writeWhole } from "../../data/write/whole.js";
import { unknownTable } from "../../diagnostics/catalogue/load.js";
import { notPulled, staleTypes } from "../../diagnostics/catalogue/tables.js";
import { type Diagnostic, UdfcError } from "../../diagnostics/diagnostic.js";
import { displayPath } from "../../diagnostics/render.js";
import { findServer, type ServerOptions, withDatabase } from "../../workspace/connect.js";
import { declarationsOf, HEADING } from "./declarations.js";

export interface PullOptions extends ServerOptions {
  /** By default `udfs/schema.ts`, or `schema.ts` in a project without that folder. */
  readonly out?: string;
  /** By default, all. */
  readonly tables?: readonly string[];
  /** Write nothing, and fail if the file is not what would be written. */
  readonly check?: boolean;
  readonly onWarning?: (warning: Diagnostic) => void;
}

export interface PullResult {
  readonly path: string;
  readonly changed: boolean;
  readonly tables: number;
  readonly types: number;
}

async function defaultPath(config: string | undefined): Promise<string> {
  const { root } = await loadConfiguration(config);
  const folder = join(root, "udfs");
  return join(DISK.directoryExists(folder) ? folder : root, "schema.ts");
}

/** Words and signs, without the layout, quotes and separators that a formatter may change. */
function tokensOf(text: string): RegExpExecArray[] {
  const tokens = text.matchAll(
    /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|(?<![:<([]\s*)\||[\p{L}\p{N}_]+|[^\s;,|]/gu,
  );
  return [...tokens];
}

function differenceOf(present: string, wanted: string): string | undefined {
  const [old, fresh] = [tokensOf(present), tokensOf(wanted)];
  const bare = (token: RegExpExecArray | undefined): string | undefined =>
    token?.[0].replace(/^(["'])(.*)\1$/, "$2");
  const length = Math.max(old.length, fresh.length);
  const index = Array.from({ length }).findIndex((_, at) => bare(old[at]) !== bare(fresh[at]));
  if (index < 0) return undefined;
  const lineAt = (text: string, at = text.length): string =>
    JSON.stringify(
      text
        .slice(text.lastIndexOf("\n", at) + 1)
        .split("\n")[0]
        ?.trim(),
    );
  return `it has ${lineAt(present, old[index]?.index)} where the server gives ${lineAt(wanted, fresh[index]?.index)}`;
}

export async function pull(options: PullOptions): Promise<PullResult> {
  const path = options.out ?? (await defaultPath(options.config));
  const present = existsSync(path) ? readText(path) : undefined;
  if (present?.trim() && !present.includes(HEADING))
    throw new UdfcError(notPulled(displayPath(path)));
  const endpoint = await findServer(options);
  const whole = await withDatabase(endpoint, ({ tables }) => tables.readSchema());
  const missing = options.tables?.find((name) =>
    whole.tables.every((table) => table.name !== name),
  );
  if (missing !== undefined) throw new UdfcError(unknownTable(missing, endpoint.schema));
  const tables = whole.tables.filter(({ name }) => options.tables?.includes(name) ?? true);
  const { text, warnings } = declarationsOf({ ...whole, tables });
  for (const warning of warnings) options.onWarning?.(warning);

  const withoutImports = (source: string): string =>
    source.replace(/^import type \{[^}]*\}.*$/m, "");
  const difference =
    present === undefined
      ? "there is no such file"
      : (differenceOf(withoutImports(present), withoutImports(text)) ??
        differenceOf(present, text));
  if (difference !== undefined) {
    if (options.check) throw new UdfcError(staleTypes(displayPath(path), difference));
    await mkdir(dirname(path), { recursive: true });
    await writeWhole(path, [text]);
  }
  return {
    path,
    changed: difference !== undefined,
    tables: tables.length,
    types: whole.types.length,
  };
}
