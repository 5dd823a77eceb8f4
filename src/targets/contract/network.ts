// The failures that both drivers pass on from Node's sockets.
import { connectionLost, tlsFailed, unreachable } from "../../diagnostics/catalogue/deploy.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Endpoint } from "./database.js";

const UNREACHABLE: Readonly<Record<string, string>> = {
  ECONNREFUSED: "nothing listens there",
  ENOTFOUND: "the host name is unknown",
  EAI_AGAIN: "the host name could not be looked up",
  EHOSTUNREACH: "there is no route to the host",
  ENETUNREACH: "there is no route to the host",
  EADDRNOTAVAIL: "there is no route to the host",
  ETIMEDOUT: "it did not answer in time",
};

const TLS_FAILURE = /cert|ssl|tls|signature/i;

export function address({ host, port }: Pick<Endpoint, "host" | "port">): string {
  return host.includes(":") ? `[${host}]:${port}` : `${host}:${port}`;
}

export function errorCode(cause: unknown): unknown {
  return cause instanceof Object && "code" in cause ? cause.code : undefined;
}

export function errorMessage(cause: unknown): string {
  return (cause instanceof Error ? cause.message : String(cause)).trim();
}

export function isUnreachable(cause: unknown): boolean {
  return String(errorCode(cause)) in UNREACHABLE;
}

export function explainNetworkFailure(
  cause: unknown,
  endpoint: Endpoint,
  phase: "connecting" | "connected",
): Diagnostic {
  const code = String(errorCode(cause));
  const message = errorMessage(cause);
  if (phase === "connected") return connectionLost(address(endpoint), message);
  const reason = UNREACHABLE[code];
  if (reason === undefined && endpoint.tls && TLS_FAILURE.test(`${code} ${message}`)) {
    return tlsFailed(address(endpoint), message);
  }
  return unreachable(address(endpoint), reason ?? message);
}
