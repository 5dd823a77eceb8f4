/** @rust encoding::percent::encode */
declare function encode(text: string, keptMarks: string): string | undefined;
/** @rust encoding::percent::decode */
declare function decode(text: string, reserved: string): string | undefined;
/** @rust encoding::percent::escape */
declare function escapeUnits(text: string, keptMarks: string): string;
/** @rust encoding::percent::unescape */
export declare function unescape(text: string): string;

const UNRESERVED = "-_.!~*'()";
const RESERVED = ";/?:@&=+$,#";

function wellFormed(converted: string | undefined): string {
  if (converted === undefined) throw new URIError("URI malformed");
  return converted;
}

export function encodeURIComponent(text: string): string {
  return wellFormed(encode(text, UNRESERVED));
}

export function encodeURI(text: string): string {
  return wellFormed(encode(text, UNRESERVED + RESERVED));
}

export function decodeURIComponent(text: string): string {
  return wellFormed(decode(text, ""));
}

export function decodeURI(text: string): string {
  return wellFormed(decode(text, RESERVED));
}

export function escape(text: string): string {
  return escapeUnits(text, "@*_+-./");
}
