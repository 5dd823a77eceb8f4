import fc from "fast-check";
import { gives, matchesNode } from "../support/matches-node.js";

const PIECES = [
  ...[
    "http:",
    "HTTPS:",
    "file:",
    "ws:",
    "mailto:",
    "git+ssh:",
    "blob:",
    "//",
    "//",
    "/",
    "/",
    "\\",
  ],
  ...["a", "Example.COM", "localhost", "u:p@", "@", ":", ":80", ":443", ":99999", "C:", "c|", "."],
  ...["..", "%2e", "%41", "%", "?", "?q=a b'", "#", "#x`", " ", "\t", "?é", "1.2", "0x7f", "08"],
  ...["[::1]", "[1:0:0:2::1.2.3.4]", "[", "{", "^", "|", "+"],
];
const piece = fc.constantFrom(...PIECES);
const text = fc.array(piece, { maxLength: 6 }).map((pieces) => pieces.join(""));
const absolute = fc
  .tuple(fc.constantFrom("http://", "https://h/", "file://", "x://", "x:", ""), text)
  .map((parts) => parts.join(""));
// Node 20 departs from the standard for a port that is no number, and in its other schemes for a
// missing host and for a `..` that takes the last segment.
const BASES = ["http://u@h:8/a/b?q#f", "file:///C:/a/b", "file://h/a", "x://h/a/b/c/d/e"];
const sample = <Row>(rows: fc.Arbitrary<Row>) => fc.sample(rows, { seed: 1, numRuns: 1500 });

const SHOW = `const show = (url: URL) => [url.href, url.origin, url.protocol, url.username, url.password,
  url.host, url.hostname, url.port, url.pathname, url.search, url.hash].join(" ");`;

matchesNode(
  "parses a URL",
  `${SHOW} (text: string) => show(new URL(text))`,
  sample(fc.tuple(absolute)),
);

matchesNode(
  "resolves a URL against a base",
  `${SHOW} (text: string, base: string) => URL.canParse(text, base) && show(new URL(text, base))`,
  sample(fc.tuple(text, fc.constantFrom(...BASES))),
);

const PARTS = [
  "protocol",
  "username",
  "password",
  "host",
  "hostname",
  "port",
  "pathname",
  "search",
  "hash",
];

matchesNode(
  "sets each part",
  `(base: string, part: string, text: string) => {
    const url = new URL(base);
    ${PARTS.map((part) => `if (part === "${part}") url.${part} = text;`).join("\n")}
    return url.href;
  }`,
  BASES.flatMap((base) =>
    PARTS.flatMap((part) =>
      [
        "",
        "443",
        "1.2:81",
        ...(part === "port" ? [] : ["wss", "B.c", "/p/../q r", "?a'#b", "#e"]),
      ].map((value) => [base, part, value]),
    ),
  ),
);

matchesNode(
  "keeps its parameters and its query in step",
  `(text: string) => {
    const url = new URL(text), { searchParams } = url, seen = [url.href, searchParams.get("a")];
    searchParams.delete("none");
    seen.push(url.href);
    searchParams.set("b", "é &");
    seen.push(JSON.stringify(url));
    url.search = "c=3";
    return [seen, [...searchParams], \`\${url}\`];
  }`,
  [["https://h/?a=1 2#f"], ["https://h/"]],
);

gives(
  "fails on a host that needs the tables of IDNA",
  `(text: string) => { try { return new URL(text).host; } catch { return "caught"; } }`,
  [["http://münchen.de"], ["http://xn--mnchen-3ya.de"]],
  [/international name/, /international name/],
);
