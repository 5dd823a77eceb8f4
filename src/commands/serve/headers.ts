// What a request's headers ask for. A bad one is refused before its body is read.
import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import { WIRE_FORMATS } from "../../targets/singlestore/external/index.js";
import type { Question } from "./answer.js";
import { Failure } from "./failure.js";

const FORMATS = new Map(
  Object.entries(WIRE_FORMATS).flatMap(([name, { requestType, replyType }]) =>
    [requestType, replyType].map((type) => [type, name as Question["format"]]),
  ),
);

/** Digests have one length, so comparing them reveals nothing about the token's. */
function digest(text: string): Buffer {
  return createHash("sha256").update(text).digest();
}

export function authorise({ authorization }: IncomingHttpHeaders, token: string | undefined): void {
  if (token === undefined) return;
  const given = /^Bearer +(\S+)$/i.exec(authorization ?? "")?.[1];
  if (given !== undefined && timingSafeEqual(digest(given), digest(token))) return;
  throw new Failure(401, `the bearer token is ${given === undefined ? "missing" : "wrong"}`);
}

/** `functions` has the names by their lower case, since a server can be set to ignore case. */
export function chooseFunction(
  headers: IncomingHttpHeaders,
  functions: ReadonlyMap<string, string>,
): string {
  const { "s2-ef-name": header, "s2-ef-version": version = "1.0" } = headers;
  if (typeof header !== "string") throw new Failure(400, "the s2-ef-name header is missing");
  if (version !== "1.0") throw new Failure(400, "only s2-ef-version 1.0 is supported");
  const name = Buffer.from(header, "latin1").toString();
  const found = functions.get(name.toLowerCase());
  if (found) return found;
  throw new Failure(404, `there is no function named ${JSON.stringify(name)}`);
}

export function chooseFormat(headers: IncomingHttpHeaders): Question["format"] {
  const { "content-type": type, "content-encoding": encoding = "identity" } = headers;
  if (encoding !== "identity") throw new Failure(415, "a batch cannot be compressed");
  if (!type) return "rowdat_1";
  const format = FORMATS.get(type.replace(/;.*/, "").trim().toLowerCase());
  if (format) return format;
  const advice = "application/octet-stream for ROWDAT_1, or application/json";
  throw new Failure(415, `the content type must be ${advice}`);
}
