// The statements that point a database at `udfc serve`.
import { badServiceUrl, badToken, noServiceUrl } from "../../../diagnostics/catalogue/serve.js";
import { at, type Diagnostic, UdfcError } from "../../../diagnostics/diagnostic.js";
import type { BoundaryType } from "../../../typemap/boundary.js";
import { bareType } from "../../../typemap/json.js";
import type { Signature } from "../../../typemap/signature.js";
import type { Statement } from "../../contract/target.js";
import { qualifiedName, quoteName, quoteText } from "../quoting.js";
import { dialectOf } from "../server.js";
import {
  JSON_TEXT,
  LONG_TEXT,
  printBareType,
  simple,
  type SqlType,
  sqlTypeOf,
} from "../sql-types.js";
import { travelsAsJson } from "./columns.js";
import { isRemote } from "./layout.js";
import type { Service, SingleStoreOptions } from "../options.js";

/** What keeps `externalStatements` from writing this function's statement. */
export function checkExternal(signature: Signature, { service }: SingleStoreOptions): Diagnostic[] {
  if (!isRemote(signature)) return [];
  if (!service) return [at(signature.span, noServiceUrl(signature.name))];
  const problem = problemWith(service.url);
  return problem === undefined ? [] : [badServiceUrl(problem)];
}

function problemWith(text: string): string | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) return "it is not an http or https URL";
  if (url.username || url.password) return "it holds a password, which scripts would then hold too";
  return undefined;
}

/** A URL without a path means the route of `udfc serve`. */
function endpointOf(service: Service): string {
  const url = new URL(service.url);
  if (url.pathname === "/") url.pathname = "/invoke";
  return url.href;
}

function sqlTypeFor(type: BoundaryType, { format }: Service): SqlType {
  if (bareType(type).kind === "vector") return simple("LONGBLOB");
  if (!travelsAsJson(type)) return sqlTypeOf(type);
  // Within a JSON batch, a JSON value could be sent as text or as itself. Text has one form.
  return simple(format === "json" ? LONG_TEXT : JSON_TEXT);
}

/** No statement for a function that is not `@remote`. None holds a secret: see `linkStatement`. */
export function externalStatements(signature: Signature, options: SingleStoreOptions): Statement[] {
  const problems = checkExternal(signature, options);
  if (problems.length > 0) throw new UdfcError(problems);
  const { service, schema } = options;
  if (!service || !isRemote(signature)) return [];

  const typeName = (type: BoundaryType): string =>
    printBareType(sqlTypeFor(type, service), dialectOf(options));
  // Every parameter takes NULL, since the service applies the rule for it.
  const parts = signature.parameters.map(({ databaseName, type }) => ({
    name: databaseName,
    type: `${typeName(type)} NULL`,
  }));
  const columns = (signature.kind === "table" ? signature.row.fields : []).map((field) => ({
    name: field.databaseName,
    type: `${typeName(field.type)} ${field.type.kind === "nullable" ? "NULL" : "NOT NULL"}`,
  }));
  const resultType =
    signature.kind === "table"
      ? `TABLE(${printList(columns)})`
      : `${typeName(signature.result)} NULL`;
  const name = signature.databaseName;
  const link = service.link === undefined ? "" : ` LINK ${qualifiedName(service.link, schema)}`;
  const text = [
    `CREATE OR REPLACE EXTERNAL FUNCTION ${qualifiedName(name, schema)}(${printList(parts)})`,
    `RETURNS ${resultType}`,
    `AS REMOTE SERVICE ${quoteText(endpointOf(service))}`,
    `FORMAT ${service.format.toUpperCase()}${link}`,
  ].join("\n");
  return [{ kind: "function", name, owners: [name], text, parts, resultType }];
}

function printList(parts: Statement["parts"]): string {
  return parts.map(({ name, type }) => `${quoteName(name)} ${type}`).join(", ");
}

export function checkToken(token: string): void {
  if (!/^[\x21-\x7e]+$/.test(token)) throw new UdfcError(badToken());
}

/** The link that sends the token with each batch. Its text is a secret: write it to no file or log. */
export function linkStatement(link: string, token: string, schema?: string): string {
  checkToken(token);
  const credentials = JSON.stringify({ headers: { Authorization: `Bearer ${token}` } });
  return `CREATE LINK ${qualifiedName(link, schema)} AS HTTP CREDENTIALS ${quoteText(credentials)}`;
}
