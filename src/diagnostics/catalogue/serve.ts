// U08xx: `@remote` functions and their service.
import { type Diagnostic, error, warning } from "../diagnostic.js";

export function noServiceUrl(name: string): Diagnostic {
  return error(
    "U0801",
    `the database needs an address at which to call the \`@remote\` function \`${name}\``,
    "pass the address of `udfc serve`, such as `--service-url https://udfs.example.com/invoke`",
  );
}

export function badServiceUrl(problem: string): Diagnostic {
  return error(
    "U0802",
    `the service URL cannot be used: ${problem}`,
    "write it as `https://udfs.example.com/invoke`, and protect the service with a token",
  );
}

export function badToken(): Diagnostic {
  return error(
    "U0803",
    "a token must be one word of printable ASCII, and not empty",
    "make one with `openssl rand -hex 32`",
  );
}

export function nothingToServe(): Diagnostic {
  return error("U0804", "there is no `@remote` function to serve", "mark one with `@udf @remote`");
}

export function cannotLoad(file: string, reason: string): Diagnostic {
  const help = /top-level await/i.test(reason)
    ? 'put `"type": "module"` in package.json, or name the file `.mts`'
    : undefined;
  return error("U0805", `Node cannot load ${file}: ${reason}`, help);
}

export function cannotListen(address: string, reason: string): Diagnostic {
  return error(
    "U0806",
    `cannot listen on ${address}: ${reason}`,
    "choose another `--port` or `--host`",
  );
}

export function badServeOption(message: string, help?: string): Diagnostic {
  return error("U0807", message, help);
}

export function workerDied(how: string): Diagnostic {
  return error("U0808", `the process that loads the functions ended ${how} before it could serve`);
}

export function openToNetwork(host: string): Diagnostic {
  return warning(
    "U0809",
    `anyone who can reach ${host} can call these functions`,
    "set UDFC_SERVICE_TOKEN to require a bearer token",
  );
}
