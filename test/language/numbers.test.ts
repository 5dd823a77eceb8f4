import fc from "fast-check";
import { HAS_LEGACY_POWER } from "../../src/ir/fold.js";
import { isRefused, matchesNode } from "../support/matches-node.js";
import { between, crossed, DOUBLES, each, fuzzed, SPECIAL_NUMBERS, textOf } from "./samples.js";

const DIGITS = [..."0123456789"];
const PIECES = [...DIGITS, ..."..eE+- xXobf_n\n\xa0", "0x", "00", "Infinity", "e30", "e-32"];

/** The exact decimal text of the point halfway from a positive double to the next. */
function midpoint(value: number): string {
  const bits = new BigUint64Array(Float64Array.of(value).buffer)[0]!;
  const biased = bits >> 52n;
  const mantissa = BigInt.asUintN(52, bits) + (biased > 0n ? 2n ** 52n : 0n);
  return `${((2n * mantissa + 1n) << (biased || 1n)) * 5n ** 1076n}e-1076`;
}

const MIDPOINTS = fc
  .tuple(fc.double({ min: 0, max: Number.MAX_VALUE, noNaN: true }), fc.boolean())
  .map(([value, above]) => midpoint(value).replace("e", above ? ".0001e" : "e"));

const DECIMALS = fc
  .tuple(textOf(DIGITS, 25), textOf(DIGITS, 25), fc.oneof(between(-350, 330), between(-25, 25)))
  .map(([whole, fraction, exponent]) => `${whole}.${fraction}e${exponent}`);

matchesNode(
  "parses numbers",
  `(text: string) => [Number(text), parseFloat(text), parseInt(text), isNaN(text), isFinite(text)]`,
  [
    ...fuzzed(4000, fc.oneof(textOf(PIECES, 6), DECIMALS, DOUBLES.map(String), textOf(DIGITS, 30))),
    ...fuzzed(300, MIDPOINTS),
    ...each("9007199254740993", "1.7976931348623159e308", "2.4703282292062327e-324", "-0", "1e"),
    ...each("2.4703282292062328e-324", "1e99999999999", "0e999", `0.${"0".repeat(900)}1e901`),
    ...each("9".repeat(400), `0x${"f".repeat(300)}`, "0x20000000000001", "0x20000000000003"),
  ],
);

matchesNode(
  "parses integers in any radix",
  `(text: string, radix: number) => Number.parseInt(text, radix)`,
  [
    ...fuzzed(1000, textOf([...PIECES, "z", "A"], 5), between(-1, 37)),
    ...fuzzed(2000, textOf([..."01201"], 70), between(2, 36)),
    ...crossed(["0x1f", "-0"], [...SPECIAL_NUMBERS, 16.9, 2 ** 32 + 16]),
  ],
);

matchesNode(
  "prints doubles in any radix",
  `(value: number, radix: number) => [value.toString(), value.toString(radix)]`,
  fuzzed(3000, DOUBLES, between(1, 37)),
);

matchesNode(
  "prints integers",
  `(value: Int, radix: number) => [value.toString(radix), (value >>> 0).toString(16), value.toFixed(2)]`,
  fuzzed(300, fc.integer(), between(2, 36)),
);

const COUNTS = fc.oneof(between(0, 8), between(-1, 101), fc.constantFrom(undefined, NaN, 2.7));

for (const method of ["toFixed", "toExponential", "toPrecision"]) {
  matchesNode(`rounds with ${method}`, `(value: number, count: number) => value.${method}(count)`, [
    ...fuzzed(2500, DOUBLES, COUNTS),
    ...crossed([0.5, 1.005, 9.995, 99.5, 0.000001, 1e-7, 1e21, -1e-9, 0.05, 5e-324], [0, 1, 2]),
  ]);
}

matchesNode(
  "converts and classifies any value",
  `(value: unknown) => [
    Number(value), Boolean(value), Number.isNaN(value), Number.isFinite(value), Number.isInteger(value),
    Number.isSafeInteger(value), [value].map(Number), [value].filter(Boolean).length, Number(), Boolean(),
  ]`,
  each(
    ...SPECIAL_NUMBERS,
    2 ** 53,
    1 - 2 ** 53,
    "",
    "7",
    true,
    null,
    undefined,
    0n,
    2n ** 70n,
    [3],
  ),
);

const namesOf = (owner: object, type: string) =>
  Object.getOwnPropertyNames(owner).filter((name) => typeof Reflect.get(owner, name) === type);

const CONSTANTS = [
  ...namesOf(Math, "number").map((name) => `Math.${name}`),
  ...namesOf(Number, "number").flatMap((name) => (name === "length" ? [] : `Number.${name}`)),
];

matchesNode("has the constants", `() => [${CONSTANTS.join(", ")}]`);

const EXACT = ["abs", "ceil", "floor", "round", "trunc", "sign", "sqrt", "fround", "clz32"];
const EXACT_CALLS = `[
  ${EXACT.map((name) => `Math.${name}(x)`).join(", ")}, Math.imul(x, y), Math.min(x, y), Math.max(x, y),
  Math.min(x, y, z), Math.max(x, y, z), Math.max(...[x, y, z, x]), Math.min(x), Math.max(),
  Math.hypot(x, y), Math.hypot(x, y, z), Math.hypot(),
]`;

matchesNode("does exact Math on doubles", `(x: number, y: number, z: number) => ${EXACT_CALLS}`, [
  ...fuzzed(1500, DOUBLES, DOUBLES, DOUBLES),
  ...crossed(SPECIAL_NUMBERS, SPECIAL_NUMBERS, [0]),
  [0.49999999999999994, 1, 2],
]);

matchesNode(
  "does exact Math on integers",
  `(x: Int, y: Int, z: Int) => ${EXACT_CALLS}`,
  fuzzed(300, fc.integer(), fc.integer(), between(-2, 2)),
);

matchesNode(
  "converts the arguments of Math",
  `(x: unknown) => [Math.abs(x), Math.floor(x), Math.max(x, 1), Math.sign(x), Math.pow(x, 2), Math.sqrt(x)]`,
  each("-4", "x", null, undefined, true, [9], 1n),
);

const ROUNDED = namesOf(Math, "function").filter(
  (name) => ![...EXACT, "imul", "min", "max", "hypot", "random", "pow"].includes(name),
);

const EVERYDAY = fc
  .tuple(fc.integer({ min: -1e9, max: 2e9 }), fc.constantFrom(1e-17, 1e-9, 1e-9, 1e-8, 1e-6, 0.1))
  .map(([digits, scale]) => digits * scale);
const QUARTER_TURNS = Array.from({ length: 80 }, (_, count) => [(count * Math.PI) / 2, count - 40]);
const MATH_ROWS = [
  ...fuzzed(1000, DOUBLES, DOUBLES),
  ...fc.sample(fc.tuple(EVERYDAY, EVERYDAY), { seed: 1, numRuns: 4000, unbiased: true }),
  ...crossed(SPECIAL_NUMBERS, SPECIAL_NUMBERS),
  ...QUARTER_TURNS,
  [1 + 1e-10, 1e10],
];

matchesNode(
  "rounds the rest of Math as Node does",
  `(x: number, y: number) => [${ROUNDED.map((name) => `Math.${name}(x, y)`)}]`,
  MATH_ROWS,
);

// A later Node takes the `pow` of its system's C library.
matchesNode(
  "rounds powers as Node 20 and 22 do, and within a bit of a later one",
  `(x: number, y: number, expected: number[]) => [x ** y, 10 ** Math.round(y), Math.pow(x, 3)].map(
    (actual, index) =>
      Object.is(actual, expected[index]) ||
      (${!HAS_LEGACY_POWER} && Math.abs(actual / expected[index] - 1) <= Number.EPSILON),
  )`,
  MATH_ROWS.map(([x, y]) => [x, y, [x ** y, 10 ** Math.round(y), x ** 3]]),
);

matchesNode(
  "is exact at powers of two and ten",
  `(n: number) => [10 ** n, 2 ** n, 2 ** -n, Math.log10(10 ** n), Math.log2(2 ** n), Math.cbrt(n * n * n)]`,
  each(...Array.from({ length: 23 }, (_, index) => index)),
);

isRefused("refuses Math.random", `() => Math.random()`, "U0202");
isRefused("refuses a number's locale form", `(x: number) => x.toLocaleString()`, "U0202", [[1]]);

const EXTREMES = [...SPECIAL_NUMBERS, 5e-324, 3e-310, 0.1, 2 ** 53, -(2 ** 63), Number.MAX_VALUE];

matchesNode(
  "takes remainders and extremes of floats at any distance",
  `(left: number, right: number) =>
    [left % right, Math.min(left, right), Math.max(left, right), Math.min(left, 0, right), Math.max(left, -0, right)]`,
  [...crossed(EXTREMES, EXTREMES), ...fuzzed(300, DOUBLES, DOUBLES)],
);

matchesNode("gives Node's tangent to the last bit", `(angle: number) => Math.tan(angle)`, [
  ...each(...EXTREMES, 2 ** -28, 2 ** -29, 0.6743, 0.6745, -0.6745),
  ...each(...Array.from({ length: 80 }, (_, index) => ((index - 40) * Math.PI) / 4)),
  ...fuzzed(300, DOUBLES),
  ...fuzzed(
    1000,
    between(-1e9, 1e9).map((count) => count / 1.3e8),
  ),
]);
