// The flags that name a server, for every command that talks to one.
import { type Command, Option } from "commander";
import type { ServerOptions } from "../../commands/deploy/index.js";
import { positiveInteger } from "../options.js";

interface ServerFlags {
  readonly url?: string;
  readonly env?: string;
  readonly config?: string;
  readonly tls?: boolean;
  readonly ca?: string;
  readonly cert?: string;
  readonly key?: string;
  readonly datacenter?: string;
  readonly timeout?: number;
}

/** A mistyped flag is quoted back, and may hold a URL. */
function withoutPasswords(message: string): string {
  return message.replace(/(\w:\/\/[^\s:/]*):.*@/g, "$1:***@");
}

export function addServerOptions(command: Command, purpose?: string): Command {
  const url = "scylla://user@host:9042/keyspace or singlestore://user@host:3306/database";
  return command
    .configureOutput({ outputError: (message, write) => write(withoutPasswords(message)) })
    .option("--url <url>", purpose ? `${purpose} ${url}` : `${url} (default: UDFC_URL)`)
    .addOption(new Option("--env <name>", "or an environment of udfc.json").conflicts("url"))
    .option("--tls", "use TLS, and verify the server's certificate and name")
    .option("--ca <file>", "use TLS, and trust this authority")
    .option("--cert <file>", "use TLS with this client certificate")
    .option("--key <file>", "the client certificate's private key")
    .option("--datacenter <name>", "ScyllaDB: the local data centre (default: that of the host)")
    .option("--timeout <seconds>", "how long a statement may take (default: 300)", positiveInteger);
}

async function askPassword(account: string): Promise<string> {
  const { default: password } = await import("@inquirer/password");
  try {
    return await password({ message: `Password for ${account}:` }, { output: process.stderr });
  } catch {
    // The user pressed Ctrl-C, which the prompt keeps from becoming a signal.
    process.exit(130);
  }
}

export function serverFrom(command: Command): ServerOptions {
  const { url, env, config, tls, ca, cert, key, datacenter, timeout } = command.opts<ServerFlags>();
  if (command.args.some((argument) => /^(?!s3:)\w+:\/\//i.test(argument))) {
    command.error("error: a database URL goes after --url");
  }
  if ((url ?? env ?? process.env.UDFC_URL) === undefined) {
    command.error("error: name the server with --url or --env, or set UDFC_URL");
  }
  return {
    url,
    config,
    tls,
    ca,
    cert,
    key,
    environment: env,
    dataCenter: datacenter,
    timeoutSeconds: timeout,
    askPassword: process.stdin.isTTY ? askPassword : undefined,
  };
}
