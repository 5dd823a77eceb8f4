// MariaDB, from Debian. Only the server's programs are installed, so no service starts.
import { existsSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { userInfo } from "node:os";
import { join } from "node:path";
import mysql from "mysql2/promise";
import { run } from "../../../src/toolchain/process.js";
import type { Certificates } from "./certificates.js";
import { freePort, LOOPBACK, type RunningServer, startProcess } from "./process.js";

const SERVER = "/usr/sbin/mariadbd";
/** The second has `my_print_defaults`, which `mariadb-install-db` runs. */
const PACKAGES = ["mariadb-server-core", "mariadb-client-core"];

export const MAX_ALLOWED_PACKET = 2 ** 20;

export function mariadbAdmin(port: number): Promise<mysql.Connection> {
  return mysql.createConnection({
    ...{ host: LOOPBACK, port, user: "root", charset: "utf8mb4_general_ci" },
    ...{ multipleStatements: true, dateStrings: true, supportBigNumbers: true, jsonStrings: true },
  });
}

async function install(): Promise<void> {
  if (existsSync(SERVER) && existsSync("/usr/bin/my_print_defaults")) return;
  const options = { environment: { DEBIAN_FRONTEND: "noninteractive" } };
  await run("apt-get", ["update"], options);
  await run("apt-get", ["install", "-y", "--no-install-recommends", ...PACKAGES], options);
}

export async function startMariadb(directory: string, tls: Certificates): Promise<RunningServer> {
  await install();
  await mkdir(directory, { recursive: true });
  const port = await freePort();
  const common = [
    ...["--no-defaults", `--user=${userInfo().username}`, `--datadir=${join(directory, "data")}`],
    ...["--innodb-log-file-size=32M", "--innodb-flush-log-at-trx-commit=0"],
  ];
  await run("mariadb-install-db", [
    ...common,
    ...["--auth-root-authentication-method=normal", "--skip-test-db", "--skip-name-resolve"],
  ]);
  const parameters = [
    ...common,
    ...[`--bind-address=${LOOPBACK}`, `--port=${port}`, `--socket=${join(directory, "socket")}`],
    ...["--skip-name-resolve", `--max-allowed-packet=${MAX_ALLOWED_PACKET}`],
    ...[`--ssl-ca=${tls.ca}`, `--ssl-cert=${tls.server.cert}`, `--ssl-key=${tls.server.key}`],
    // Settings that would spoil data if udfc relied on the defaults.
    ...["--sql-mode=NO_BACKSLASH_ESCAPES", "--default-time-zone=+05:00"],
  ];
  const stop = await startProcess(SERVER, parameters, join(directory, "log"), async () => {
    await (await mariadbAdmin(port)).end();
  });
  return { port, stop };
}
