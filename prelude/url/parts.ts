// The parts of a URL, and their parser, after the WHATWG's URL Standard.
import * as escaping from "./escaping.js";
import { escapePart, firstOf } from "./escaping.js";
import { parseHost } from "./host.js";

/** The schemes whose URLs have a host and a path of segments. */
function usualPort(scheme: string): string | undefined {
  if (scheme === "http" || scheme === "ws") return "80";
  if (scheme === "https" || scheme === "wss") return "443";
  if (scheme === "ftp") return "21";
  return scheme === "file" ? "" : undefined;
}

export function isSpecial(scheme: string): boolean {
  return usualPort(scheme) !== undefined;
}

function startsWithDrive(text: string): boolean {
  return /^[a-zA-Z][:|](?:[/\\?#]|$)/.test(text);
}

export class Parts {
  scheme = "";
  username = "";
  password = "";
  host: string | undefined = undefined;
  port = "";
  segments: string[] = [];
  /** A path without segments, as that of `mailto:` is. */
  opaque: string | undefined = undefined;
  query: string | undefined = undefined;
  fragment: string | undefined = undefined;

  get slashes(): string {
    return isSpecial(this.scheme) ? "/\\" : "/";
  }

  get path(): string {
    return this.opaque ?? this.segments.map((segment) => `/${segment}`).join("");
  }

  startsWithSlash(text: string): boolean {
    return text !== "" && this.slashes.includes(text.charAt(0));
  }

  setQuery(text: string): void {
    this.query = escapePart(
      text,
      isSpecial(this.scheme) ? escaping.IN_SPECIAL_QUERY : escaping.IN_QUERY,
    );
  }

  setPort(digits: string): boolean {
    const number = parseInt(`0${digits}`, 10);
    if (!/^\d*$/.test(digits) || number > 65535) return false;
    const port = digits === "" ? "" : `${number | 0}`;
    this.port = port === usualPort(this.scheme) ? "" : port;
    return true;
  }

  setHost(text: string): boolean {
    const isFile = this.scheme === "file";
    const host = isFile && text === "" ? "" : parseHost(text, isSpecial(this.scheme));
    if (host !== undefined) this.host = isFile && host === "localhost" ? "" : host;
    return host !== undefined;
  }

  shorten(): void {
    const isDrive = this.scheme === "file" && /^\/[a-zA-Z]:$/.test(this.path);
    if (!isDrive) this.segments.pop();
  }

  /** `text` has lost its first slash. */
  addSegments(text: string): void {
    const written = (isSpecial(this.scheme) ? text.replaceAll("\\", "/") : text).split("/");
    for (let index = 0; index < written.length; index++) {
      const segment = escapePart(written[index], escaping.IN_PATH);
      const dots = segment.replace(/%2[eE]/g, ".");
      const isDrive =
        this.scheme === "file" && this.segments.length === 0 && startsWithDrive(segment);
      if (dots === "..") this.shorten();
      if (dots !== "." && dots !== "..")
        this.segments.push(isDrive ? `${segment.charAt(0)}:` : segment);
      else if (index === written.length - 1) this.segments.push("");
    }
  }

  setPath(text: string): void {
    this.segments = [];
    if (text !== "" || isSpecial(this.scheme))
      this.addSegments(this.startsWithSlash(text) ? text.slice(1) : text);
  }
}

/** Where the port starts, or the length. A colon within brackets does not count. */
export function portStart(text: string): number {
  const start = text.startsWith("[") ? firstOf(text, "]") : 0;
  return start + firstOf(text.slice(start), ":");
}

function readAuthority(url: Parts, given: string): boolean {
  const text = isSpecial(url.scheme) ? given.replace(/^[/\\]+/, "") : given;
  const end = firstOf(text, url.slashes);
  const sign = text.slice(0, end).lastIndexOf("@");
  const user = text.slice(0, sign < 0 ? 0 : sign);
  url.username = escapePart(user.slice(0, firstOf(user, ":")), escaping.IN_USER);
  url.password = escapePart(user.slice(firstOf(user, ":") + 1), escaping.IN_USER);
  const address = text.slice(sign + 1, end);
  const colon = portStart(address);
  if (colon === 0 && end > 0) return false;
  url.setPath(text.slice(end));
  return url.setHost(address.slice(0, colon)) && url.setPort(address.slice(colon + 1));
}

function readFileHost(url: Parts, text: string): boolean {
  const end = startsWithDrive(text) ? 0 : firstOf(text, "/\\");
  url.setPath(text.slice(end));
  return url.setHost(text.slice(0, end));
}

function readRelative(url: Parts, text: string, base: Parts): void {
  url.username = base.username;
  url.password = base.password;
  url.host = base.host;
  url.port = base.port;
  const isFile = url.scheme === "file";
  if (url.startsWithSlash(text)) {
    const keepsDrive =
      isFile && !startsWithDrive(text.slice(1)) && /^\/[a-zA-Z]:(?:\/|$)/.test(base.path);
    if (keepsDrive) url.segments.push(base.segments[0]);
    return url.addSegments(text.slice(1));
  }
  if (!isFile || !startsWithDrive(text)) url.segments = base.segments.slice();
  if (text === "") {
    url.query ??= base.query;
    return;
  }
  url.shorten();
  url.addSegments(text);
}

/** Reads what lies between the scheme and the query. `base` is missing unless the text may be relative to it. */
function readPlace(url: Parts, text: string, base: Parts | undefined): boolean {
  const isFile = url.scheme === "file";
  if (url.startsWithSlash(text) && url.startsWithSlash(text.slice(1)))
    return isFile ? readFileHost(url, text.slice(2)) : readAuthority(url, text.slice(2));
  if (base) readRelative(url, text, base);
  else if (isSpecial(url.scheme) && !isFile) return readAuthority(url, text);
  else if (isFile || text.startsWith("/")) url.setPath(text);
  else url.opaque = escapePart(text, escaping.IN_OPAQUE);
  if (isFile) url.host ??= "";
  return true;
}

export function withoutBreaks(given: unknown): string {
  return `${given}`.toWellFormed().replace(/[\t\n\r]/g, "");
}

export function parseUrl(given: string, base: Parts | undefined): Parts | undefined {
  const whole = withoutBreaks(given).replace(/^[\0- ]+|[\0- ]+$/g, "");
  const url = new Parts();
  const hash = firstOf(whole, "#");
  const end = firstOf(whole, "?#");
  const hasScheme = /^[a-zA-Z][a-zA-Z\d+.-]*:/.test(whole);
  const start = hasScheme ? whole.indexOf(":") + 1 : 0;
  if (!hasScheme && (!base || (base.opaque !== undefined && !whole.startsWith("#"))))
    return undefined;
  url.scheme = hasScheme || !base ? whole.slice(0, start - 1).toLowerCase() : base.scheme;
  if (!hasScheme) url.opaque = base?.opaque;
  if (hash < whole.length) url.fragment = escapePart(whole.slice(hash + 1), escaping.IN_FRAGMENT);
  if (end < hash) url.setQuery(whole.slice(end + 1, hash));
  const isRelative = !hasScheme || (isSpecial(url.scheme) && base?.scheme === url.scheme);
  return readPlace(url, whole.slice(start, end), isRelative ? base : undefined) ? url : undefined;
}
