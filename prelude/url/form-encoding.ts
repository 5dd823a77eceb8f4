// The `application/x-www-form-urlencoded` form of query strings.
import { TextDecoder } from "../encoding/text-decoder.js";

/** Node decodes only a part that seems to hold an escape, and looks past `+` to decide. */
const SEEMS_ESCAPED = /%\+*[\da-f]\+*[\da-f]/i;
const ESCAPE = /%([\da-f]{2})/gi;
/** What `encodeURIComponent` leaves or writes, and a form writes otherwise. */
const UNLIKE_URI = /[!'()~]|%20/g;

/** For a part that is not valid UTF-8. Like Node, it keeps only the low byte of each other unit. */
function decodeLeniently(part: string): string {
  const binary = part.replace(ESCAPE, (_, digits: string) =>
    String.fromCharCode(parseInt(digits, 16)),
  );
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
}

export function decodeFormPart(part: string): string {
  const spaced = part.replaceAll("+", " ");
  if (!SEEMS_ESCAPED.test(part)) return spaced;
  try {
    return decodeURIComponent(spaced);
  } catch {
    return decodeLeniently(spaced);
  }
}

export function encodeFormPart(part: string): string {
  return encodeURIComponent(part).replace(UNLIKE_URI, (found) =>
    found === "%20" ? "+" : `%${found.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}
