// Login, TLS and permissions, against the real servers with no test double.
import { afterAll, describe, expect, inject, it } from "vitest";
import { deploy, type ServerOptions } from "../../src/commands/deploy/index.js";
import { load } from "../../src/commands/load/index.js";
import { failureOf, temporaryFiles, udfc } from "../deploy/support.js";
import { OPAQUE, Relay } from "./doubles/relay.js";
import { Cassandra, Mariadb, uniqueName } from "./support.js";

const PASSWORD = "s3cret/é #";
const { ca, strangerCa, client } = inject("certificates");
const write = temporaryFiles();
const cassandra = new Cassandra();
const mariadb = await Mariadb.connect();
const [user, certifiedUser, powerless] = [uniqueName(), uniqueName(), uniqueName()];

const keyspace = await cassandra.newKeyspace();
for (const statement of [
  `CREATE TABLE "${keyspace}".t (id int PRIMARY KEY)`,
  `CREATE ROLE ${user} WITH LOGIN = true AND PASSWORD = '${PASSWORD}'`,
  `CREATE ROLE ${powerless} WITH LOGIN = true AND PASSWORD = '${PASSWORD}'`,
  `GRANT MODIFY ON KEYSPACE "${keyspace}" TO ${user}`,
]) {
  await cassandra.admin.execute(statement);
}

const database = await mariadb.newDatabase();
await mariadb.admin.query(`CREATE TABLE t (id INT);
  GRANT INSERT ON t TO ${user} IDENTIFIED BY '${PASSWORD}';
  GRANT INSERT ON t TO ${certifiedUser} IDENTIFIED BY '${PASSWORD}' REQUIRE X509;
  GRANT SELECT ON t TO ${powerless} IDENTIFIED BY '${PASSWORD}'`);

const source = write("one.csv", "id\n1\n");

describe.each([
  { name: "Cassandra", scheme: "scylla", port: cassandra.port, schema: keyspace, certified: user },
  {
    name: "MariaDB",
    scheme: "mysql",
    port: mariadb.port,
    schema: database,
    certified: certifiedUser,
  },
])("$name", ({ scheme, certified, ...server }) => {
  function urlOf(parts: { user?: string; host?: string; port?: number; schema?: string } = {}) {
    const all = { user, host: "localhost", ...server, ...parts };
    return `${scheme}://${all.user}@${all.host}:${all.port}/${all.schema}`;
  }
  const loadWith = async (options: ServerOptions) =>
    (await load({ source, table: "t", password: PASSWORD, url: urlOf(), ...options })).rows;
  const failureWith = (options: ServerOptions) => failureOf(() => loadWith(options));

  it("logs in with a password from the URL or the environment, and prints neither", async () => {
    const inUrl = urlOf({ user: `${user}:${encodeURIComponent(PASSWORD)}` });
    const command = ["load", source, "--table", "t", "--url"];
    const done = { code: 0, stdout: "Loaded 1 row.\n", stderr: "" };
    expect(await udfc([...command, inUrl])).toEqual(done);
    const wrong = await udfc([...command, urlOf()], { UDFC_PASSWORD: "hunter2" });
    expect(wrong.stderr).toContain(`refused the login of \`${user}\``);
    expect(wrong.stderr).not.toContain("hunter2");
    expect(wrong.code).toBe(1);
  });

  it("says that a login is needed", async () => {
    expect(await failureWith({ url: urlOf().replace(`${user}@`, "") })).toContain("needs a login");
  });

  it("says which permission is missing", async () => {
    expect(await failureWith({ url: urlOf({ user: powerless }) })).toMatch(
      /U0608.*(MODIFY|INSERT).*GRANT/s,
    );
  });

  it("says that nothing listens", async () => {
    const relay = await new Relay(server.port, OPAQUE).listen();
    const url = urlOf({ host: "127.0.0.1", port: relay.port });
    await relay.close();
    expect(await failureWith({ url })).toMatch(/U0603.*nothing listens there/);
  });

  describe("over TLS", () => {
    const tls = { ca, ...client };
    const relay = new Relay(server.port, OPAQUE);
    afterAll(() => relay.close());

    it("connects by a name or an address that the certificate lists", async () => {
      expect(await loadWith({ ...tls, url: urlOf({ user: certified }) })).toBe(1);
      const { port } = await relay.listen("127.0.0.2");
      expect(await loadWith({ ...tls, url: urlOf({ host: "127.0.0.2", port }) })).toBe(1);
    });

    it("refuses a certificate for another host", async () => {
      const failure = await failureWith({ ...tls, url: urlOf({ host: "127.0.0.1" }) });
      expect(failure).toMatch(/U0604.*does not match certificate/);
    });

    it("refuses a certificate from another authority", async () => {
      expect(await failureWith({ ...tls, ca: strangerCa })).toContain("U0604");
      expect(await failureWith({ url: `${urlOf()}?tls=true` })).toContain("U0604");
    });

    it("says that a client certificate may be needed", async () => {
      expect(await failureWith({ ca, url: urlOf({ user: certified }) })).toContain(
        "--cert and --key",
      );
    });
  });
});

it("names an unknown keyspace, database, table or data centre", async () => {
  const failureAt = (url: string, table = "t") => failureOf(() => load({ source, table, url }));
  expect(await failureAt(cassandra.url(keyspace.toLowerCase()))).toContain("no keyspace");
  expect(await failureAt(mariadb.url("absent"))).toContain("no database `absent`");
  expect(await failureAt(cassandra.url(keyspace), 'a"b')).toContain('no table `a"b`');
  expect(await failureAt(mariadb.url(database), "a`b")).toContain("no table `a`b`");
  expect(await failureAt(`${cassandra.url(keyspace)}?datacenter=mars`)).toMatch(
    /U0607.*datacenter1/s,
  );
});

it("says that MariaDB is not SingleStore", async () => {
  const compiled = { target: "singlestore", statements: [], warnings: [] } as const;
  const failure = await failureOf(() => deploy({ url: mariadb.url(database), compiled }));
  expect(failure).toContain("is not SingleStore");
});
