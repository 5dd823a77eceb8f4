// U0601 to U0649: reaching a database, and changing its functions.
import { type Diagnostic, error, warning } from "../diagnostic.js";

const URL_FORMS = "scylla://user@host:9042/keyspace or singlestore://user@host:3306/database";
const RERUN = "run the command again: it reads the server and does only what is left";

/** The URL itself is never shown, since it may hold a password. */
export function badUrl(problem: string): Diagnostic {
  return error("U0601", `the database URL ${problem}`, `write ${URL_FORMS}`);
}

export function badTlsFile(problem: string): Diagnostic {
  return error("U0602", problem, "--ca, --cert and --key each name a PEM file");
}

export function unreachable(address: string, reason: string): Diagnostic {
  return error(
    "U0603",
    `cannot connect to ${address}: ${reason}`,
    "check the host and port, that the server is running, and whether it needs --tls",
  );
}

export function tlsFailed(address: string, reason: string): Diagnostic {
  return error(
    "U0604",
    `no trusted TLS connection to ${address}: ${reason}`,
    "give the server's authority with --ca, use a host name that its certificate lists, " +
      "and add --cert and --key if it asks for a client certificate",
  );
}

export function loginRefused(address: string, user: string | undefined): Diagnostic {
  if (user === undefined) {
    return error("U0605", `${address} needs a login`, "put the user in the URL, before an @");
  }
  return error(
    "U0605",
    `${address} refused the login of \`${user}\``,
    "check the user and the password, which comes from the URL, UDFC_PASSWORD or a prompt; " +
      "the account may also need --tls, or --cert and --key",
  );
}

export function unknownSchema(kind: "keyspace" | "database", name: string): Diagnostic {
  return error(
    "U0606",
    `there is no ${kind} \`${name}\``,
    `make it with CREATE ${kind.toUpperCase()}, or correct the end of the URL; letter case counts`,
  );
}

export function unknownDataCenter(name: string, known: readonly string[]): Diagnostic {
  return error(
    "U0607",
    `there is no data centre \`${name}\``,
    `leave it out to use that of the host in the URL, or choose from: ${known.join(", ")}`,
  );
}

export function permissionDenied(reason: string, grant: string): Diagnostic {
  return error("U0608", `permission denied: ${reason}`, `ask an administrator to ${grant}`);
}

export function scyllaFunctionsOff(): Diagnostic {
  return error(
    "U0609",
    "user-defined functions are switched off on this server",
    "set `enable_user_defined_functions: true` and `experimental_features: [udf]` " +
      "in scylla.yaml on every node, and restart them",
  );
}

export function settingOff(feature: string, variable: string): Diagnostic {
  return error(
    "U0609",
    `${feature} is switched off on this server`,
    `have an administrator run \`SET GLOBAL ${variable} = ON\`; on the cloud service, ask support`,
  );
}

export function languageRefused(reason: string): Diagnostic {
  return error(
    "U0610",
    `the server does not take this Wasm function: ${reason}`,
    "it must be ScyllaDB 5.2 or later; if udfc may not read its version, give --scylla-version",
  );
}

export function notSingleStore(address: string): Diagnostic {
  return error(
    "U0610",
    `${address} speaks the MySQL protocol, but is not SingleStore`,
    "MySQL and MariaDB cannot run these functions",
  );
}

export function connectionLost(address: string, reason: string): Diagnostic {
  return error("U0611", `lost the connection to ${address}: ${reason}`);
}

export function timedOut(seconds: number): Diagnostic {
  return error(
    "U0612",
    `the server did not answer within ${seconds} s, and may still be working`,
    "allow more with --timeout",
  );
}

export function noSchemaAgreement(): Diagnostic {
  return error(
    "U0613",
    "the change was made, but the nodes do not yet agree on the schema",
    "look for a node that is down with `nodetool describecluster`",
  );
}

export function serverRefused(reason: string): Diagnostic {
  return error("U0614", `the server refused: ${reason}`);
}

export function stoppedAt(failure: Diagnostic, step: string, done: number, of: number): Diagnostic {
  const notes = [{ message: `while trying to ${step}, with ${done} of ${of} steps done` }];
  return { ...failure, notes, help: failure.help ? `${failure.help}; then ${RERUN}` : RERUN };
}

export function statementTooLarge(
  label: string,
  bytes: number,
  limit: { readonly bytes: number; readonly advice: string },
): Diagnostic {
  return error(
    "U0615",
    `the statement for \`${label}\` has ${bytes} bytes, and the server takes ${limit.bytes}`,
    limit.advice,
  );
}

export function typeDiffers(name: string, onServer: string, inSource: string): Diagnostic {
  return {
    ...error(
      "U0620",
      `the type \`${name}\` exists with other fields, and udfc never alters a type`,
      "rename the type in the source; or, if no table uses it, run `udfc drop --types` first",
    ),
    notes: [{ message: `server: ${onServer}` }, { message: `source: ${inSource}` }],
  };
}

export function notMadeByUdfc(kind: string, label: string): Diagnostic {
  return error(
    "U0621",
    `udfc did not make the ${kind} \`${label}\`, or someone has changed it since`,
    "choose another name, or pass --force if it may be lost",
  );
}

export function nameTaken(name: string, by: string): Diagnostic {
  return error(
    "U0622",
    `the name \`${name}\` belongs to ${by}`,
    "rename it with `@udf other_name`",
  );
}

export function usedByAggregate(label: string, aggregate: string, advice: string): Diagnostic {
  return error(
    "U0623",
    `\`${label}\` must stay as it is while the aggregate \`${aggregate}\` uses it`,
    advice,
  );
}

export function overloadLeft(label: string, isOurs: boolean): Diagnostic {
  return warning(
    "U0624",
    `the server also has the overload \`${label}\`, and calls with those types still reach it`,
    `deploy with ${isOurs ? "--prune" : "--prune --force"} to drop it`,
  );
}

export function typeKept(name: string, user: string): Diagnostic {
  return warning("U0625", `the type \`${name}\` stays, because ${user} uses it`);
}

export function unreadableType(text: string): Diagnostic {
  return error("U0626", `cannot read the server's type \`${text}\``);
}

export function noServer(): Diagnostic {
  return error("U0627", "no server is named", "pass --url or --env, or set UDFC_URL");
}

export function compiledForOther(compiled: string, server: string): Diagnostic {
  return error("U0628", `the functions were compiled for ${compiled}, but the URL names ${server}`);
}
