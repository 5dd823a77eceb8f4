// Apache Cassandra 5, from Maven. Its one port takes plain connections, and TLS with a client
// certificate.
import { mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import driver from "cassandra-driver";
import { cached, fingerprint } from "../../../src/toolchain/cache.js";
import { run } from "../../../src/toolchain/process.js";
import type { Certificates } from "./certificates.js";
import { freePort, LOOPBACK, type RunningServer, startProcess } from "./process.js";

const POM = fileURLToPath(new URL("pom.xml", import.meta.url));
const LOGBACK = fileURLToPath(new URL("logback.xml", import.meta.url));

/** The parts of Java 17 that Cassandra reaches into. */
const OPENED = `java.base/java.io java.base/java.lang java.base/java.lang.module
  java.base/java.lang.reflect java.base/java.net java.base/java.nio java.base/java.util
  java.base/java.util.concurrent java.base/java.util.concurrent.atomic java.base/jdk.internal.loader
  java.base/jdk.internal.math java.base/jdk.internal.misc java.base/jdk.internal.module
  java.base/jdk.internal.ref java.base/jdk.internal.reflect java.base/jdk.internal.util.jar
  java.base/sun.nio.ch java.management.rmi/com.sun.jmx.remote.internal.rmi
  java.rmi/sun.rmi.registry java.rmi/sun.rmi.server java.sql/java.sql
  jdk.management/com.sun.management.internal`.split(/\s+/);

export function cassandraAdmin(port: number): driver.Client {
  return new driver.Client({
    contactPoints: [LOOPBACK],
    protocolOptions: { port },
    localDataCenter: "datacenter1",
    credentials: { username: "cassandra", password: "cassandra" },
    socketOptions: { readTimeout: 120_000, connectTimeout: 60_000 },
    encoding: { useBigIntAsLong: true, useBigIntAsVarint: true },
    isMetadataSyncEnabled: false,
  });
}

async function fetchJars(): Promise<string> {
  return cached("cassandra", fingerprint(await readFile(POM, "utf8")), async (draft) => {
    const goal = ["dependency:copy-dependencies", `-DoutputDirectory=${draft}`];
    await run("mvn", ["--batch-mode", "--quiet", "--file", POM, ...goal]);
  });
}

function settings(directory: string, port: number, storagePort: number, tls: Certificates): object {
  const slow = "60s";
  return {
    cluster_name: "udfc",
    num_tokens: 1,
    partitioner: "org.apache.cassandra.dht.Murmur3Partitioner",
    endpoint_snitch: "SimpleSnitch",
    listen_address: LOOPBACK,
    rpc_address: LOOPBACK,
    storage_port: storagePort,
    native_transport_port: port,
    seed_provider: [
      {
        class_name: "org.apache.cassandra.locator.SimpleSeedProvider",
        parameters: [{ seeds: `${LOOPBACK}:${storagePort}` }],
      },
    ],
    commitlog_sync: "periodic",
    commitlog_sync_period: "10s",
    data_file_directories: [join(directory, "data")],
    authenticator: "PasswordAuthenticator",
    authorizer: "CassandraAuthorizer",
    user_defined_functions_enabled: true,
    auto_snapshot: false,
    ...{ read_request_timeout: slow, range_request_timeout: slow, write_request_timeout: slow },
    ...{ request_timeout: slow, native_transport_timeout: slow },
    client_encryption_options: {
      enabled: true,
      optional: true,
      require_client_auth: true,
      keystore: tls.serverBundle,
      truststore: tls.ca,
      ssl_context_factory: {
        class_name: "org.apache.cassandra.security.PEMBasedSslContextFactory",
      },
    },
  };
}

export async function startCassandra(directory: string, tls: Certificates): Promise<RunningServer> {
  const jars = await fetchJars();
  const agent = (await readdir(jars)).find((name) => name.startsWith("jamm-"));
  const port = await freePort();
  const configuration = join(directory, "cassandra.yaml");
  await mkdir(join(directory, "triggers"), { recursive: true });
  // JSON is YAML.
  await writeFile(configuration, JSON.stringify(settings(directory, port, await freePort(), tls)));
  const properties = {
    config: `file://${configuration}`,
    storagedir: directory,
    triggers_dir: join(directory, "triggers"),
    skip_wait_for_gossip_to_settle: 0,
    ring_delay_ms: 0,
    superuser_setup_delay_ms: 0,
    auth_bcrypt_gensalt_log2_rounds: 4,
    unsafesystem: true,
    "test.flush_local_schema_changes": false,
  };
  const parameters = [
    ...["-Xmx512m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", `-javaagent:${jars}/${agent}`],
    ...OPENED.map((name) => `--add-opens=${name}=ALL-UNNAMED`),
    ...Object.entries(properties).map(([name, value]) => `-Dcassandra.${name}=${value}`),
    ...["-Dcassandra-foreground=yes", `-Dlogback.configurationFile=${LOGBACK}`],
    ...["-cp", join(jars, "*"), "org.apache.cassandra.service.CassandraDaemon"],
  ];
  const stop = await startProcess("java", parameters, join(directory, "log"), async () => {
    const admin = cassandraAdmin(port);
    await admin.connect().finally(() => admin.shutdown());
  });
  return { port, stop };
}
