// A connection through mysql2, whose failures say what to do.
import { connect, type Socket } from "node:net";
import { Readable } from "node:stream";
import type { Connection as CoreConnection } from "mysql2";
import mysql, { type Connection, type QueryOptions, type ResultSetHeader } from "mysql2/promise";
import * as report from "../../../diagnostics/catalogue/deploy.js";
import { type Diagnostic, UdfcError } from "../../../diagnostics/diagnostic.js";
import type { Endpoint } from "../../contract/database.js";
import { address, errorCode, errorMessage, explainNetworkFailure } from "../../contract/network.js";
import { quoteName, quoteText } from "../quoting.js";

export type Row = Readonly<Record<string, unknown>>;

const CONNECT_MILLISECONDS = 20_000;
const LOGIN_REFUSED = new Set([1045, 1698, 3159]);
const PERMISSION_DENIED = new Set([1044, 1142, 1143, 1227, 1370]);
const CONNECTION_ENDED = new Set([1053, 1153, 1927]);
const UNKNOWN_DATABASE = 1049;

/** The server understood the statement and said no, so the statement had no effect. */
export class Refusal extends UdfcError {
  readonly errorNumber: number;
  /** The server's own words, unless the fault lies with the account or the database. */
  readonly reason: string | undefined;

  constructor(errorNumber: number, message: string, endpoint: Endpoint) {
    const known = explainRefusal(errorNumber, message, endpoint);
    super(known ?? report.serverRefused(message));
    this.errorNumber = errorNumber;
    this.reason = known ? undefined : message;
  }
}

function explainRefusal(
  errorNumber: number,
  message: string,
  endpoint: Endpoint,
): Diagnostic | undefined {
  if (LOGIN_REFUSED.has(errorNumber)) return report.loginRefused(address(endpoint), endpoint.user);
  if (errorNumber === UNKNOWN_DATABASE) return report.unknownSchema("database", endpoint.schema);
  if (!PERMISSION_DENIED.has(errorNumber)) return undefined;
  return report.permissionDenied(
    message,
    `check that ${quoteName(endpoint.schema)} exists, and to GRANT on it CREATE ROUTINE, ` +
      "ALTER ROUTINE, SHOW ROUTINE and EXECUTE for deploying, INSERT for loading, " +
      "SELECT for reading, or SHOW LINK for using a LINK",
  );
}

function failure(cause: unknown, endpoint: Endpoint, phase: "connecting" | "connected"): UdfcError {
  const { errno, sqlMessage } = cause as { errno?: number; sqlMessage?: string };
  if (errno !== undefined && sqlMessage !== undefined && !CONNECTION_ENDED.has(errno)) {
    return new Refusal(errno, errorMessage(cause), endpoint);
  }
  if (errorCode(cause) === "PROTOCOL_SEQUENCE_TIMEOUT") {
    return new UdfcError(report.timedOut(endpoint.timeoutSeconds));
  }
  return new UdfcError(explainNetworkFailure(cause, endpoint, phase));
}

/**
 * Given an IP address, mysql2 passes Node no name to verify, and Node then checks the certificate
 * against "localhost". It prefers the socket's `_host` to that.
 */
function openSocket({ host, port }: Endpoint): Socket {
  return Object.assign(connect({ host, port, noDelay: true }), { _host: host });
}

export class Session {
  readonly endpoint: Endpoint;
  readonly #connection: Connection;
  readonly #socket: Socket;
  #isBroken = false;

  private constructor(endpoint: Endpoint, connection: Connection, socket: Socket) {
    this.endpoint = endpoint;
    this.#connection = connection;
    this.#socket = socket;
    // A connection that breaks while idle is reported by the next statement.
    connection.on("error", () => (this.#isBroken = true));
  }

  static async open(endpoint: Endpoint): Promise<Session> {
    const socket = openSocket(endpoint);
    try {
      const connection = await mysql.createConnection({
        stream: socket,
        host: endpoint.host,
        port: endpoint.port,
        user: endpoint.user,
        password: endpoint.password,
        database: endpoint.schema,
        charset: "utf8mb4_general_ci",
        connectTimeout: CONNECT_MILLISECONDS,
        ssl: endpoint.tls && { ...endpoint.tls, rejectUnauthorized: true, verifyIdentity: true },
      });
      const session = new Session(endpoint, connection, socket);
      await session.#useStandardQuoting();
      return session;
    } catch (cause) {
      socket.destroy();
      throw cause instanceof UdfcError ? cause : failure(cause, endpoint, "connecting");
    }
  }

  /** `quoteText` doubles backslashes, so the server must read them as escapes. */
  async #useStandardQuoting(): Promise<void> {
    const modes = (await this.variable("sql_mode"))?.split(",") ?? [];
    const kept = modes.filter((mode) => mode !== "NO_BACKSLASH_ESCAPES");
    if (kept.length < modes.length) await this.run(`SET sql_mode = ${quoteText(kept.join(","))}`);
  }

  async #query(options: QueryOptions): Promise<unknown> {
    const timeout = this.endpoint.timeoutSeconds * 1000;
    try {
      const [result] = await this.#connection.query({ ...options, timeout });
      return result;
    } catch (cause) {
      const explained = failure(cause, this.endpoint, "connected");
      this.#isBroken ||= !(explained instanceof Refusal);
      throw explained;
    }
  }

  rows(sql: string): Promise<Row[]> {
    return this.#query({ sql }) as Promise<Row[]>;
  }

  /** The bytes of each row, as the server sends them. It waits while they are not being taken. */
  async *stream(sql: string): AsyncGenerator<(Buffer | null)[]> {
    const { connection } = this.#connection as unknown as { connection: CoreConnection };
    const rows = connection
      .query({ sql, rowsAsArray: true, typeCast: (field) => field.buffer() })
      .stream();
    // The driver tells only the connection that it broke, and the rows would wait for ever.
    const onError = (cause: Error): void => void rows.destroy(cause);
    const onSilence = (): void => {
      const isWaiting = !this.#socket.isPaused();
      if (isWaiting) onError(new UdfcError(report.timedOut(this.endpoint.timeoutSeconds)));
    };
    connection.once("error", onError);
    this.#socket.setTimeout(this.endpoint.timeoutSeconds * 1000).on("timeout", onSilence);
    // Until the last row has come, nothing else can be said on this connection.
    this.#isBroken = true;
    try {
      yield* rows as AsyncIterable<(Buffer | null)[]>;
      this.#isBroken = false;
    } catch (cause) {
      throw cause instanceof UdfcError ? cause : failure(cause, this.endpoint, "connected");
    } finally {
      connection.off("error", onError);
      this.#socket.setTimeout(0).off("timeout", onSilence);
    }
  }

  /** `file` answers a `LOCAL INFILE`. Whatever path the server asks for, it gets only these bytes. */
  run(sql: string, file?: readonly Buffer[]): Promise<ResultSetHeader> {
    const infileStreamFactory = file && (() => Readable.from(file));
    return this.#query({ sql, infileStreamFactory }) as Promise<ResultSetHeader>;
  }

  /** Undefined if the server has no such variable. */
  async variable(name: string): Promise<string | undefined> {
    const [row] = await this.rows(`SHOW VARIABLES LIKE ${quoteText(name)}`);
    return row && String(row.Value);
  }

  async close(): Promise<void> {
    // A polite goodbye would queue behind a statement that never answered.
    if (!this.#isBroken) await this.#connection.end().catch(() => undefined);
    else this.#socket.destroy();
  }
}
