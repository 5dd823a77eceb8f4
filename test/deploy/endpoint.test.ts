import { afterEach, describe, expect, it, vi } from "vitest";
import { findServer } from "../../src/workspace/connect.js";
import { describeEndpoint, parseUrl } from "../../src/workspace/endpoint.js";
import { failureOf, temporaryFiles, udfc } from "./support.js";

const write = temporaryFiles();
afterEach(() => vi.unstubAllEnvs());

describe("a URL", () => {
  it.each([
    ["scylla://db/shop", { target: "scylla", host: "db", port: 9042, user: undefined }],
    ["singlestore://me@db/shop/", { target: "singlestore", port: 3306, schema: "shop" }],
    ["MYSQL://me@db:4000/Shop", { target: "singlestore", port: 4000, schema: "Shop" }],
    ["scylla://[::1]:9142/a%20b", { host: "::1", port: 9142, schema: "a b" }],
    ["scylla://m%40e:p%2Fw%23%25@db/shop", { user: "m@e", password: "p/w#%" }],
    ["scylla://me:p@ss:é@db/shop", { host: "db", password: "p@ss:é" }],
    ["scylla://db/shop?tls=true&datacenter=eu", { tls: {}, dataCenter: "eu" }],
  ])("reads %s", (url, expected) => {
    expect(parseUrl(url)).toMatchObject(expected);
  });

  it.each([
    ["postgres://me:hunter2@db/shop", "must start with"],
    ["me:hunter2@db/shop", "must start with"],
    ["scylla://me:hunter2@db", "one keyspace or database"],
    ["scylla://me:hunter2@db/a/b", "one keyspace or database"],
    ["scylla:///shop", "no host"],
    ["scylla://me:hunter2@db:99999/shop", "malformed"],
    ["scylla://me:hunter2/x@db/shop", "%2F"],
    ["scylla://me:12/hunter2@db", "%2F"],
    ["scylla://me:12?hunter2@db/shop", "%3F"],
    ["scylla://me:12#hunter2@db/shop", "%23"],
    ["scylla://me:hunter2%@db/shop", "stray %"],
    ["mysql://me@db/shop?ssl=true", "only the parameters"],
    ["mysql://me@db/shop?password=hunter2", "only the parameters"],
    ["mysql://me@db/shop?tls=yes", "tls=true or tls=false"],
  ])("refuses %s without showing it", async (url, expected) => {
    const failure = await failureOf(() => parseUrl(url));
    expect(failure).toContain(expected);
    expect(failure).not.toContain("hunter2");
  });

  it("is shown without its password", async () => {
    const endpoint = await findServer({ url: "mysql://me:hunter2@[::1]/shop" });
    expect(describeEndpoint(endpoint)).toBe("singlestore://me@[::1]:3306/shop");
  });
});

describe("the password", () => {
  const askPassword = async (account: string) => `typed for ${account}`;
  const passwordOf = async (url: string, password?: string) =>
    (await findServer({ url, password, askPassword })).password;

  it("comes from the URL, the option, the environment and the prompt, in that order", async () => {
    vi.stubEnv("UDFC_PASSWORD", "environment");
    expect(await passwordOf("scylla://me:url@db/shop", "option")).toBe("url");
    expect(await passwordOf("scylla://me@db/shop", "option")).toBe("option");
    expect(await passwordOf("scylla://me@db/shop")).toBe("environment");
    vi.stubEnv("UDFC_PASSWORD", undefined);
    expect(await passwordOf("scylla://me@db/shop")).toBe("typed for me@db:9042");
  });

  it("is not asked for without a user, or when it is set to nothing", async () => {
    vi.stubEnv("UDFC_PASSWORD", undefined);
    expect(await passwordOf("scylla://db/shop")).toBeUndefined();
    vi.stubEnv("UDFC_PASSWORD", "");
    expect(await passwordOf("scylla://me@db/shop")).toBe("");
  });
});

describe("the server", () => {
  const production = { url: "scylla://ops@production/shop", tls: true, datacenter: "eu" };
  const config = write("udfc.json", JSON.stringify({ version: 1, environments: { production } }));

  it("can be a named environment, whose settings the options override", async () => {
    vi.stubEnv("UDFC_URL", "scylla://other/shop");
    const saved = await findServer({ config, environment: "production" });
    expect(saved).toMatchObject({ host: "production", tls: {}, dataCenter: "eu" });
    const given = await findServer({ config, environment: "production", dataCenter: "us" });
    expect(given.dataCenter).toBe("us");
    expect((await findServer({ config })).host).toBe("other");
  });

  it.each([
    [{ cert: "client.pem" }, "both --cert and --key"],
    [{ ca: "no-such.pem" }, "cannot read no-such.pem"],
    [{ ca: config }, "is not PEM"],
  ])("is not tried with the TLS files %o", async (files, expected) => {
    expect(await failureOf(() => findServer({ url: "scylla://db/shop", ...files }))).toContain(
      expected,
    );
  });
});

describe("wrong usage", () => {
  const url = "scylla://me:hunter2@127.0.0.1/shop";

  it.each([
    [["deploy"], "--url or --env"],
    [["deploy", url], "goes after --url"],
    [["status", `--ulr=${url}`], "unknown option"],
    [["drop", "--url", url, "--keyspace", "other"], "the URL names"],
  ])("of %j exits with 2 and shows no password", async (parameters, expected) => {
    const { code, stderr } = await udfc(parameters);
    expect(stderr).toContain(expected);
    expect(stderr).not.toContain("hunter2");
    expect(code).toBe(2);
  });
});
