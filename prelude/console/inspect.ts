// Values as Node shows them, except that each stays on one line and an error has no stack.
import { inherits, isArray, isDictionary, isTypedArray, typedArrayName } from "../intrinsics.js";
import { eachEntry } from "../operations/entries.js";

const DEEPEST = 2;
const MOST_ITEMS = 100;

function escaped(character: string, quote: string): string {
  if (character === quote || character === "\\") return `\\${character}`;
  const named = "\b\t\n\f\r".indexOf(character);
  if (named >= 0) return `\\${"btnfr"[named]}`;
  if (character >= " " && (character < "\x7f" || character > "\x9f")) return character;
  const code = character.charCodeAt(0) | 0;
  return `\\x${"0123456789ABCDEF"[code >> 4]}${"0123456789ABCDEF"[code & 15]}`;
}

function quoted(text: string): string {
  const quote = ["'", '"', "`"].find((mark) => !text.includes(mark)) ?? "'";
  let inside = "";
  for (const character of text) inside += escaped(character, quote);
  return quote + inside + quote;
}

function isName(key: string): boolean {
  for (const character of key) {
    const isLetter =
      (character >= "a" && character <= "z") || (character >= "A" && character <= "Z");
    if (!isLetter && character !== "_" && (character < "0" || character > "9")) return false;
  }
  return key >= "A";
}

function enclosed(opening: string, parts: string[], count: number, closing: string): string {
  const more = count - parts.length;
  if (more > 0) parts.push(`... ${more} more item${more === 1 ? "" : "s"}`);
  return parts.length === 0 ? opening + closing : `${opening} ${parts.join(", ")} ${closing}`;
}

function items(source: Iterable<unknown>, depth: number): string[] {
  const parts: string[] = [];
  for (const item of source) {
    if (parts.length === MOST_ITEMS) break;
    parts.push(inspect(item, depth + 1));
  }
  return parts;
}

function pairs(map: Map<unknown, unknown>, depth: number): string[] {
  const parts: string[] = [];
  for (const [key, item] of map) {
    if (parts.length === MOST_ITEMS) break;
    parts.push(`${inspect(key, depth + 1)} => ${inspect(item, depth + 1)}`);
  }
  return parts;
}

function properties(object: object, depth: number): string[] {
  const parts: string[] = [];
  eachEntry(object, (key, item) => {
    parts.push(`${isName(key) ? key : quoted(key)}: ${inspect(item, depth + 1)}`);
  });
  return parts;
}

function className(object: object): string {
  if (isArray(object)) return "Array";
  if (isDictionary(object) || Object.hasOwn(object, "constructor")) return "Object";
  const { name } = (object.constructor as { name: unknown } | undefined) ?? { name: undefined };
  return typeof name === "string" ? name : "Object";
}

function inspectObject(object: object, depth: number): string {
  if (object instanceof Date) return object.toJSON() ?? "Invalid Date";
  if (object instanceof Error) return `[${object.name}: ${object.message}]`;
  if (inherits(object, "$split")) return `${object}`;
  const name = typedArrayName(object) ?? className(object);
  if (depth > DEEPEST) return `[${name}]`;
  if (isArray(object)) return enclosed("[", items(object, depth), object.length, "]");
  if (isTypedArray(object))
    return enclosed(`${name}(${object.length}) [`, items(object, depth), object.length, "]");
  if (object instanceof Map)
    return enclosed(`${name}(${object.size}) {`, pairs(object, depth), object.size, "}");
  if (object instanceof Set)
    return enclosed(`${name}(${object.size}) {`, items(object, depth), object.size, "}");
  return enclosed(name === "Object" ? "{" : `${name} {`, properties(object, depth), 0, "}");
}

export function inspect(value: unknown, depth: number): string {
  if (typeof value === "string") return quoted(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "[Function]";
  if (typeof value === "object" && value !== null) return inspectObject(value, depth);
  return Object.is(value, -0) ? "-0" : `${value}`;
}
