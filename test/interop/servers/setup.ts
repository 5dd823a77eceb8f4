// Starts each server once for the whole run, with fresh ports and data.
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { startCassandra } from "./cassandra.js";
import { type Certificates, makeCertificates } from "./certificates.js";
import { startMariadb } from "./mariadb.js";

declare module "vitest" {
  export interface ProvidedContext {
    cassandraPort: number;
    mariadbPort: number;
    certificates: Certificates;
  }
}

export default async function setup(project: TestProject): Promise<() => Promise<void>> {
  const directory = await mkdtemp(join(tmpdir(), "udfc-interop-"));
  const certificates = await makeCertificates(directory);
  const cassandra = startCassandra(join(directory, "cassandra"), certificates);
  const mariadb = startMariadb(join(directory, "mariadb"), certificates);
  const started = await Promise.allSettled([cassandra, mariadb]);
  const stop = async (): Promise<void> => {
    for (const server of started) if (server.status === "fulfilled") await server.value.stop();
    await rm(directory, { recursive: true, force: true });
  };
  try {
    project.provide("cassandraPort", (await cassandra).port);
    project.provide("mariadbPort", (await mariadb).port);
    project.provide("certificates", certificates);
  } catch (cause) {
    await stop();
    throw cause;
  }
  return stop;
}
