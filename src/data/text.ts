// Bytes to text. A byte that the encoding does not define is an error, never a replacement character.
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

/** Bytes that are not text stay bytes, to be refused with their row and column. */
export function textOrBytes(bytes: Uint8Array): string | Uint8Array {
  return isUtf8(bytes)
    ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString()
    : bytes;
}

function countLineBreaks(text: string): number {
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
    const text = bytes.toString("utf8", 0, end);
    return isUtf8(bytes.subarray(0, end)) ? { text, failed: false } : untilReplacement(text);
  };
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
