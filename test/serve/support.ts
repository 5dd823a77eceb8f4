import { join } from "node:path";
import { onTestFinished } from "vitest";
import { loadProject } from "../../src/compiler/project.js";
import { DirectAnswerer } from "../../src/commands/serve/answer.js";
import type { LoadedFunction } from "../../src/commands/serve/invoke.js";
import { Server } from "../../src/commands/serve/server.js";
import { type LogEntry, type Settings, settingsFrom } from "../../src/commands/serve/settings.js";
import { isRemote } from "../../src/targets/singlestore/external/index.js";

export const VENDOR_PACKAGE = "singlestoredb==1.18.1";

export function signaturesOf(fixture: string) {
  return loadProject([join(import.meta.dirname, "fixtures", fixture)]).signatures.filter(isRemote);
}

/** A server in this process, which lasts as long as the test. */
export async function start(functions: LoadedFunction[], settings: Partial<Settings> = {}) {
  const logged: LogEntry[] = [];
  const all = settingsFrom({ ...settings, port: 0 });
  const server = new Server(new DirectAnswerer(functions, all), all, (entry) => logged.push(entry));
  await server.listen();
  onTestFinished(() => server.close());
  return { server, url: server.url, logged };
}

export async function post(url: string, name: string, body: BodyInit, options: RequestInit = {}) {
  const headers = { "s2-ef-name": name, ...options.headers };
  const reply = await fetch(url, { method: "POST", body, ...options, headers });
  return {
    status: reply.status,
    type: reply.headers.get("content-type"),
    text: await reply.text(),
  };
}

/** Sends the rows in the JSON format, with their indexes for ids. */
export async function call(
  url: string,
  name: string,
  rows: unknown[][],
  options: RequestInit = {},
) {
  const body = JSON.stringify({ data: rows.map((row, id) => [id, ...row]) });
  const headers = { "content-type": "application/json", ...options.headers };
  const reply = await post(url, name, body, { ...options, headers });
  return { ...reply, data: reply.status === 200 ? JSON.parse(reply.text).data : undefined };
}
