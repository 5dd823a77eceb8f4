// A connection through cassandra-driver, whose failures say what to do.
import { lookup } from "node:dns/promises";
import { checkServerIdentity, type ConnectionOptions } from "node:tls";
import driver, { type Client, type HostMap, type QueryOptions, type types } from "cassandra-driver";
import * as report from "../../../diagnostics/catalogue/deploy.js";
import { type Diagnostic, UdfcError } from "../../../diagnostics/diagnostic.js";
import type { Endpoint } from "../../contract/database.js";
import {
  address,
  errorMessage,
  explainNetworkFailure,
  isUnreachable,
} from "../../contract/network.js";
import { qualify } from "../cql.js";

const { errors, policies } = driver;
const { responseErrorCodes } = driver.types;

const CONNECT_MILLISECONDS = 20_000;
const AGREEMENT_SECONDS = 60;

/** A failure that keeps the driver's own, for callers that can recover from some kinds. */
export class RequestFailed extends UdfcError {
  readonly isTimeout: boolean;
  /** The server understood the request and said no. */
  readonly isRefusal: boolean;
  /** It did so because of what the request holds, and not of who sent it. */
  readonly isInvalid: boolean;

  constructor(diagnostic: Diagnostic, cause: unknown) {
    super(diagnostic);
    this.isTimeout = cause instanceof errors.OperationTimedOutError;
    this.isInvalid =
      cause instanceof errors.ResponseError && cause.code === responseErrorCodes.invalid;
    this.isRefusal =
      cause instanceof errors.ResponseError &&
      [responseErrorCodes.invalid, responseErrorCodes.unauthorized].includes(cause.code);
  }
}

/** Keeps to one data centre, which unless given is that of the node that the URL names. */
class LocalDataCenter extends policies.loadBalancing.DCAwareRoundRobinPolicy {
  declare localDc: string | undefined;
  readonly #contacts: readonly string[];

  constructor(given: string | undefined, contacts: readonly string[]) {
    super(given ?? "");
    this.#contacts = contacts;
  }

  override init(client: Client, hosts: HostMap, callback: (error: Error) => void): void {
    const nodes = hosts.values();
    const isContact = (node: { address: string }): boolean =>
      this.#contacts.some((contact) => node.address.startsWith(`${contact}:`));
    this.localDc ||= (nodes.find(isContact) ?? nodes[0])?.datacenter;
    const known = [...new Set(nodes.map((node) => node.datacenter))];
    if (this.localDc && !known.includes(this.localDc)) {
      callback(new UdfcError(report.unknownDataCenter(this.localDc, known)));
    } else {
      super.init(client, hosts, callback);
    }
  }
}

/** The driver connects by address and trusts anyone unless told otherwise. */
function verifiedTls(endpoint: Endpoint, contacts: readonly string[]): ConnectionOptions {
  return {
    ...endpoint.tls,
    rejectUnauthorized: true,
    checkServerIdentity(nodeAddress, certificate) {
      const mismatch = checkServerIdentity(endpoint.host, certificate);
      if (!mismatch || contacts.includes(nodeAddress)) return mismatch;
      // The other nodes' addresses came from a verified node, so they may stand as names.
      return checkServerIdentity(nodeAddress, certificate);
    },
  };
}

function explainResponse(code: number, message: string, endpoint: Endpoint): Diagnostic {
  if (code === responseErrorCodes.badCredentials) {
    return report.loginRefused(address(endpoint), endpoint.user);
  }
  if (code === responseErrorCodes.unauthorized) {
    const [, permission, resource] = /has no (\w+) permission on <(.+?)>/.exec(message) ?? [];
    const grant = permission ? `GRANT ${permission} on ${resource}` : "grant it";
    return report.permissionDenied(message, grant);
  }
  if (/user.defined functions are disabled/i.test(message)) return report.scyllaFunctionsOff();
  if (/language.*wasm|wasm.*language|only java/i.test(message)) {
    return report.languageRefused(message);
  }
  return report.serverRefused(message);
}

function failure(thrown: unknown, endpoint: Endpoint, phase: "connecting" | "connected"): Error {
  if (thrown instanceof UdfcError) return thrown;
  const inner: unknown[] =
    thrown instanceof errors.NoHostAvailableError ? Object.values(thrown.innerErrors ?? {}) : [];
  // A name such as localhost has several addresses, and the one that answered says the most.
  const cause = inner.find((one) => !isUnreachable(one)) ?? inner[0] ?? thrown;
  let diagnostic: Diagnostic;
  if (cause instanceof errors.AuthenticationError) {
    diagnostic = report.loginRefused(address(endpoint), endpoint.user);
  } else if (cause instanceof errors.ResponseError) {
    diagnostic = explainResponse(cause.code, errorMessage(cause), endpoint);
  } else if (cause instanceof errors.OperationTimedOutError && phase === "connected") {
    diagnostic = report.timedOut(endpoint.timeoutSeconds);
  } else {
    diagnostic = explainNetworkFailure(cause, endpoint, phase);
  }
  return new RequestFailed(diagnostic, cause);
}

async function makeClient(endpoint: Endpoint): Promise<Client> {
  const contacts = (await lookup(endpoint.host, { all: true })).map((found) => found.address);
  const { user: username, password = "" } = endpoint;
  return new driver.Client({
    contactPoints: contacts,
    credentials: username === undefined ? undefined : { username, password },
    sslOptions: endpoint.tls && verifiedTls(endpoint, contacts),
    protocolOptions: {
      port: endpoint.port,
      // ScyllaDB speaks nothing newer, so negotiating would only cost a connection.
      maxVersion: 4,
      maxSchemaAgreementWaitSeconds: Math.min(AGREEMENT_SECONDS, endpoint.timeoutSeconds),
    },
    socketOptions: { connectTimeout: CONNECT_MILLISECONDS, readTimeout: CONNECT_MILLISECONDS },
    // An object would make text of a map's keys.
    encoding: { map: Map },
    policies: {
      loadBalancing: new policies.loadBalancing.TokenAwarePolicy(
        new LocalDataCenter(endpoint.dataCenter, contacts),
      ),
    },
  });
}

export class Session {
  readonly endpoint: Endpoint;
  readonly #client: Client;

  private constructor(endpoint: Endpoint, client: Client) {
    this.endpoint = endpoint;
    this.#client = client;
  }

  static async open(endpoint: Endpoint): Promise<Session> {
    let client: Client | undefined;
    try {
      client = await makeClient(endpoint);
      await client.connect();
      const session = new Session(endpoint, client);
      if ((await session.schemaRows("keyspaces")).length === 0) {
        throw new UdfcError(report.unknownSchema("keyspace", endpoint.schema));
      }
      return session;
    } catch (cause) {
      await client?.shutdown();
      throw failure(cause, endpoint, "connecting");
    }
  }

  qualify(name: string): string {
    return qualify(name, this.endpoint.schema);
  }

  async execute(
    text: string,
    values: unknown[] = [],
    options: QueryOptions = {},
  ): Promise<types.ResultSet> {
    const readTimeout = this.endpoint.timeoutSeconds * 1000;
    try {
      return await this.#client.execute(text, values, { readTimeout, ...options });
    } catch (cause) {
      throw failure(cause, this.endpoint, "connected");
    }
  }

  /** This keyspace's rows of a table of `system_schema`, from every page. */
  async schemaRows<Row>(table: string): Promise<Row[]> {
    const text = `SELECT * FROM system_schema.${table} WHERE keyspace_name = ?`;
    const rows: Row[] = [];
    let pageState: string | undefined;
    do {
      const page = await this.execute(text, [this.endpoint.schema], { pageState });
      rows.push(...(page.rows as Row[]));
      pageState = page.pageState ?? undefined;
    } while (pageState !== undefined);
    return rows;
  }

  /** Returns once every node has the change. The driver waits for that, but gives up silently. */
  async changeSchema(text: string): Promise<void> {
    const info: { queriedHost: string; isSchemaInAgreement?: boolean } = (await this.execute(text))
      .info;
    if (!info.isSchemaInAgreement) throw new UdfcError(report.noSchemaAgreement());
  }

  async requireAgreement(): Promise<void> {
    const metadata = this.#client.metadata as unknown as {
      checkSchemaAgreement(): Promise<boolean>;
    };
    if (!(await metadata.checkSchemaAgreement())) throw new UdfcError(report.noSchemaAgreement());
  }

  close(): Promise<void> {
    return this.#client.shutdown();
  }
}
