import fc from "fast-check";
import { gives, isRefused, matchesNode } from "../support/matches-node.js";
import { between, crossed, each, fuzzed, MIXED, SPECIAL_NUMBERS, textOf } from "./samples.js";

const TEXT = fc.oneof(textOf(MIXED, 10), textOf(MIXED, 90), textOf(["a", "b", " "], 40));
const NEEDLE = textOf(MIXED, 2);
const POSITION = fc.oneof(
  between(-12, 12),
  between(-120, 120),
  fc.constantFrom(undefined, ...SPECIAL_NUMBERS),
);

matchesNode(
  "reads units and code points",
  `(text: string, at: number) =>
    [text.at(at), text.charAt(at), text.charCodeAt(at), text.codePointAt(at), text.length]`,
  fuzzed(1000, TEXT, POSITION),
);

matchesNode(
  "slices, also between the halves of a pair",
  `(text: string, start: number, end: number) => {
    const part = text.slice(start, end);
    const whole = text.slice(0, start) + text.slice(start);
    return [part, part.length, part[1], text.substring(start, end), text.substr(start, end), whole === text];
  }`,
  fuzzed(2000, TEXT, POSITION, POSITION),
);

matchesNode(
  "searches for any text",
  `(text: string, needle: string, at: number) => [
    text.indexOf(needle), text.indexOf(needle, at), text.lastIndexOf(needle), text.lastIndexOf(needle, at),
    text.includes(needle), text.includes(needle, at), text.startsWith(needle), text.startsWith(needle, at),
    text.endsWith(needle), text.endsWith(needle, at),
  ]`,
  fuzzed(3000, TEXT, NEEDLE, POSITION),
);

matchesNode(
  "searches for literals",
  `(text: string, at: number) => [
    text.indexOf("b"), text.indexOf("ab", at), text.indexOf("", at), text.includes(" a"), text.startsWith("a", at),
    text.endsWith("b"), text.includes("\\ude00"), text.split(" "), text.split("ab", at), text.split(""), text.split(),
    text.replace("a", "é"), text.replaceAll("a ", ""), text.replaceAll("b", "\\ud83d"), text.replaceAll("", "-"),
  ]`,
  fuzzed(600, TEXT, POSITION),
);

matchesNode(
  "splits",
  `(text: string, separator: string, limit: number) => [text.split(separator), text.split(separator, limit)]`,
  fuzzed(1500, TEXT, fc.oneof(NEEDLE, NEEDLE, fc.constant(undefined)), POSITION),
);

matchesNode(
  "replaces with patterns and callbacks",
  `(text: string, needle: string, template: string) => [
    text.replace(needle, template),
    text.replaceAll(needle, template),
    text.replaceAll(needle, (match, position, whole) => position + match + whole.length + "$&"),
  ]`,
  fuzzed(1500, textOf(MIXED, 12), NEEDLE, textOf([..."$$$&`'01<>é", "\ud83d"], 5)),
);

matchesNode(
  "pads and repeats",
  `(text: string, length: number, filler: string) =>
    [text.padStart(length, filler), text.padEnd(length, filler), text.padStart(length).length, text.concat(filler, length)]`,
  fuzzed(500, textOf(MIXED, 4), POSITION, fc.option(textOf(MIXED, 3), { nil: undefined })),
);

matchesNode(
  "repeats, or says why not",
  `(text: string, count: number) => { try { return text.repeat(count); } catch (error) { return "" + error; } }`,
  crossed(["", "ab", "\ude00é\ud83d"], [...SPECIAL_NUMBERS, 3, 2 ** 30, 2 ** 60]),
);

const SPACES = [..."\t\n\v\f\r \xa0\u1680\u2000\u200a\u2028\u2029\u202f\u205f\u3000\ufeff"];

matchesNode(
  "trims",
  `(text: string) => [text.trim().length, text.length, text.trim().length, text.trimStart(), text.trimEnd(), text.trimLeft().trimRight()]`,
  fuzzed(1000, textOf([...SPACES, ..."\x85\u180e\u200ba😀", "\ud83d"], 5)),
);

matchesNode(
  "iterates by code point",
  `(text: string) => {
    const [first, second] = text;
    const iterator = text[Symbol.iterator]();
    return [[...text], first, second, iterator.next(), [...iterator].map((character) => character.length)];
  }`,
  fuzzed(200, textOf(MIXED, 8)),
);

matchesNode(
  "orders by UTF-16 unit",
  `(left: string, right: string) => [left < right, left >= right, left === right]`,
  fuzzed(2000, textOf(MIXED, 3), textOf(MIXED, 3)),
);

matchesNode(
  "leaves earlier strings alone when a pair is joined",
  `(text: string) => {
    let built = "";
    const earlier = [];
    for (let index = 0; index < text.length; index++) {
      built += text[index];
      if (index % 3 === 0) earlier.push(built);
      if (index % 5 === 0) earlier.push(built.slice(-2), built[index >> 1]);
    }
    return [built === text, built.length, earlier];
  }`,
  fuzzed(300, TEXT),
);

// Node itself takes quadratic time over the first loop.
gives(
  "builds, indexes and consumes long text",
  `(piece: string) => {
    let text = "";
    let [built, found, consumed] = [0, 0, 0];
    for (const unit of piece.repeat(60000).split("")) {
      text += unit;
      if (text[text.length - 1] === " ") built++;
    }
    for (let at = text.indexOf("b"); at >= 0; at = text.indexOf("b", at + 1)) {
      if (text.slice(at, at + 2) === "b ") found++;
    }
    for (let rest = text; rest !== ""; rest = rest.slice(rest.indexOf(" ")).trimStart()) {
      if (rest[0] === piece[0]) consumed++;
    }
    return [built, found, consumed];
  }`,
  each("ab ", "é😀b "),
  Array(2).fill("[60000, 60000, 60000, ]"),
);

const PLANES = Array.from({ length: 0x20000 / 0x1000 }, (_, block) => [block * 0x1000]);

matchesNode(
  "maps the case of every character",
  `(first: Int) => {
    let changed = "";
    for (let point = first; point < first + 0x1000; point++) {
      const character = String.fromCodePoint(point);
      const forms = character.toLowerCase() + character.toUpperCase();
      if (forms !== character + character) changed += forms;
    }
    return changed;
  }`,
  PLANES,
);

matchesNode(
  "knows which characters make a sigma final",
  `(first: Int) => {
    let edges = "";
    let previous = "";
    for (let point = first; point < first + 0x1000; point++) {
      const character = String.fromCodePoint(point);
      const kind = (character + "Σ").toLowerCase().at(-1) + ("a" + character + "Σ").toLowerCase().at(-1);
      if (kind !== previous) edges += point + kind;
      previous = kind;
    }
    return edges;
  }`,
  [...PLANES, [0xe0000]],
);

matchesNode(
  "maps case in context",
  `(text: string) => [text.toLowerCase(), text.toUpperCase(), text.toUpperCase().length]`,
  fuzzed(
    1000,
    fc.oneof(textOf([..."ΣΣaZ .'\u0301ʰßİǅ𐐀", "\ud83d"], 6), fc.string({ maxLength: 40 })),
  ),
);

matchesNode(
  "normalises",
  `(text: string, form: string) => [text.normalize(), text.normalize(form)]`,
  fuzzed(
    500,
    textOf([..."aeéÅ\u212b\u0301\u0323ﬁ²한\u1112\u1161\u11ab😀", "\ud83d"], 6),
    fc.constantFrom("NFC", "NFD", "NFKC", "NFKD", "nfc"),
  ),
);

matchesNode(
  "finds and mends lone surrogates",
  `(text: string) => [text.isWellFormed(), text.toWellFormed()]`,
  fuzzed(300, textOf([...MIXED, "\ud7ff"], 12)),
);

matchesNode(
  "makes text from codes",
  `(code: number) => {
    try { return [String.fromCharCode(code), String.fromCharCode(0xd83d, code), String.fromCodePoint(0xd83d, code)]; }
    catch (error) { return "" + error; }
  }`,
  each(...SPECIAL_NUMBERS, 65, 127, 128, 0x7ff, 0x800, 0xde00, 0xffff, 0x10000, 0x10ffff, 0x110000),
);

matchesNode(
  "converts arguments to text",
  `(value: unknown) => [
    String(value), String(), "a1null".includes(value), "a1null".split(value), "a1".replace(1, value),
    String.raw({ raw: ["a", "b", "c"] }, value), String.raw\`\\n\${value}\`, value instanceof String,
  ]`,
  each(1, null, undefined, true, 10n, [1, 2]),
);

gives(
  "leaves the number out of a message that only a server would get",
  `(count: number) => "a".repeat(count)`,
  [[-1]],
  ["throws RangeError: Invalid count value"],
);

isRefused("refuses locale case", `(text: string) => text.toLocaleLowerCase("tr")`, "U0202", [
  ["b"],
]);
