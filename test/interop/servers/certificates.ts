// A throwaway authority, with a certificate for the servers and one for a client.
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { run } from "../../../src/toolchain/process.js";

/** Paths of PEM files. */
export interface Certificates {
  readonly ca: string;
  /** It names `localhost` and `127.0.0.2`, but not `127.0.0.1`. */
  readonly server: KeyPair;
  /** Its key and certificate in one file, as Cassandra wants them. */
  readonly serverBundle: string;
  readonly client: KeyPair;
  /** An authority that signed nothing here. */
  readonly strangerCa: string;
}

interface KeyPair {
  readonly cert: string;
  readonly key: string;
}

export async function makeCertificates(directory: string): Promise<Certificates> {
  const make = async (name: string, ...extra: string[]): Promise<KeyPair> => {
    const pair = { cert: join(directory, `${name}.pem`), key: join(directory, `${name}.key`) };
    await run("openssl", [
      ...["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-days", "2", "-subj", `/CN=${name}`],
      ...["-keyout", pair.key, "-out", pair.cert, ...extra],
    ]);
    return pair;
  };
  const ca = await make("authority");
  const signed = ["-CA", ca.cert, "-CAkey", ca.key, "-addext", "basicConstraints=CA:FALSE"];
  const names = ["-addext", "subjectAltName=DNS:localhost,IP:127.0.0.2"];
  const server = await make("server", ...signed, ...names);
  const serverBundle = join(directory, "server-bundle.pem");
  await writeFile(serverBundle, [await readFile(server.key), await readFile(server.cert)]);
  return {
    ca: ca.cert,
    server,
    serverBundle,
    client: await make("client", ...signed),
    strangerCa: (await make("stranger")).cert,
  };
}
