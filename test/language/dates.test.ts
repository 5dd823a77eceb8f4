import fc from "fast-check";
import { isRefused, matchesNode } from "../support/matches-node.js";
import { between, crossed, each, fuzzed, SPECIAL_NUMBERS, textOf } from "./samples.js";

const LIMIT = 8.64e15;
const TIMES = fc.oneof(
  between(-LIMIT, LIMIT),
  between(-7e13, 3e14),
  between(0, 2e12),
  fc.constantFrom(...SPECIAL_NUMBERS, LIMIT, -LIMIT, LIMIT + 1, 951782400000),
);
const FIELD = fc.oneof(
  { weight: 12, arbitrary: between(-40, 120) },
  { weight: 3, arbitrary: between(-3e5, 3e5) },
  { weight: 1, arbitrary: fc.constantFrom(...SPECIAL_NUMBERS, undefined, 1e6, -1e7, 1e20) },
);

const METHODS = Object.getOwnPropertyNames(Date.prototype);
const calls = (pattern: RegExp) =>
  METHODS.filter((name) => pattern.test(name)).map((name) => `date.${name}()`);

matchesNode(
  "reads every field",
  `(time: number) => { const date = new Date(time); return [${calls(/^get|valueOf/)}]; }`,
  fuzzed(1500, TIMES),
);

matchesNode(
  "prints every form",
  `(time: number) => { const date = new Date(time); return [${calls(/^to(?!Locale|ISO)/)}]; }`,
  fuzzed(1000, TIMES),
);

const SETTERS = METHODS.filter((name) => name.startsWith("set")).flatMap((name) =>
  ["a", "a, b", "a, b, c, d"].map((values) => `new Date(time).${name}(${values})`),
);

matchesNode(
  "sets every field",
  `(time: number, a: number, b: number, c: number, d: number) => [${SETTERS}]`,
  fuzzed(800, TIMES, FIELD, FIELD, FIELD, FIELD),
);

matchesNode(
  "builds a date from fields",
  `(fields: number[]) => {
    const [year, month, day] = fields;
    return [Date.UTC(...fields), Date.UTC(year), +new Date(year, month), +new Date(year, month, day, 1, 2, 3, 4)];
  }`,
  fuzzed(1500, fc.array(FIELD, { maxLength: 8 })),
);

matchesNode(
  "builds a date from any value",
  `(value: unknown) => new Date(value).toISOString()`,
  each(1.9, "2020-02-30", "x", null, undefined, true, new Date(1234), [2020], 1n),
);

matchesNode(
  "converts, compares, changes and extends",
  `class Day extends Date { get label() { return "day " + this.getDate(); } }
  (date: Date, other: Date) => {
    const same = date;
    same.setMonth(same.getMonth() + 13);
    return [date + 1, date - other, date < other, date == other, date == String(date), JSON.stringify({ date }),
      date instanceof Date, new Day(other).label];
  }`,
  crossed([new Date(1e12), new Date(NaN)], [new Date(0)]),
);

const twoDigits = (most: number) => between(0, most).map((value) => `${value}`.padStart(2, "0"));
const joined = (...parts: (string | fc.Arbitrary<string>)[]) =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
    .map((texts) => texts.join(""));
const perhaps = (...parts: (string | fc.Arbitrary<string>)[]) =>
  fc.option(joined(...parts), { nil: "", freq: 4 });
const oneOf = (texts: string) => fc.constantFrom(...texts.split("|"));

const CLOCK = joined(
  ...[twoDigits(25), ":", twoDigits(61)],
  perhaps(":", twoDigits(61), perhaps(".", textOf([..."0059"], 12))),
);
const ISO = joined(
  oneOf("2024|1900|0000|0049|+002024|-000001|-000000|+275760|-271821|24"),
  perhaps("-", twoDigits(13), perhaps("-", twoDigits(32))),
  perhaps(oneOf("T|T|t| "), fc.oneof(CLOCK, oneOf("24:00|24:00:00.000|24:00:00.0001"))),
  perhaps(
    fc.oneof(oneOf("Z|z| UTC"), joined(oneOf("+|-"), twoDigits(25), oneOf(":|"), twoDigits(61))),
  ),
);
const PIECES = `Jan|february|DEC|Mon|foo|am|PM|UTC|GMT|ut|Z|T|EST|pdt|(a (b))|(|)|,|/|-|-|+|:|:|::|.| | | | |é|_|\0|\
\xa0|\u2028|\n|0|00|1|2|05|12|13|24|31|32|49|50|59|60|99|100|0530|999|2020|123456|1234567890123|10:30|1/2/2003`;
const LOOSE = joined(
  perhaps(oneOf("Jan 5 2020 |3/4/21 |2020-01-02 |5 March 99 10:20 |Jan 5 2020 10:20:30")),
  textOf(PIECES.split("|"), 7),
);
const PRINTED = fc
  .tuple(TIMES, oneOf("toString|toUTCString|toDateString|toJSON"))
  .map(([time, method]) => `${Reflect.get(Date.prototype, method).call(new Date(time))}`);

matchesNode("parses ISO dates", `(text: string) => Date.parse(text)`, fuzzed(6000, ISO));

matchesNode("parses other dates as V8 does", `(text: string) => new Date(text).getTime()`, [
  ...fuzzed(15000, LOOSE),
  ...fuzzed(500, PRINTED),
]);

isRefused("refuses Date.now", `() => Date.now()`, "U0202");
isRefused("refuses a date of now", `() => new Date().getTime()`, "U0202");
isRefused("refuses calling Date", `() => Date()`, "U0202");
isRefused("refuses a date's locale form", `() => new Date(0).toLocaleDateString()`, "U0202");
