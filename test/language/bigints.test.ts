import fc from "fast-check";
import { gives, isRefused, matchesNode } from "../support/matches-node.js";
import { between, crossed, DOUBLES, each, fuzzed, SPECIAL_NUMBERS, textOf } from "./samples.js";

/** Around each size at which the way of holding a value changes. */
const EDGES = [0n, 31n, 32n, 63n, 64n, 127n, 128n, 129n, 159n, 160n].flatMap((bits) =>
  [-1n, 0n, 1n].flatMap((step) => [2n ** bits + step, -(2n ** bits) + step]),
);

/** Words that provoke carries, and the corrections of long division. */
const PATTERNED = fc
  .tuple(textOf(["00000000", "00000001", "7fffffff", "80000000", "ffffffff"], 8), fc.boolean())
  .map(([digits, negative]) => BigInt(`0x0${digits}`) * (negative ? -1n : 1n));

const ofBits = (bits: bigint) => fc.noBias(fc.bigInt(-(2n ** bits), 2n ** bits));
const BIGINTS = fc.oneof(
  ...[8n, 64n, 130n, 400n].map(ofBits),
  fc.constantFrom(...EDGES),
  PATTERNED,
);
const PAIRS = [...crossed(EDGES, EDGES), ...fuzzed(3000, BIGINTS, BIGINTS)];

matchesNode(
  "adds, multiplies, masks and compares",
  `(a: bigint, b: bigint) =>
    [a + b, a - b, a * b, a & b, a | b, a ^ b, -a, ~a, a < b, a >= b, a === b, a + b - b === a, !(a * b)]`,
  PAIRS,
);

matchesNode(
  "divides",
  `(a: bigint, b: bigint) => { try { return [a / b, a % b]; } catch (error) { return "" + error; } }`,
  PAIRS,
);

matchesNode(
  "shifts and truncates",
  `(a: bigint, bits: number) =>
    [a << BigInt(bits), a >> BigInt(bits), BigInt.asIntN(Math.abs(bits), a), BigInt.asUintN(Math.abs(bits), a)]`,
  [
    ...crossed(EDGES, [0, 1, 32, 63, 64, 65, 127, 128, 129, 160]),
    ...fuzzed(2000, BIGINTS, between(-200, 200)),
  ],
);

matchesNode(
  "takes huge counts where the result is small",
  `(huge: bigint) => [
    5n >> huge, -5n >> huge, 0n << huge, 5n << -huge, 1n ** huge, (-1n) ** huge, 0n ** huge,
    BigInt.asIntN(2 ** 53 - 1, -huge), BigInt.asUintN(2 ** 40, huge),
  ]`,
  each(2n ** 31n, 2n ** 62n + 1n, 2n ** 200n),
);

gives(
  "runs out of memory on a result of absurd size",
  `(count: bigint, shifts: boolean) => (shifts ? 1n << count : 3n ** count) > 0n`,
  crossed([2n ** 40n], [true, false]),
  [/^throws RangeError/, /^throws RangeError/],
);

matchesNode(
  "raises to a power",
  `(a: bigint, exponent: number) => a ** BigInt(exponent)`,
  fuzzed(300, BIGINTS, between(-1, 12)),
);

matchesNode(
  "prints, and converts to a number",
  `(a: bigint, radix: number) => [a.toString(radix), a.toString(), Number(a), Number(a ** 5n)]`,
  fuzzed(1500, BIGINTS, between(1, 37)),
);

matchesNode(
  "converts any value",
  `(value: unknown) => { try { return BigInt(value); } catch (error) { return "" + error; } }`,
  [
    ...fuzzed(
      1500,
      fc.oneof(DOUBLES, textOf([..."0019f-+ .ne", "0x", "0b", "0O", "123456789"], 5)),
    ),
    ...each(true, false, null, undefined, 7n, [8], 2 ** 63, -(2 ** 63)),
  ],
);

matchesNode(
  "compares with numbers, text and the rest",
  `(a: bigint, other: unknown) => [a < other, a > other, other <= a, other >= a, a == other, other != a]`,
  crossed(
    [0n, 1n, -1n, -3n, 2n ** 53n + 1n, 2n ** 64n, -(2n ** 200n)],
    [
      ...SPECIAL_NUMBERS,
      2 ** 53,
      2 ** 64,
      -(2 ** 200),
      "",
      "1",
      "1.5",
      "x",
      true,
      null,
      undefined,
      [1],
    ],
  ),
);

matchesNode(
  "hashes in 64 bits",
  `const MASK = (1n << 64n) - 1n;
  (text: string) => {
    let fnv = 0xcbf29ce484222325n;
    let mixed = 0n;
    for (let index = 0; index < text.length; index++) {
      fnv = ((fnv ^ BigInt(text.charCodeAt(index))) * 0x100000001b3n) & MASK;
      mixed = BigInt.asUintN(64, mixed * 0xff51afd7ed558ccdn + fnv);
      mixed = ((mixed << 13n) | (mixed >> 51n)) & MASK;
    }
    return [fnv.toString(16), mixed, BigInt.asIntN(64, mixed)];
  }`,
  fuzzed(100, fc.string({ maxLength: 40 })),
);

matchesNode(
  "is a key, an element and a literal",
  `(a: bigint) => {
    let counter = a;
    counter++;
    const keys = new Set([a, counter - 1n, -0x100000000000000000000000000000000n, -0xffffffffffffffffffn, 2n ** 160n]);
    return [keys, BigInt64Array.of(a), BigUint64Array.of(a), typeof a];
  }`,
  each(...EDGES),
);

matchesNode(
  "throws as Node does",
  `(a: bigint, which: Int) => [
    () => a + 1, () => a >>> 1n, () => +a, () => BigInt.asIntN(-1, a), () => BigInt.asUintN(8, 1), () => new BigInt(1),
  ][which]()`,
  crossed([1n], [0, 1, 2, 3, 4, 5]),
);

isRefused("refuses a bigint's locale form", `() => 1n.toLocaleString()`, "U0202");
