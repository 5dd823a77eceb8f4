// A fresh keyspace or database for each test, on the servers of this run.
import { randomUUID } from "node:crypto";
import type { Client } from "cassandra-driver";
import type { Connection, RowDataPacket } from "mysql2/promise";
import { afterAll, inject } from "vitest";
import type { Outcome } from "../../src/commands/deploy/index.js";
import { cassandraAdmin } from "./servers/cassandra.js";
import { mariadbAdmin } from "./servers/mariadb.js";

export function uniqueName(): string {
  return `t${randomUUID().replaceAll("-", "").slice(0, 12)}`;
}

/** The changes that a plan shows, without what stays as it is. */
export function changesOf({ changes }: Outcome): string[] {
  return changes
    .filter(({ action }) => action !== "unchanged")
    .map(({ action, kind, name }) => `${action} ${kind} ${name}`);
}

export class Cassandra {
  readonly port = inject("cassandraPort");
  readonly admin: Client = cassandraAdmin(this.port);

  constructor() {
    afterAll(() => this.admin.shutdown());
  }

  /** Its name has a capital, so it works only if it is quoted. */
  async newKeyspace(): Promise<string> {
    const name = `K${uniqueName()}`;
    await this.admin.execute(`CREATE KEYSPACE "${name}"
      WITH replication = {'class': 'SimpleStrategy', 'replication_factor': 1}`);
    return name;
  }

  url(keyspace: string, port = this.port): string {
    return `scylla://cassandra:cassandra@127.0.0.1:${port}/${keyspace}`;
  }
}

export class Mariadb {
  readonly port = inject("mariadbPort");

  private constructor(readonly admin: Connection) {}

  static async connect(): Promise<Mariadb> {
    const admin = await mariadbAdmin(inject("mariadbPort"));
    afterAll(() => admin.end());
    await admin.query("SET sql_mode = '', time_zone = '+00:00'");
    return new Mariadb(admin);
  }

  /** Its name has a hyphen, so it works only if it is quoted. `admin` moves into it. */
  async newDatabase(): Promise<string> {
    const name = `d-${uniqueName()}`;
    await this.admin.query(`CREATE DATABASE \`${name}\`; USE \`${name}\``);
    return name;
  }

  url(database: string, port = this.port): string {
    return `singlestore://root@127.0.0.1:${port}/${database}`;
  }

  async rows(sql: string): Promise<RowDataPacket[]> {
    return (await this.admin.query<RowDataPacket[]>(sql))[0];
  }
}
