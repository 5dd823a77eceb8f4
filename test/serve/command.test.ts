// `udfc serve` and its worker processes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { type LogEntry, serve, type ServeOptions } from "../../src/commands/serve/index.js";
import { PROBE_PREFIX } from "../../src/targets/contract/probe.js";
import { singlestore } from "../../src/targets/singlestore/index.js";
import { EXECUTABLE, folderWith, udfc } from "../cli/support.js";
import { call } from "./support.js";

const PATIENTLY = { timeout: 120_000 };
const UDFS = `
import { answer } from "./answer.js";

/** @udf @remote */
export async function act(action: string): Promise<string> {
  if (action === "loop") for (;;);
  if (action === "loop later") await new Promise((resolve) => setTimeout(resolve, 50));
  if (action === "loop later") for (;;);
  if (action === "kill") process.kill(process.pid, "SIGKILL");
  if (action === "exit") process.exit(3);
  if (action === "stray") void Promise.reject(new RangeError("private"));
  if (action === "slow") {
    console.log("started");
    await new Promise((resolve) => setTimeout(resolve, 1000));
  }
  return action === "pid" ? String(process.pid) : answer;
}`;
const FILES = { "udfs.ts": UDFS, "answer.ts": 'export const answer = "one";' };

async function served(options: ServeOptions) {
  const folder = folderWith(FILES);
  const logged: LogEntry[] = [];
  const log = (entry: LogEntry) => logged.push(entry);
  const { url, close } = await serve({
    files: [join(folder, "udfs.ts")],
    port: 0,
    log,
    ...options,
  });
  onTestFinished(close);
  const act = async (action: string) => (await call(url, "act", [[action]])).data[0][1];
  return { url, folder, logged, act, events: () => logged.map(({ event }) => event) };
}

test("the command prints its address, and on SIGTERM finishes its batch and exits", async () => {
  const env = { ...process.env, UDFC_SERVICE_TOKEN: "secret" };
  const child = spawn(process.execPath, [EXECUTABLE, "serve", "--port", "0"], {
    cwd: folderWith(FILES),
    env,
  });
  onTestFinished(() => void child.kill());
  const [closed, errors] = [once(child, "close"), child.stderr.toArray()];
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const { value: url } = await lines.next();
  expect((await call(url, "act", [["slow"]])).status).toBe(401);
  const reply = call(url, "act", [["slow"]], { headers: { authorization: "Bearer secret" } });
  expect((await lines.next()).value).toBe("started");
  child.kill("SIGTERM");
  expect((await reply).data).toEqual([[0, "one"]]);
  expect(await closed).toEqual([0, null]);
  const entries = (await errors).join("").trim().split("\n");
  expect(entries.map((line) => JSON.parse(line))).toMatchObject([
    { event: "listening", functions: ["act"] },
    { status: 401 },
    { status: 200 },
  ]);
});

test("every service gives the answers that `udfc doctor` expects", async () => {
  const { url } = await served({});
  const rows = [
    [
      ["a", 1],
      ["é😀", null],
    ],
    [["2024-01-02 03:04:05.006000", "2024-02-29", "13:30:00", "1.50", "AP8="]],
  ];
  const probes = singlestore.probes({ service: { url, format: "json" } }).slice(-rows.length);
  for (const [index, probe] of probes.entries()) {
    const { data } = await call(url, PROBE_PREFIX + probe.function, rows[index]!);
    expect(data.map(([, value]: unknown[]) => value).join()).toBe(probe.gives);
  }
});

test("workers share the port", async () => {
  const { act } = await served({ workers: 2 });
  const pids = await Promise.all(Array.from({ length: 20 }, () => act("pid")));
  expect(new Set(pids).size).toBe(2);
});

test("a stray error is logged, and a thread or a worker that dies is replaced", async () => {
  const { act, events, logged, url } = await served({});
  const first = await act("pid");
  await act("stray");
  await expect.poll(events, PATIENTLY).toContain("uncaught");
  const exited = await call(url, "act", [["exit"]]);
  expect(exited).toMatchObject({ status: 500, text: expect.stringContaining("with status 3") });
  expect(await act("pid")).toBe(first);
  await expect(act("kill")).rejects.toThrow("fetch failed");
  await expect.poll(() => act(""), PATIENTLY).toBe("one");
  expect(JSON.stringify(logged)).not.toContain("private");
});

test("while a call loops for ever, those that arrive are answered", async () => {
  const { act, url } = await served({ timeoutMilliseconds: 600_000, graceMilliseconds: 0 });
  const looping = call(url, "act", [["loop"]]).catch(() => undefined);
  for (let count = 0; count < 10; count++) {
    await setTimeout(50);
    expect((await fetch(new URL("/health", url))).status).toBe(200);
    expect(await act("")).toBe("one");
  }
  expect(await Promise.race([looping, "still looping"])).toBe("still looping");
});

test.each(["loop", "loop later"])(
  "%s gets 504, and the batch that it held up its answer",
  async (action) => {
    const { act, logged, url } = await served({ timeoutMilliseconds: 3000 });
    const held = act("slow");
    await setTimeout(200);
    expect((await call(url, "act", [[action]])).status).toBe(504);
    expect(await held).toBe("one");
    await expect
      .poll(() => logged, PATIENTLY)
      .toContainEqual(expect.objectContaining({ event: "stuck", function: "act" }));
  },
);

test("watching reloads an import, and keeps the last good version while it is broken", async () => {
  const failures: string[] = [];
  const { act, folder } = await served({
    watch: true,
    onReloadFailure: ([diagnostic]) => failures.push(diagnostic!.message),
  });
  writeFileSync(join(folder, "answer.ts"), 'export const answer: string = JSON.parse("{");');
  await expect.poll(() => failures.at(-1), PATIENTLY).toContain("Node cannot load");
  expect(await act("")).toBe("one");
  writeFileSync(join(folder, "answer.ts"), 'export const answer = "two";');
  await expect.poll(() => act(""), PATIENTLY).toBe("two");
});

test("a port that is taken is named", async () => {
  const other = createServer().listen(0, "127.0.0.1");
  await once(other, "listening");
  onTestFinished(() => void other.close());
  const { port } = other.address() as AddressInfo;
  await expect(served({ port })).rejects.toThrow(
    `127.0.0.1:${port}: another program listens there`,
  );
});

test.each([
  [["local.ts"], 1, "there is no `@remote` function"],
  [["--port", "65536"], 2, "from 0 to 65535"],
  [["--cert", "token"], 2, "--cert and --key go together"],
  [["--token-file", "empty"], 1, "not empty"],
  [["--print-link", "udfs"], 1, "there is no token"],
])("serve %j fails", async (parameters, code, message) => {
  const folder = folderWith({ "local.ts": "/** @udf */ export const one = () => 1;", empty: "\n" });
  const stderr = expect.stringContaining(message);
  expect(await udfc(folder, "serve", ...parameters)).toMatchObject({ code, stderr });
});

test("the link holds the token as text", async () => {
  const folder = folderWith({ token: "a'b\\c\n" });
  const { stdout } = await udfc(folder, "serve", "--token-file", "token", "--print-link", "udfs");
  const credentials = String.raw`'{"headers":{"Authorization":"Bearer a''b\\\\c"}}'`;
  expect(stdout).toBe(`CREATE LINK \`udfs\` AS HTTP CREDENTIALS ${credentials};\n`);
});
