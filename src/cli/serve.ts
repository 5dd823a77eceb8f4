import { readFile } from "node:fs/promises";
import { type Command, InvalidArgumentError } from "commander";
import { badServeOption, openToNetwork } from "../diagnostics/catalogue/serve.js";
import { UdfcError } from "../diagnostics/diagnostic.js";
import type { LogEntry, ServeOptions } from "../commands/serve/index.js";
import { examples, positiveInteger } from "./options.js";
import { print, progress, report } from "./terminal.js";

interface ServeFlags {
  readonly config?: string;
  readonly host?: string;
  readonly port?: number;
  readonly tokenFile?: string;
  readonly printLink?: string;
  readonly cert?: string;
  readonly key?: string;
  readonly workers?: number;
  readonly concurrency?: number;
  readonly timeout?: number;
  readonly grace?: number;
  readonly maxBody?: number;
  readonly maxRows?: number;
  readonly watch?: boolean;
  readonly quiet?: boolean;
}

const LOOPBACK = /^(localhost|127\.[\d.]+|::1)$/;

export function addServeCommand(program: Command): void {
  program
    .command("serve")
    .description("serve @remote functions to SingleStore over HTTP")
    .argument("[files...]", "TypeScript files or folders (default: the project's sources)")
    .option("--config <file>", "the configuration file (default: the nearest udfc.json)")
    .option("--host <address>", "where to listen (default: 127.0.0.1)")
    .option("-p, --port <number>", "the port, or 0 for any free one (default: 8000)", portNumber)
    .option("--token-file <file>", "require this bearer token (default: UDFC_SERVICE_TOKEN)")
    .option("--print-link <name>", "print the CREATE LINK that sends the token, and exit")
    .option("--cert <file>", "serve TLS with this PEM certificate")
    .option("--key <file>", "and this PEM key")
    .option("--workers <count>", "how many processes answer (default: 1)", positiveInteger)
    .option(
      "--concurrency <count>",
      "async calls at once, a function (default: 64)",
      positiveInteger,
    )
    .option("--timeout <seconds>", "how long a batch may take (default: 60)", inMilliseconds)
    .option("--grace <seconds>", "how long a shutdown waits (default: 10)", inMilliseconds)
    .option("--max-body <bytes>", "the largest batch (default: 64 MiB)", positiveInteger)
    .option("--max-rows <count>", "the most rows in a reply (default: 1000000)", positiveInteger)
    .option("-w, --watch", "reload when a source changes")
    .option("-q, --quiet", "log no batch that succeeds")
    .addHelpText(
      "after",
      examples(
        "udfc serve udfs.ts --port 8000 --watch",
        "udfc serve --host 0.0.0.0 --token-file token --cert cert.pem --key key.pem --workers 4",
      ),
    )
    .action(runServe);
}

function portNumber(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError("It must be a whole number from 0 to 65535.");
}

function inMilliseconds(seconds: string): number {
  if (/^\d*\.?\d+$/.test(seconds)) return Math.round(Number(seconds) * 1000);
  throw new InvalidArgumentError("It must be a number of seconds, such as 30 or 0.5.");
}

async function readToken({ tokenFile }: ServeFlags): Promise<string | undefined> {
  if (tokenFile === undefined) return process.env["UDFC_SERVICE_TOKEN"]?.trim();
  return (await readFile(tokenFile, "utf8")).trim();
}

async function readTls({ cert, key }: ServeFlags, command: Command): Promise<ServeOptions["tls"]> {
  if (cert === undefined && key === undefined) return undefined;
  if (!cert || !key) command.error("error: --cert and --key go together");
  return { cert: await readFile(cert, "utf8"), key: await readFile(key, "utf8") };
}

async function printLink(name: string, token: string | undefined): Promise<void> {
  if (token === undefined) {
    const advice = "set UDFC_SERVICE_TOKEN, or pass `--token-file`";
    throw new UdfcError(badServeOption("there is no token for the link to send", advice));
  }
  const { linkStatement } = await import("../targets/singlestore/external/index.js");
  print(`${linkStatement(name, token)};`);
}

/** A second signal finds no listener, and so ends the process at once. */
function untilSignal(): Promise<void> {
  const signals = ["SIGINT", "SIGTERM"];
  return new Promise((resolve) => {
    const stop = (): void => {
      for (const signal of signals) process.off(signal, stop);
      resolve();
    };
    for (const signal of signals) process.on(signal, stop);
  });
}

async function runServe(files: string[], flags: ServeFlags, command: Command): Promise<void> {
  const { host } = flags;
  const tls = await readTls(flags, command);
  const token = await readToken(flags);
  if (flags.printLink !== undefined) return printLink(flags.printLink, token);
  if (host && !LOOPBACK.test(host) && token === undefined) report([openToNetwork(host)]);

  function log(entry: LogEntry): void {
    if (!flags.quiet || entry["status"] !== 200) progress(JSON.stringify(entry));
  }
  const { serve } = await import("../commands/serve/index.js");
  const service = await serve({
    ...flags,
    files,
    token,
    tls,
    timeoutMilliseconds: flags.timeout,
    graceMilliseconds: flags.grace,
    maxBodyBytes: flags.maxBody,
    log,
    onReloadFailure: report,
  });
  const stopped = untilSignal();
  print(service.url);
  await stopped;
  await service.close();
}
