// What a service can be told, and what it logs.
import { constants } from "node:buffer";
import { createSecureContext } from "node:tls";
import { badServeOption, cannotListen } from "../../diagnostics/catalogue/serve.js";
import { UdfcError } from "../../diagnostics/diagnostic.js";
import { checkToken } from "../../targets/singlestore/external/index.js";

export interface Settings {
  readonly host: string;
  /** 0 picks a free one. */
  readonly port: number;
  /** A bearer token that each batch must carry. */
  readonly token?: string;
  /** A certificate chain and its key, as PEM text. */
  readonly tls?: { readonly cert: string; readonly key: string };
  /** How many calls of one function may be waiting on their promises, over all batches. */
  readonly concurrency: number;
  /** How many rows a table function may give for one batch. */
  readonly maxRows: number;
  readonly maxBodyBytes: number;
  /** How long a batch may take. */
  readonly timeoutMilliseconds: number;
  /** How long a shutdown waits for the batches in progress. */
  readonly graceMilliseconds: number;
}

/** It never holds a row's data, so it has no error messages of the user's code either. */
export interface LogEntry {
  readonly time: string;
  readonly level: "info" | "error";
  readonly event: string;
  readonly pid: number;
  readonly [detail: string]: unknown;
}

export type Log = (entry: LogEntry) => void;

export interface Service {
  /** The address to give `--service-url`, if the database can reach it. */
  readonly url: string;
  /** Stops listening, and resolves when the batches in progress have ended. */
  close(): Promise<void>;
}

export const DEFAULT_SETTINGS: Settings = {
  host: "127.0.0.1",
  port: 8000,
  concurrency: 64,
  maxRows: 1_000_000,
  maxBodyBytes: 64 * 2 ** 20,
  timeoutMilliseconds: 60_000,
  graceMilliseconds: 10_000,
};

/** Timers take a longer time for no time at all. */
const DAY = 86_400_000;

const RANGES = {
  port: [0, 65_535],
  concurrency: [1, 1_000_000],
  maxRows: [1, 100_000_000],
  maxBodyBytes: [1, constants.MAX_STRING_LENGTH],
  timeoutMilliseconds: [1, DAY],
  graceMilliseconds: [0, DAY],
} as const;

export function checkRange(name: string, value: number, low: number, high: number): void {
  if (Number.isInteger(value) && value >= low && value <= high) return;
  throw new UdfcError(badServeOption(`${name} must be a whole number from ${low} to ${high}`));
}

export function settingsFrom(given: Partial<Settings>): Settings {
  const { token, tls } = given;
  // An empty host would mean every interface.
  const settings = { ...DEFAULT_SETTINGS, host: given.host || DEFAULT_SETTINGS.host, token, tls };
  for (const name of Object.keys(RANGES) as (keyof typeof RANGES)[]) {
    const [low, high] = RANGES[name];
    settings[name] = given[name] ?? settings[name];
    checkRange(name, settings[name], low, high);
  }
  if (token !== undefined) checkToken(token);
  if (tls) checkTls(tls);
  return settings;
}

function checkTls(tls: NonNullable<Settings["tls"]>): void {
  try {
    if (!tls.cert || !tls.key) throw new Error("one of them is empty");
    createSecureContext(tls);
  } catch (thrown) {
    const problem = `the TLS certificate and key cannot be used: ${(thrown as Error).message}`;
    throw new UdfcError(
      badServeOption(problem, "give a PEM certificate and its unencrypted PEM key"),
    );
  }
}

export function addressOf({ host, port }: Pick<Settings, "host" | "port">): string {
  return `${host.includes(":") ? `[${host}]` : host}:${port}`;
}

const LISTEN_FAILURES: Readonly<Record<string, string>> = {
  EADDRINUSE: "another program listens there",
  EACCES: "permission is denied",
  EADDRNOTAVAIL: "this machine has no such address",
  ENOTFOUND: "the host name is unknown",
};

export function listenFailure(thrown: unknown, settings: Settings): UdfcError {
  const { code = "", message } = thrown as NodeJS.ErrnoException;
  return new UdfcError(cannotListen(addressOf(settings), LISTEN_FAILURES[code] ?? message));
}

export function logEntry(level: LogEntry["level"], event: string, details: object = {}): LogEntry {
  return { time: new Date().toISOString(), level, event, pid: process.pid, ...details };
}
