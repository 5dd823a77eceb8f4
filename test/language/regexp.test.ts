import { expect, test } from "vitest";
import { gives, isRefused, matchesNode } from "../support/matches-node.js";
import { generate } from "../support/programs.js";

const each = (...values: unknown[]) => values.map((value) => [value]);

matchesNode(
  "gives a match its index, input, groups and indices",
  String.raw`(text: string) => {
    const match = /(?<key>\w+)=(?<value>\d+)?(?<__proto__>!)?/d.exec(text);
    return match && [Object.entries(match), match.indices.groups, "toString" in match.groups];
  }`,
  each("a=1", "é😀 key=!", "none"),
);

matchesNode(
  "keeps lastIndex through a loop over text that is not ASCII",
  String.raw`(text: string) => {
    const word = /\S+/g;
    const found = [];
    for (let match; (match = word.exec(text)); ) found.push([match[0], match.index, word.lastIndex]);
    word.lastIndex = 2.5;
    found.push([word.test(text), word.lastIndex, word.test("other text"), word.lastIndex]);
    return found;
  }`,
  each("plain words in a row", "é 😀😀 a€b long enough to pass eight bytes ß", ""),
);

matchesNode(
  "fills every kind of $ pattern",
  `(text: string, template: string) => [
    text.replace(/(?<first>b)(x)?/, template),
    text.replaceAll(/(b)|(c)/g, template),
  ]`,
  ["$$ $& $` $'", "$1$2$3$01$10$0", "$<first>$<none>$<first", "$", ""].map((template) => [
    "ab😀cb",
    template,
  ]),
);

matchesNode(
  "passes a callback its captures, offset, text and groups",
  String.raw`(text: string) => [
    text.replace(/(\d)(x)?/g, (...values) => JSON.stringify(values)),
    text.replace(/(?<digit>\d)/, (...values) => JSON.stringify(values)),
    text.replace(/\d/g, (digit, offset) => digit * offset),
    text.replace(/(?:)/gu, () => "$&"),
    text.replace(/\d/y, null),
  ]`,
  each("1x😀2", "none", ""),
);

matchesNode(
  "splits with captures and a limit",
  `(text: string, limit?: number) =>
    [text.split(/(,)|;/, limit), text.split(/(?:)/, limit), text.split(/(?:)/u, limit)]`,
  [undefined, 0, 2, -1].flatMap((limit) => ["a,😀;c,", ""].map((text) => [text, limit])),
);

matchesNode(
  "wants the g flag for matchAll and replaceAll",
  `(all: boolean) => (all ? [..."a".matchAll(/a/)] : "a".replaceAll(/a/, ""))`,
  each(true, false),
);

matchesNode(
  "reads a pattern's source and flags",
  String.raw`() => [/a\/[/]/yig, new RegExp("/\n"), RegExp(""), /./dmsu].map((pattern) => [
    pattern.source, pattern.flags, String(pattern), pattern.global, pattern.ignoreCase,
    pattern.multiline, pattern.dotAll, pattern.unicode, pattern.sticky, pattern.hasIndices,
    pattern instanceof RegExp, JSON.stringify(pattern),
  ])`,
);

matchesNode(
  "knows Unicode's properties, names and cases in literals",
  String.raw`(text: string) => [
    text.match(/\p{Script=Greek}+|\p{Emoji_Presentation}/gu),
    /(?<é𝒜>\P{ASCII})\k<é𝒜>/iu.exec(text)?.groups,
    text.match(/[ǆßk\u0390]/gi),
    text.match(/[ǆßk\u0390]/giu),
  ]`,
  each("λόγος 😀 Σς", "ǅǄẞß\u212aK\u1fd3", "𐐀𐐨"),
);

matchesNode(
  "uses module-level patterns without changing them",
  String.raw`const WORD = /\w+/g, DIGIT = new RegExp("\\d"), TABLE = [/a/g, /b/i];
  (text: string) => {
    WORD.lastIndex = 0;
    return [
      text.replace(WORD, "<$&>"), text.match(WORD), text.split(WORD), [...text.matchAll(WORD)],
      text.search(WORD), DIGIT.test(text), DIGIT.exec(text), new RegExp(WORD).exec(text),
      TABLE.map((pattern) => [text.match(pattern), text.replace(pattern, "")]),
    ];
  }`,
  each("a1 B2", "a1 B2", "?"),
);

matchesNode(
  "builds patterns from values of any kind, and catches a bad one",
  `const BUILT = new RegExp(["a", "b"].join("|"), "i");
  (source: string, flags: string) => {
    let outcome;
    try {
      outcome = "a.b".replace(RegExp(source, flags), (...values) => JSON.stringify(values));
    } catch (error) {
      return [error instanceof SyntaxError, error.message];
    }
    const copy = new RegExp(BUILT, "g");
    return [outcome, "a.b".match(source), [..."a1".matchAll(1)], "a".search(), source.match(copy)];
  }`,
  [
    ["(?<dot>\\.)", ""],
    ["(", "g"],
    ["a", "gg"],
    ["A|b", "ig"],
  ],
);

// Node itself takes quadratic time for some of these.
gives(
  "matches long texts without recursion",
  String.raw`(count: Int) => {
    const text = "ab".repeat(count);
    return [/^(?:a|b)*$/.test(text), /^(.)*?c/.test(text), /(?<=^(?:ab)+)$/.exec(text.slice(-400)).index,
      /\w+@/.test(text), /\w+\s/.test(text), text.replace(/a/g, "").length];
  }`,
  each(200_000),
  ["[true, false, 400, false, false, 200000, ]"],
);

gives(
  "ends a runaway match in an error that no catch can hide",
  `(text: string) => {
    try { return /^(a+)+$/.test(text); } catch { return "caught"; }
  }`,
  each(`${"a".repeat(60)}b`, "aaa"),
  [/RangeError: a regular expression backtracked too much/, "true"],
);

gives(
  "names what a pattern built at run time cannot use",
  `(source: string, flags: string) => new RegExp(source, flags).test("a")`,
  [
    ["\\p{Script=Greek}", "u"],
    ["(?<é>a)", ""],
    ["a", "v"],
    [`${"(".repeat(65)}a${")".repeat(65)}`, ""],
    [`${"(".repeat(64)}a${")*".repeat(64)}`, "y"],
  ],
  [/other than a category/, /group name that is not ASCII/, /`v` flag/, /64 deep/, "true"],
);

isRefused("refuses a bad literal", "() => /a{2,1}/", "U0250");
isRefused("refuses bad literal text", `const OPEN = "("; () => new RegExp(OPEN + "a")`, "U0250");
isRefused("refuses bad flags", `() => RegExp("a", "gg")`, "U0251");
isRefused("refuses the v flag", "() => /a/v", "U0252");
isRefused("refuses deep nesting", `() => /${"(".repeat(65)}${")".repeat(65)}/`, "U0253");
isRefused("refuses a module's lastIndex", `const A = /a/g; () => A.test("a")`, "U0205");

test("leaves the pattern parser out of a module that has only known patterns", () => {
  const rustOf = (source: string) => generate(new Map([[0, { source, rows: [["a"]] }]])).source;
  const parserText = "Unterminated group";
  expect(rustOf(`(s: string) => [/a/.test(s), RegExp("b").test(s)]`)).not.toContain(parserText);
  expect(rustOf(`(s: string) => RegExp(s).test(s)`)).toContain(parserText);
});
