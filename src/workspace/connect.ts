import { environmentOf, loadConfiguration } from "../config/index.js";
import { noServer } from "../diagnostics/catalogue/deploy.js";
import { UdfcError } from "../diagnostics/diagnostic.js";
import type { Database, Endpoint } from "../targets/contract/database.js";
import { profileOf } from "../targets/registry/index.js";
import { type ConnectionOptions, resolveEndpoint } from "./endpoint.js";

/** The server is `url`, or else `environment`, or else `UDFC_URL`. */
export interface ServerOptions extends Partial<ConnectionOptions> {
  /** One of the environments of udfc.json. The other options override its settings. */
  readonly environment?: string;
  /** The path of udfc.json, where it is not at or above the working folder. */
  readonly config?: string;
}

export async function findServer(options: ServerOptions): Promise<Endpoint> {
  const saved =
    options.environment === undefined
      ? undefined
      : environmentOf(await loadConfiguration(options.config), options.environment);
  const url = options.url ?? saved?.url ?? process.env.UDFC_URL;
  if (url === undefined) throw new UdfcError(noServer());
  return resolveEndpoint({
    ...options,
    url,
    tls: options.tls ?? saved?.tls,
    ca: options.ca ?? saved?.ca,
    cert: options.cert ?? saved?.cert,
    key: options.key ?? saved?.key,
    dataCenter: options.dataCenter ?? saved?.datacenter,
  });
}

export function openDatabase(endpoint: Endpoint): Promise<Database> {
  return profileOf(endpoint.target).connect(endpoint);
}

export async function withDatabase<Result>(
  endpoint: Endpoint,
  use: (database: Database) => Promise<Result>,
): Promise<Result> {
  const database = await openDatabase(endpoint);
  try {
    return await use(database);
  } finally {
    await database.close();
  }
}
