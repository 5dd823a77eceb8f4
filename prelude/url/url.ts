import { escapePart, firstOf, IN_FRAGMENT, IN_USER } from "./escaping.js";
import { isSpecial, parseUrl, type Parts, portStart, withoutBreaks } from "./parts.js";
import { URLSearchParams } from "./search-params.js";

function parse(input: unknown, base: unknown): Parts | undefined {
  const text = `${input}`;
  const around = base === undefined ? undefined : parseUrl(`${base}`, undefined);
  return base !== undefined && !around ? undefined : parseUrl(text, around);
}

function invalid(): never {
  throw new TypeError("Invalid URL");
}

export class URL {
  #parts: Parts;
  #parameters: URLSearchParams | undefined = undefined;

  constructor(input: unknown, base?: unknown) {
    this.#parts = parse(input, base) ?? invalid();
  }

  static canParse(input: unknown, base?: unknown): boolean {
    return parse(input, base) !== undefined;
  }

  get href(): string {
    const { scheme, username, password, host, opaque, path, fragment } = this.#parts;
    const query = this.#query();
    const user = password === "" ? username : `${username}:${password}`;
    let text = `${scheme}:`;
    if (host !== undefined) text += `//${user === "" ? "" : `${user}@`}${this.host}`;
    else if (opaque === undefined && path.startsWith("//")) text += "/.";
    text += query === undefined ? path : `${path}?${query}`;
    return fragment === undefined ? text : `${text}#${fragment}`;
  }

  set href(text: string) {
    this.#parts = parse(text, undefined) ?? invalid();
    this.#renewParameters();
  }

  get origin(): string {
    const { scheme, path } = this.#parts;
    const inner = scheme === "blob" ? parseUrl(path, undefined) : undefined;
    const isInner = inner?.scheme === "http" || inner?.scheme === "https";
    const owner = inner && isInner ? inner : this.#parts;
    if (!isSpecial(owner.scheme) || owner.scheme === "file") return "null";
    return `${owner.scheme}://${owner.host}${owner.port === "" ? "" : `:${owner.port}`}`;
  }

  get protocol(): string {
    return `${this.#parts.scheme}:`;
  }

  set protocol(given: string) {
    const parts = this.#parts;
    const text = withoutBreaks(given);
    const written = text.slice(0, firstOf(text, ":"));
    const scheme = written.toLowerCase();
    if (!/^[a-zA-Z][a-zA-Z\d+.-]*$/.test(written) || isSpecial(scheme) !== isSpecial(parts.scheme))
      return;
    if (scheme === "file" ? this.#hasExtras() : parts.scheme === "file" && parts.host === "")
      return;
    parts.scheme = scheme;
    parts.setPort(parts.port);
  }

  get username(): string {
    return this.#parts.username;
  }

  set username(text: string) {
    if (this.#takesExtras()) this.#parts.username = escapePart(`${text}`, IN_USER);
  }

  get password(): string {
    return this.#parts.password;
  }

  set password(text: string) {
    if (this.#takesExtras()) this.#parts.password = escapePart(`${text}`, IN_USER);
  }

  get host(): string {
    return this.port === "" ? this.hostname : `${this.hostname}:${this.port}`;
  }

  set host(given: string) {
    this.#setHost(withoutBreaks(given), true);
  }

  get hostname(): string {
    return this.#parts.host ?? "";
  }

  set hostname(given: string) {
    this.#setHost(withoutBreaks(given), false);
  }

  get port(): string {
    return this.#parts.port;
  }

  set port(given: string) {
    const text = `${given}`;
    const digits = withoutBreaks(text).replace(/\D[^]*/, "");
    if (this.#takesExtras() && (text === "" || digits !== "")) this.#parts.setPort(digits);
  }

  get pathname(): string {
    return this.#parts.path;
  }

  set pathname(given: string) {
    const parts = this.#parts;
    const text = withoutBreaks(given);
    if (parts.opaque === undefined)
      parts.setPath(text === "" && parts.host === undefined ? "/" : text);
  }

  get search(): string {
    const query = this.#query();
    return query ? `?${query}` : "";
  }

  set search(given: string) {
    const text = `${given}`;
    const query = text.startsWith("?") ? text.slice(1) : text;
    if (text === "") this.#parts.query = undefined;
    else this.#parts.setQuery(withoutBreaks(query));
    this.#renewParameters();
    this.#trimPath();
  }

  get searchParams(): URLSearchParams {
    return (this.#parameters ??= new URLSearchParams(this.search));
  }

  get hash(): string {
    const { fragment } = this.#parts;
    return fragment ? `#${fragment}` : "";
  }

  set hash(given: string) {
    const text = `${given}`;
    const fragment = withoutBreaks(text.startsWith("#") ? text.slice(1) : text);
    this.#parts.fragment = text === "" ? undefined : escapePart(fragment, IN_FRAGMENT);
    this.#trimPath();
  }

  toString(): string {
    return this.href;
  }

  toJSON(): string {
    return this.href;
  }

  #query(): string | undefined {
    const parameters = this.#parameters;
    if (!parameters?.$isChanged) return this.#parts.query;
    return parameters.size === 0 ? undefined : parameters.toString();
  }

  #renewParameters(): void {
    this.#parameters?.$read(`?${this.#parts.query ?? ""}`);
  }

  /** A user's name, a password and a port need a host. */
  #takesExtras(): boolean {
    return this.hostname !== "" && this.#parts.scheme !== "file";
  }

  #hasExtras(): boolean {
    return this.username + this.password + this.port !== "";
  }

  #setHost(given: string, takesPort: boolean): void {
    const parts = this.#parts;
    const text = given.slice(0, firstOf(given, `${parts.slashes}?#`));
    const colon = parts.scheme === "file" ? text.length : portStart(text);
    const hasPort = colon < text.length;
    if (parts.opaque !== undefined || (hasPort && !takesPort)) return;
    if (colon === 0 && (hasPort || this.#hasExtras())) return;
    const digits = text.slice(colon + 1).replace(/\D[^]*/, "");
    if (parts.setHost(text.slice(0, colon)) && digits !== "") parts.setPort(digits);
  }

  /** Spaces at the very end would be lost when the URL is read again. */
  #trimPath(): void {
    const parts = this.#parts;
    if (parts.fragment === undefined && this.#query() === undefined)
      parts.opaque = parts.opaque?.replace(/ +$/, "");
  }
}
