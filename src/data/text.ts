// Bytes to text. A byte that the encoding does not define never becomes a replacement character.
import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { badReadOption, wrongEncoding } from "../diagnostics/catalogue/data.js";
import { UdfcError } from "../diagnostics/diagnostic.js";
import type { Source } from "./source.js";

/** UTF-32 comes first, since its little-endian mark starts with that of UTF-16. */
const MARKS = [
  ["\xff\xfe\0\0", "UTF-32LE"],
  ["\0\0\xfe\xff", "UTF-32BE"],
  ["\xff\xfe", "UTF-16LE"],
  ["\xfe\xff", "UTF-16BE"],
  ["\xef\xbb\xbf", "UTF-8"],
] as const;

/** The text up to the first undefined byte, and whether there was one. */
interface Decoded {
  readonly text: string;
  readonly failed: boolean;
}

/** Called without a chunk at the end. */
type Decoder = (chunk?: Buffer) => Decoded;

/** A byte that is not UTF-8 is kept as this plus its value, which is half of a surrogate pair. */
const STRAY_BYTES = 0xdc00;
const STRAY_BYTE = /[\udc80-\udcff]/gu;

/** Dumps hold blobs as they are, so UTF-8 may have stray bytes. `onlyValid` refuses them. */
export async function* decodeText(source: Source, named?: string): AsyncGenerator<string> {
  const encoding = chooseEncoding(source.start, named);
  const decode = /^utf-?8$/i.test(encoding) ? utf8Decoder() : iconvDecoder(encoding);
  let line = 1;
  let atStart = true;
  function* accept({ text, failed }: Decoded): Generator<string> {
    line += countLineBreaks(text);
    if (failed) throw new UdfcError(wrongEncoding({ file: source.name, line }, encoding));
    if (text === "") return;
    yield atStart ? text.replace(/^\uFEFF+/, "") : text;
    atStart = false;
  }
  for await (const chunk of source.chunks) yield* accept(decode(chunk));
  yield* accept(decode());
}

export async function* onlyValid(
  pieces: AsyncIterable<string>,
  file: string,
): AsyncGenerator<string> {
  let line = 1;
  for await (const piece of pieces) {
    if (!piece.isWellFormed()) {
      const at = piece.search(STRAY_BYTE);
      line += countLineBreaks(piece.slice(0, at));
      const start = Math.max(piece.lastIndexOf("\n", at) + 1, at - 30);
      const [near = ""] = piece.slice(start, at + 30).split(/[\r\n]/);
      const shown = near.replace(
        STRAY_BYTE,
        (byte) => `<${byte.charCodeAt(0).toString(16).slice(2)}>`,
      );
      throw new UdfcError(wrongEncoding({ file, line }, "UTF-8", shown));
    }
    line += countLineBreaks(piece);
    yield piece;
  }
}

/** The bytes from which `decodeText` made this text. */
export function bytesOf(text: string): Uint8Array {
  const parts = text.split(/([\udc80-\udcff])/u);
  const bytes = parts.map((part, index) =>
    index % 2 === 1 ? Buffer.of(part.charCodeAt(0) - STRAY_BYTES) : Buffer.from(part),
  );
  return new Uint8Array(Buffer.concat(bytes));
}

/** Text that was copied from Markdown with its code fence. Lines keep their numbers. */
export async function* withoutFence(pieces: AsyncIterable<string>): AsyncGenerator<string> {
  const longestEnd = 64;
  let isFenced: boolean | undefined;
  let held = "";
  for await (const piece of pieces) {
    const text = isFenced === undefined ? piece.replace(/^```\w*(?=[\r\n])/, "") : piece;
    isFenced ??= text !== piece;
    held += text;
    const end = isFenced ? held.lastIndexOf("\n", held.length - longestEnd) : held.length;
    if (end > 0) yield held.slice(0, end);
    held = held.slice(Math.max(end, 0));
  }
  if (held !== "") yield held.replace(/(?<=[\r\n])```\s*$/, "");
}

/** Bytes that are not text stay bytes, to be refused with their row and column. */
export function textOrBytes(bytes: Uint8Array): string | Uint8Array {
  return isUtf8(bytes)
    ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString()
    : bytes;
}

export function countLineBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

function chooseEncoding(start: string, named: string | undefined): string {
  if (named !== undefined && !iconv.encodingExists(named)) {
    throw new UdfcError(badReadOption(`there is no encoding named ${JSON.stringify(named)}`));
  }
  const marked = MARKS.find(([mark]) => start.startsWith(mark));
  return marked?.[1] ?? named ?? unmarkedUtf16(start) ?? "UTF-8";
}

/** In UTF-16, delimiters and digits put a zero in every other byte. */
function unmarkedUtf16(start: string): string | undefined {
  const zeros = [...start.matchAll(/\0/g)];
  const odd = zeros.filter(({ index }) => index % 2 === 1).length;
  if (Math.abs(2 * odd - zeros.length) <= start.length / 16) return undefined;
  return 2 * odd > zeros.length ? "UTF-16LE" : "UTF-16BE";
}

function utf8Decoder(): Decoder {
  let held: Buffer = Buffer.alloc(0);
  return (chunk) => {
    const bytes = chunk ? Buffer.concat([held, chunk]) : held;
    const end = chunk ? endOfWholeCharacters(bytes) : bytes.length;
    held = bytes.subarray(end);
    const whole = bytes.subarray(0, end);
    return { text: isUtf8(whole) ? whole.toString() : withStrayBytes(whole), failed: false };
  };
}

function withStrayBytes(bytes: Buffer): string {
  const lengths = [2, 3, 4];
  let text = "";
  let start = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes.readUint8(at);
    if (byte < 0x80) continue;
    const mayLead = byte >= 0xc2 && ((bytes[at + 1] ?? 0) & 0xc0) === 0x80;
    const length = mayLead && lengths.find((each) => isUtf8(bytes.subarray(at, at + each)));
    if (length) {
      at += length - 1;
      continue;
    }
    text += bytes.toString("utf8", start, at) + String.fromCharCode(STRAY_BYTES + byte);
    start = at + 1;
  }
  return text + bytes.toString("utf8", start);
}

function endOfWholeCharacters(bytes: Buffer): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes.readUint8(bytes.length - back);
    if (byte >= 0xc0) return bytes.length - back;
    if (byte < 0x80) break;
  }
  return bytes.length;
}

function iconvDecoder(encoding: string): Decoder {
  const decoder = iconv.getDecoder(encoding as iconv.Encoding);
  // Unicode encodings can hold the replacement character itself.
  const isUnicode = /^(utf|ucs)/i.test(encoding);
  const unit = /16|ucs-?2/i.test(encoding) ? 2 : 1;
  let length = 0;
  let held = "";
  return (chunk) => {
    length += chunk?.length ?? 0;
    const decoded = held + ((chunk ? decoder.write(chunk) : decoder.end()) ?? "");
    if (!isUnicode) return untilReplacement(decoded);
    held = chunk && /[\uD800-\uDBFF]/.test(decoded.slice(-1)) ? decoded.slice(-1) : "";
    const text = decoded.slice(0, decoded.length - held.length);
    if (!text.isWellFormed()) return untilReplacement(text.toWellFormed());
    return { text, failed: !chunk && length % unit !== 0 };
  };
}

function untilReplacement(text: string): Decoded {
  const at = text.indexOf("\uFFFD");
  return at < 0 ? { text, failed: false } : { text: text.slice(0, at), failed: true };
}
