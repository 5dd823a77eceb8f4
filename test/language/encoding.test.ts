import fc from "fast-check";
import { gives, isRefused, matchesNode } from "../support/matches-node.js";
import { between, each, fuzzed, MIXED, textOf } from "./samples.js";

const EDGE_BYTES = [
  0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc1, 0xc2, 0xe0, 0xed, 0xf0, 0xf4, 0xf5,
];
const BYTES = fc
  .array(
    fc.constantFrom(
      ...EDGE_BYTES.map((byte) => [byte]),
      ...[..."\ufeffé€😀"].map((character) => [...Buffer.from(character)]),
    ),
    { maxLength: 5 },
  )
  .map((parts) => Uint8Array.from(parts.flat()));
const TEXT = fc.oneof(textOf(MIXED, 8), fc.string({ unit: "binary-ascii", maxLength: 20 }));

matchesNode(
  "encodes UTF-8",
  `const encoder = new TextEncoder();
  (text: string, room: number) => {
    const target = new Uint8Array(room);
    return [encoder.encode(text), encoder.encode(), encoder.encodeInto(text, target), target, encoder.encoding];
  }`,
  fuzzed(500, TEXT, between(0, 12)),
);

matchesNode(
  "decodes UTF-8",
  `const decoder = new TextDecoder();
  (bytes: Uint8Array) => [
    decoder.decode(bytes), decoder.decode(bytes.buffer), decoder.decode(new Int8Array(bytes).subarray(1)), decoder.decode(),
    new TextDecoder("utf8", { ignoreBOM: true }).decode(bytes), decoder.encoding, decoder.fatal, decoder.ignoreBOM,
  ]`,
  fuzzed(2000, BYTES),
);

matchesNode(
  "throws on malformed UTF-8 when fatal",
  `(bytes: Uint8Array) => new TextDecoder("utf-8", { fatal: true }).decode(bytes)`,
  fuzzed(300, BYTES),
);

matchesNode(
  "decodes a stream",
  `(bytes: Uint8Array, cut: number) => {
    const decoder = new TextDecoder();
    const first = decoder.decode(bytes.subarray(0, cut), { stream: true });
    return [first, decoder.decode(bytes.subarray(cut), { stream: true }), decoder.decode(), decoder.decode(bytes)];
  }`,
  fuzzed(1000, BYTES, between(0, 6)),
);

matchesNode(
  "decodes only bytes",
  `(value: unknown) => new TextDecoder().decode(value)`,
  each("a", null, [1]),
);

isRefused("refuses other encodings", `() => new TextDecoder("latin1").encoding`, "U0202");

gives(
  "fails on another encoding that is named at run time",
  `(label: string) => new TextDecoder(label).encoding`,
  each("utf-8", "utf-16le"),
  ['"utf-8"', /^throws TypeError: .* is not supported/],
);

matchesNode("encodes Base64", `(binary: string) => [btoa(binary), atob(btoa(binary))]`, [
  ...fuzzed(300, textOf([..."a~\0\x80\xff"], 10)),
  ...each("Ā", "😀"),
]);

matchesNode(
  "decodes Base64",
  `(text: string) => {
    try { return atob(text); } catch (error) { return [error.name, error.message, error.code, error instanceof Error]; }
  }`,
  fuzzed(2000, textOf([..."AZaz09+/AZaz== \n\f\v-é", "QUJD"], 7)),
);

matchesNode(
  "escapes URIs",
  `(text: string) => [encodeURI(text), encodeURIComponent(text)]`,
  fuzzed(500, TEXT),
);

const ESCAPES = [
  ..."%a4é",
  "%2F",
  "%2f",
  "%25",
  "%00",
  "%u00e9",
  "%uD83D",
  "%uDE00",
  "%u",
  "\ude00",
];
const ESCAPED = fc.oneof(
  textOf([...ESCAPES, ...["é", "€", "😀"].map(encodeURIComponent)], 4),
  BYTES.map((bytes) => Buffer.from(bytes).toString("hex").replace(/../g, "%$&")),
);

matchesNode(
  "unescapes URIs",
  `(text: string) => {
    try { return [decodeURI(text), decodeURIComponent(text)]; } catch (error) { return [error instanceof URIError, error.message]; }
  }`,
  fuzzed(3000, ESCAPED),
);

matchesNode(
  "has the legacy escapes",
  `(text: string) => [escape(text), unescape(text), unescape(escape(text)) === text]`,
  fuzzed(1000, fc.oneof(TEXT, ESCAPED)),
);
