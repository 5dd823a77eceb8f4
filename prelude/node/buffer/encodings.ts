// Between text and bytes. As in Node, what cannot be decoded is passed over, and is no error.

declare const TextEncoder: new () => { encode(text: string): Uint8Array };
declare const TextDecoder: new () => { decode(bytes: Uint8Array): string };

export type Encoding = "utf8" | "utf16le" | "latin1" | "ascii" | "hex" | "base64" | "base64url";

const NAMES = new Map<string, Encoding>([
  ["utf8", "utf8"],
  ["utf-8", "utf8"],
  ["utf16le", "utf16le"],
  ["utf-16le", "utf16le"],
  ["ucs2", "utf16le"],
  ["ucs-2", "utf16le"],
  ["latin1", "latin1"],
  ["binary", "latin1"],
  ["ascii", "ascii"],
  ["hex", "hex"],
  ["base64", "base64"],
  ["base64url", "base64url"],
]);

const HEX_DIGITS = "0123456789abcdef";
const SHARED_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
const BASE64_DIGITS = { base64: `${SHARED_DIGITS}+/`, base64url: `${SHARED_DIGITS}-_` };
const PADDING = 0x3d;

/** For each byte, its value as a digit of any of the alphabets, or -1. */
function valuesOf(...alphabets: string[]): Int8Array {
  const values = new Int8Array(256).fill(-1);
  for (const digits of alphabets)
    for (let value = 0; value < digits.length; value++) values[digits.charCodeAt(value)] = value;
  return values;
}

const HEX_VALUES = valuesOf(HEX_DIGITS, HEX_DIGITS.toUpperCase());
const BASE64_VALUES = valuesOf(BASE64_DIGITS.base64, BASE64_DIGITS.base64url);

export function findEncoding(name: unknown): Encoding | undefined {
  return NAMES.get(`${name}`.toLowerCase());
}

export function encodingOf(name: unknown): Encoding {
  const encoding = name === undefined ? "utf8" : findEncoding(name);
  if (encoding) return encoding;
  throw Object.assign(new TypeError(`Unknown encoding: ${name}`), { code: "ERR_UNKNOWN_ENCODING" });
}

function fromHex(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length >> 1);
  for (let index = 0; index < bytes.length; index++) {
    const high = HEX_VALUES[text.charCodeAt(2 * index) & 0xff];
    const low = HEX_VALUES[text.charCodeAt(2 * index + 1) & 0xff];
    if (high < 0 || low < 0) return bytes.slice(0, index);
    bytes[index] = (high << 4) | low;
  }
  return bytes;
}

/** The most bytes that a text can hold, which is exact if it is well formed. */
export function base64Size(text: string): number {
  let { length } = text;
  if (text.charCodeAt(length - 1) === PADDING) length--;
  if (length > 1 && text.charCodeAt(length - 1) === PADDING) length--;
  return (length * 3) >>> 2;
}

function fromBase64(text: string): Uint8Array {
  const bytes = new Uint8Array(base64Size(text));
  let size = 0;
  let pending = 0;
  let bits = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index) & 0xff;
    if (code === PADDING) break;
    if (BASE64_VALUES[code] < 0) continue;
    pending = (pending << 6) | BASE64_VALUES[code];
    bits += 6;
    if (bits >= 8) bytes[size++] = pending >> (bits -= 8);
  }
  return size < bytes.length ? bytes.slice(0, size) : bytes;
}

/** The result has a buffer of its own. */
export function encode(text: string, encoding: Encoding): Uint8Array {
  if (encoding === "utf8") return new TextEncoder().encode(text);
  if (encoding === "hex") return fromHex(text);
  if (encoding === "base64" || encoding === "base64url") return fromBase64(text);
  const units = new (encoding === "utf16le" ? Uint16Array : Uint8Array)(text.length);
  for (let index = 0; index < text.length; index++) units[index] = text.charCodeAt(index);
  return new Uint8Array(units.buffer);
}

function toBase64(bytes: Uint8Array, digits: string, padding: string): string {
  let text = "";
  for (let index = 0; index < bytes.length; index += 3) {
    const left = bytes.length - index;
    const group = (bytes[index] << 16) | (bytes[index + 1] << 8) | bytes[index + 2];
    text += digits[group >> 18];
    text += digits[(group >> 12) & 63];
    text += left > 1 ? digits[(group >> 6) & 63] : padding;
    text += left > 2 ? digits[group & 63] : padding;
  }
  return text;
}

export function decode(bytes: Uint8Array, encoding: Encoding): string {
  if (encoding === "utf8") {
    // The decoder drops a byte order mark, and `Buffer` keeps it.
    const isMarked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return (isMarked ? "\ufeff" : "") + new TextDecoder().decode(bytes);
  }
  if (encoding === "base64" || encoding === "base64url")
    return toBase64(bytes, BASE64_DIGITS[encoding], encoding === "base64" ? "=" : "");
  let text = "";
  if (encoding === "hex") {
    for (const byte of bytes) text += HEX_DIGITS[byte >> 4] + HEX_DIGITS[byte & 15];
  } else if (encoding === "utf16le") {
    for (let index = 1; index < bytes.length; index += 2)
      text += String.fromCharCode(bytes[index - 1] | (bytes[index] << 8));
  } else {
    const mask = encoding === "ascii" ? 0x7f : 0xff;
    for (const byte of bytes) text += String.fromCharCode(byte & mask);
  }
  return text;
}

/** How many of the bytes fit the room without cutting a character. */
export function fittingSize(bytes: Uint8Array, room: number, encoding: Encoding): number {
  if (bytes.length <= room) return bytes.length;
  if (encoding === "utf16le") return room - (room % 2);
  let size = room;
  while (encoding === "utf8" && (bytes[size] & 0xc0) === 0x80) size--;
  return size;
}
