// From a URL and options to all that a driver needs.
import { readFile } from "node:fs/promises";
import { createSecureContext } from "node:tls";
import { badTlsFile, badUrl } from "../diagnostics/catalogue/deploy.js";
import { UdfcError } from "../diagnostics/diagnostic.js";
import type { Endpoint, TlsSettings } from "../targets/contract/database.js";
import { address, errorMessage } from "../targets/contract/network.js";
import { profileOfUrl, UNKNOWN_SCHEME } from "../targets/registry/index.js";

export interface ConnectionOptions {
  /** `scheme://user@host:port/schema`. The scheme names the target, and the schema is a keyspace or database. */
  readonly url: string;
  /** Used when the URL has none. It defaults to `UDFC_PASSWORD`. */
  readonly password?: string;
  /** Called when the URL names a user and there is no password from anywhere else. */
  readonly askPassword?: (account: string) => Promise<string>;
  /** Implied by `ca`, `cert` and `key`. */
  readonly tls?: boolean;
  /** The path of the PEM authority to trust, instead of Node's own. */
  readonly ca?: string;
  /** The path of a PEM client certificate. */
  readonly cert?: string;
  /** The path of its private key. */
  readonly key?: string;
  /** A cluster's local data centre. It defaults to that of the host in the URL. */
  readonly dataCenter?: string;
  /** How long one statement may take. */
  readonly timeoutSeconds?: number;
}

// A server may compile a module once for each shard, on one slow thread.
const TIMEOUT_SECONDS = 300;
// Node fires a longer timer at once.
const LONGEST_TIMER_SECONDS = 2_000_000;

const ESCAPE_ADVICE = "in a password, write / ? # and % as %2F %3F %23 and %25";

function refuse(problem: string): never {
  throw new UdfcError(badUrl(problem));
}

function decode(part: string): string | undefined {
  try {
    return decodeURIComponent(part) || undefined;
  } catch {
    return refuse(`has a stray %; ${ESCAPE_ADVICE}`);
  }
}

export function parseUrl(text: string): Omit<Endpoint, "timeoutSeconds"> {
  const { name: target, port } = profileOfUrl(text) ?? refuse(UNKNOWN_SCHEME);
  if (!URL.canParse(text)) refuse(`is malformed; ${ESCAPE_ADVICE}`);
  const url = new URL(text);
  // A bare / ? or # in a password ends the host early, and the rest must not be shown as a name.
  if (url.hash !== "" || `${url.pathname}${url.search}`.includes("@")) {
    refuse(`has @ or # after its host; ${ESCAPE_ADVICE}`);
  }
  const path = /^\/([^/]+)\/?$/.exec(url.pathname)?.[1] ?? "";
  return {
    target,
    host: url.hostname.replace(/^\[(.*)\]$/, "$1") || refuse("has no host"),
    port: url.port === "" ? port : Number(url.port),
    schema: decode(path) ?? refuse("must end with one keyspace or database"),
    user: decode(url.username),
    password: decode(url.password),
    ...readParameters(url.searchParams),
  };
}

/** An unknown parameter is refused: ignoring `ssl=true` would send a password in the clear. */
function readParameters(parameters: URLSearchParams): Pick<Endpoint, "tls" | "dataCenter"> {
  if ([...parameters.keys()].some((name) => name !== "tls" && name !== "datacenter")) {
    refuse("may have only the parameters tls=true and datacenter=NAME");
  }
  const tls = parameters.get("tls") ?? "false";
  if (tls !== "true" && tls !== "false") refuse("must have tls=true or tls=false");
  return {
    tls: tls === "true" ? {} : undefined,
    dataCenter: parameters.get("datacenter") ?? undefined,
  };
}

async function readPem(path: string | undefined): Promise<string | undefined> {
  if (path === undefined) return undefined;
  const text = await readFile(path, "utf8").catch((cause: unknown) => {
    throw new UdfcError(badTlsFile(`cannot read ${path}: ${errorMessage(cause)}`));
  });
  if (!text.includes("-----BEGIN ")) throw new UdfcError(badTlsFile(`${path} is not PEM`));
  return text;
}

async function readTls(options: ConnectionOptions): Promise<TlsSettings | undefined> {
  if (!options.tls && (options.ca ?? options.cert ?? options.key) === undefined) return undefined;
  if ((options.cert === undefined) !== (options.key === undefined)) {
    throw new UdfcError(badTlsFile("a client certificate needs both --cert and --key"));
  }
  const [ca, cert, key] = await Promise.all([options.ca, options.cert, options.key].map(readPem));
  try {
    createSecureContext({ ca, cert, key });
  } catch (cause) {
    throw new UdfcError(badTlsFile(`cannot use this certificate and key: ${errorMessage(cause)}`));
  }
  return { ca, cert, key };
}

export async function resolveEndpoint(options: ConnectionOptions): Promise<Endpoint> {
  const parsed = parseUrl(options.url);
  const tls = (await readTls(options)) ?? parsed.tls;
  let password = parsed.password ?? options.password ?? process.env.UDFC_PASSWORD;
  if (password === undefined && parsed.user !== undefined) {
    password = await options.askPassword?.(`${parsed.user}@${address(parsed)}`);
  }
  return {
    ...parsed,
    password,
    tls,
    dataCenter: options.dataCenter ?? parsed.dataCenter,
    timeoutSeconds: Math.min(options.timeoutSeconds ?? TIMEOUT_SECONDS, LONGEST_TIMER_SECONDS),
  };
}

/** The URL without its password, fit to print. */
export function describeEndpoint(endpoint: Endpoint): string {
  const user = endpoint.user === undefined ? "" : `${endpoint.user}@`;
  return `${endpoint.target}://${user}${address(endpoint)}/${endpoint.schema}`;
}
