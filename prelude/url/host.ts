// The host of a URL, in its usual form. Each function gives `undefined` for one that is not valid.
import { failUnsupported } from "../intrinsics.js";
import { escapePart, firstOf, IN_OPAQUE } from "./escaping.js";
import { decodeFormPart } from "./form-encoding.js";

const NEVER_IN_HOST = "\0\t\n\r #/:<>?@[\\]^|";

/** Decimal, or as C writes octal and hexadecimal. */
function addressNumber(text: string): number {
  if (/^0x[\da-f]*$/.test(text)) return parseInt(`0${text.slice(2)}`, 16);
  if (/^0[0-7]*$/.test(text)) return parseInt(text, 8);
  return /^[1-9]\d*$/.test(text) ? parseInt(text, 10) : NaN;
}

function version4(parts: readonly string[]): string | undefined {
  if (parts.length > 4) return undefined;
  let address = 0;
  for (let index = 0; index < parts.length; index++) {
    const number = addressNumber(parts[index]);
    // The last number fills all the bytes that are left.
    const room = index === parts.length - 1 ? 256 ** (4 - index) : 256;
    if (!(number < room)) return undefined;
    address = address * room + number;
  }
  return [24, 16, 8, 0].map((shift) => (address >>> shift) & 255).join(".");
}

function piecesOf(text: string, mayEndInVersion4: boolean): number[] | undefined {
  const pieces: number[] = [];
  const parts = text === "" ? [] : text.split(":");
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    if (/^[\da-fA-F]{1,4}$/.test(part)) {
      pieces.push(parseInt(part, 16));
      continue;
    }
    const isLast = mayEndInVersion4 && index === parts.length - 1;
    if (!isLast || !/^(?:(?:0|[1-9]\d{0,2})\.){4}$/.test(`${part}.`)) return undefined;
    const bytes = part.split(".").map((each) => parseInt(each, 10));
    if (bytes.some((byte) => byte > 255)) return undefined;
    pieces.push(bytes[0] * 256 + bytes[1], bytes[2] * 256 + bytes[3]);
  }
  return pieces;
}

function printVersion6(pieces: readonly number[]): string {
  let start = 0;
  let longest = 0;
  for (let index = 0, zeros = 0; index < pieces.length; index++) {
    zeros = pieces[index] === 0 ? zeros + 1 : 0;
    if (zeros <= longest) continue;
    longest = zeros;
    start = index + 1 - zeros;
  }
  const texts = pieces.map((piece) => piece.toString(16));
  if (longest < 2) return `[${texts.join(":")}]`;
  return `[${texts.slice(0, start).join(":")}::${texts.slice(start + longest).join(":")}]`;
}

function version6(text: string): string | undefined {
  const gap = text.indexOf("::");
  const pieces = piecesOf(gap < 0 ? text : text.slice(0, gap), gap < 0);
  const after = piecesOf(gap < 0 ? "" : text.slice(gap + 2), true);
  if (!pieces || !after) return undefined;
  if (gap < 0 ? pieces.length !== 8 : pieces.length + after.length > 7) return undefined;
  while (pieces.length + after.length < 8) pieces.push(0);
  return printVersion6(pieces.concat(after));
}

function domain(written: string): string | undefined {
  const decoded = decodeFormPart(written.replaceAll("+", "%2B"));
  if (
    /[^!-~\x80-\uffff]|[%\ufffd]/.test(decoded) ||
    firstOf(decoded, NEVER_IN_HOST) < decoded.length
  )
    return undefined;
  if (/[^ -~]|(?:^|\.)[xX][nN]--/.test(decoded))
    return failUnsupported("a URL whose host is an international name");
  const name = decoded.toLowerCase();
  const labels = (name.endsWith(".") ? name.slice(0, -1) : name).split(".");
  return /^(?:\d+|0x[\da-f]*)$/.test(labels[labels.length - 1]) ? version4(labels) : name;
}

export function parseHost(text: string, isSpecial: boolean): string | undefined {
  if (text.startsWith("[")) return text.endsWith("]") ? version6(text.slice(1, -1)) : undefined;
  if (isSpecial) return text === "" ? undefined : domain(text);
  return firstOf(text, NEVER_IN_HOST) < text.length ? undefined : escapePart(text, IN_OPAQUE);
}
