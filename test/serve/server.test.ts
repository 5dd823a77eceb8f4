import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { get } from "node:https";
import { connect } from "node:net";
import { describe, expect, test } from "vitest";
import { loadFunctions } from "../../src/workspace/import.js";
import { call, post, signaturesOf, start } from "./support.js";

const functions = await loadFunctions(signaturesOf("calls.ts"));
const LONG = 600_000;
const PATIENTLY = { timeout: 60_000 };

async function sleepers(url: string, reset = false) {
  return JSON.parse((await call(url, "count_sleepers", [[reset]])).data[0][1]);
}

describe("the four shapes, and NULL", () => {
  test.each<[string, unknown[][], unknown[][]]>([
    [
      "multiply",
      [
        [2, 3],
        [null, 1],
        [4, 0.5],
      ],
      [
        [0, 6],
        [1, null],
        [2, 2],
      ],
    ],
    ["MULTIPLY", [], []],
    ["count_arguments", [[5]], [[0, 1]]],
    [
      "describe_nulls",
      [
        [null, null, null],
        ["a", 1, "b"],
      ],
      [
        [0, "null,undefined,default"],
        [1, "a,1,b"],
      ],
    ],
    [
      "letters",
      [["abc"], [null], [""], ["d"]],
      [
        [0, "a"],
        [0, "b"],
        [0, "c"],
        [3, "d"],
      ],
    ],
    [
      "describe_columns",
      [
        [1, 2, null],
        [null, 1, 1],
        [3, 4, 5],
      ],
      [
        [0, "3 null Float64Array,BigInt64Array,Array(2)"],
        [1, null],
        [2, "7 5 Float64Array,BigInt64Array,Array(2)"],
      ],
    ],
    [
      "count_to",
      [[2], [null], [0], [1]],
      [
        [0, 1, 0],
        [0, 2, 1],
        [3, 1, 1],
      ],
    ],
  ])("%s(%j)", async (name, rows, expected) => {
    const { url } = await start(functions);
    expect((await call(url, name, rows)).data).toEqual(expected);
  });
});

describe("a bad request gets its status and a plain message, and the server lives on", () => {
  const headers = (given: Record<string, string>) => ({ headers: given });
  const bytes = (length: number) => new Uint8Array(length);
  test.each<[number, string, (url: string) => ReturnType<typeof post>]>([
    [400, "malformed batch: row 2 is cut short", (url) => post(url, "multiply", bytes(30))],
    [400, "row 1 is not an array of an id and 2 more", (url) => call(url, "multiply", [[1]])],
    [400, "wrong type in column 2", (url) => call(url, "multiply", [[1, "x"]])],
    [400, "the argument limits is not an integer", (url) => call(url, "count_to", [[2 ** 31]])],
    [
      400,
      "s2-ef-version 1.0",
      (url) => call(url, "multiply", [], headers({ "s2-ef-version": "2.0" })),
    ],
    [404, 'no function named "constructor"', (url) => call(url, "constructor", [])],
    [404, "batches go to /invoke", (url) => call(`${url}/x`, "multiply", [])],
    [405, "with POST", (url) => call(url, "multiply", [], { method: "PUT" })],
    [413, "larger than 1000 bytes", (url) => post(url, "multiply", bytes(8_000_000))],
    [415, "content type", (url) => post(url, "multiply", "text")],
    [
      500,
      "RangeError: cannot take x (row 2 of the batch",
      (url) => call(url, "refuse", [["fine"], ["x"]]),
    ],
    [500, "TypeError: the result is not an integer", (url) => call(url, "to_int", [[0.5]])],
    [500, "a vector of 2 elements", (url) => call(url, "to_vector", [["[1]"]])],
    [500, "a column of 2 values", (url) => call(url, "drops_a_row", [[1], [2]])],
    [500, "cannot carry Infinity", (url) => call(url, "multiply", [[1e308, 10]])],
    [500, "more than 100 rows", (url) => call(url, "endless", [[]])],
  ])("%i %s", async (status, message, send) => {
    const { url } = await start(functions, { maxBodyBytes: 1000, maxRows: 100 });
    const text = expect.stringContaining(message);
    expect(await send(url)).toMatchObject({ status, text, type: "text/plain; charset=utf-8" });
    expect((await call(url, "multiply", [[2, 2]])).data).toEqual([[0, 4]]);
  });

  test("a request that ends before its body does", async () => {
    const { url, logged } = await start(functions);
    const socket = connect(Number(new URL(url).port), "127.0.0.1").resume();
    socket.end(
      "POST /invoke HTTP/1.1\r\nhost: a\r\ns2-ef-name: multiply\r\ncontent-length: 52\r\n\r\n" +
        "\0".repeat(26),
    );
    await once(socket, "close");
    expect((await call(url, "multiply", [[2, 2]])).data).toEqual([[0, 4]]);
    expect(logged.filter((entry) => entry["status"] === 200)).toHaveLength(1);
  });
});

describe("async rows", () => {
  test("run together up to the limit, over all batches, and are answered in order", async () => {
    const { url } = await start(functions, { concurrency: 3 });
    await sleepers(url, true);
    const rows = [[30], [20], [1], [10], [1]];
    const replies = await Promise.all([call(url, "sleep", rows), call(url, "sleep", rows)]);
    for (const { data } of replies) expect(data).toEqual(rows.map(([value], id) => [id, value]));
    expect(await sleepers(url)).toMatchObject({ most: 3, started: 10 });
  });

  test("are cancelled by a time-out, and the rest never start", async () => {
    const { url } = await start(functions, { concurrency: 2, timeoutMilliseconds: 500 });
    await sleepers(url, true);
    expect((await call(url, "sleep", [[LONG], [LONG], [LONG]])).status).toBe(504);
    expect(await sleepers(url)).toMatchObject({ started: 2, aborted: 2, now: 0 });
  });

  test("are cancelled when the caller hangs up", async () => {
    const { url } = await start(functions, { concurrency: 2 });
    await sleepers(url, true);
    const caller = new AbortController();
    const reply = call(url, "sleep", [[LONG], [LONG], [LONG]], { signal: caller.signal });
    await expect.poll(() => sleepers(url), PATIENTLY).toMatchObject({ now: 2 });
    caller.abort();
    await expect(reply).rejects.toThrow("aborted");
    await expect.poll(() => sleepers(url), PATIENTLY).toMatchObject({ started: 2, aborted: 2 });
  });

  test("are cancelled when another row fails", async () => {
    const { url } = await start(functions);
    await sleepers(url, true);
    expect((await call(url, "sleep", [[LONG], [-1]])).text).toContain("negative (row 2");
    expect(await sleepers(url)).toMatchObject({ aborted: 1, now: 0 });
  });

  test("give up their slots even if they never end", async () => {
    const { url } = await start(functions, { concurrency: 1, timeoutMilliseconds: 500 });
    expect((await call(url, "ignore_signal", [[true]])).status).toBe(504);
    expect((await call(url, "ignore_signal", [[false]])).data).toEqual([[0, 1]]);
  });
});

test.each([
  ["spin", Array(10_000).fill([10])],
  ["endless", [[]]],
])("a time-out also stops %s, which never waits", async (name, rows) => {
  const { url } = await start(functions, { timeoutMilliseconds: 100, maxRows: 100_000_000 });
  expect((await call(url, name, rows)).status).toBe(504);
});

describe("shutting down", () => {
  test.each([
    ["lets a batch finish", 1000, LONG, 200],
    ["cancels a batch that outlasts the grace", LONG, 50, 503],
  ])("%s", async (_, milliseconds, graceMilliseconds, status) => {
    const { server, url } = await start(functions, { graceMilliseconds });
    await sleepers(url, true);
    const reply = call(url, "sleep", [[milliseconds]]);
    await expect.poll(() => sleepers(url), PATIENTLY).toMatchObject({ started: 1 });
    await server.close();
    expect((await reply).status).toBe(status);
    await expect(call(url, "multiply", [])).rejects.toThrow("fetch failed");
  });
});

test("a token guards every function, even its name, but not the health route", async () => {
  const { url } = await start(functions, { token: "secret" });
  const statusWith = async (name: string, authorization: string) =>
    (await call(url, name, [], { headers: { authorization } })).status;
  expect((await call(url, "multiply", [])).status).toBe(401);
  expect(await statusWith("multiply", "Bearer secre")).toBe(401);
  expect(await statusWith("unknown", "Bearer wrong")).toBe(401);
  expect(await statusWith("multiply", "Bearer secret")).toBe(200);
  expect(await (await fetch(new URL("/health", url))).json()).toEqual({ status: "ok" });
  await expect(start(functions, { token: "" })).rejects.toThrow("not empty");
});

test("TLS", async () => {
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout - -days 1";
  const subject = "-subj /CN=test -addext subjectAltName=IP:127.0.0.1";
  const pem = execFileSync("openssl", `${request} ${subject}`.split(" "), {
    stdio: "pipe",
  }).toString();
  const { url } = await start(functions, { tls: { cert: pem, key: pem } });
  const [reply] = await once(get(new URL("/health", url), { ca: pem, agent: false }), "response");
  expect(reply.resume().statusCode).toBe(200);
  await expect(start(functions, { tls: { cert: pem, key: "x" } })).rejects.toThrow(
    "cannot be used",
  );
});

test("it listens on loopback, and logs each batch without its data", async () => {
  const { url, logged } = await start(functions);
  await call(url, "refuse", [["fine"]]);
  await call(url, "refuse", [["private"]]);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/invoke$/);
  expect(logged).toMatchObject([
    { level: "info", function: "refuse", status: 200, rows: 1 },
    { level: "error", function: "refuse", status: 500, row: 1, error: "RangeError" },
  ]);
  expect(JSON.stringify(logged)).not.toMatch(/fine|private/);
});
