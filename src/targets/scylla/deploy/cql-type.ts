// Reads CQL types, so that a statement's spelling can be compared with the catalogue's.
import { unreadableType } from "../../../diagnostics/catalogue/deploy.js";
import { UdfcError } from "../../../diagnostics/diagnostic.js";
import { quoteName } from "../cql.js";

export interface CqlType {
  /** A built-in's keyword, a vector's dimension, or the name of a user-defined type. */
  readonly name: string;
  readonly isUserDefined: boolean;
  readonly isFrozen: boolean;
  readonly parameters: readonly CqlType[];
}

const NATIVE = new Set(
  `ascii bigint blob boolean counter date decimal double duration float inet int smallint text time
  timestamp timeuuid tinyint uuid varint empty`.split(/\s+/),
);
const COLLECTIONS = new Set(["list", "set", "map"]);
const TOKEN = /"(?:[^"]|"")*"|'(?:[^']|'')*'|\w+|\S/g;

export function unquoteName(token: string): string {
  return token.startsWith('"') ? token.slice(1, -1).replaceAll('""', '"') : token.toLowerCase();
}

export function parseCqlType(text: string): CqlType {
  const tokens: string[] = text.match(TOKEN) ?? [];
  const fail = (): never => {
    throw new UdfcError(unreadableType(text));
  };
  const accept = (token: string): boolean => tokens[0] === token && tokens.shift() !== undefined;

  const parse = (): CqlType => {
    let token = tokens.shift() ?? fail();
    // A type is usable only in its own keyspace, so the qualifier says nothing.
    if (accept(".")) token = tokens.shift() ?? fail();
    const parameters: CqlType[] = [];
    if (accept("<")) {
      do parameters.push(parse());
      while (accept(","));
      if (!accept(">")) fail();
    }
    const [inner] = parameters;
    const word = token.startsWith("'") ? token : unquoteName(token);
    if (inner && word === "frozen") return { ...inner, isFrozen: true };
    if (token === "varchar") return parseCqlType("text");
    const isBuiltIn = inner !== undefined || NATIVE.has(token) || /^[\d']/.test(token);
    return { name: word, isUserDefined: !isBuiltIn, isFrozen: false, parameters };
  };

  const type = parse();
  return tokens.length === 0 ? type : fail();
}

/** With no `frozen`, which changes nothing in the bytes of a value. */
export function printThawed(type: CqlType): string {
  if (type.isUserDefined) {
    const isPlain = /^[a-z][a-z0-9_]*$/.test(type.name) && !NATIVE.has(type.name);
    return isPlain ? type.name : quoteName(type.name);
  }
  if (type.parameters.length === 0) return type.name;
  return `${type.name}<${type.parameters.map(printThawed).join(", ")}>`;
}

/** In a signature all is frozen anyway but a collection at the top, which makes two overloads. */
export function printCanonical(type: CqlType): string {
  const thawed = printThawed(type);
  return type.isFrozen && isCollection(type) ? `frozen<${thawed}>` : thawed;
}

/** As `DROP` wants it: the catalogue freezes a user-defined type at the top, and DDL refuses that. */
export function printForStatement(type: CqlType, isNested = false): string {
  const inner = type.parameters.map((parameter) => printForStatement(parameter, true));
  const name = type.isUserDefined ? quoteName(type.name) : type.name;
  const text = inner.length > 0 ? `${name}<${inner.join(", ")}>` : name;
  return type.isFrozen && (isNested || isCollection(type)) ? `frozen<${text}>` : text;
}

export function userTypesIn(type: CqlType): string[] {
  return type.isUserDefined ? [type.name] : type.parameters.flatMap(userTypesIn);
}

function isCollection(type: CqlType): boolean {
  return !type.isUserDefined && COLLECTIONS.has(type.name);
}
