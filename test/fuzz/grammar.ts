// What random programs are made of. `«type»` is an expression, `«=type»` a variable that can be
// assigned, `«+type»` a new variable for what follows, and `«block»` some statements.

export const TYPES = {
  number: "number",
  integer: "number",
  string: "string",
  boolean: "boolean",
  bigint: "bigint",
  numbers: "number[]",
  integers: "number[]",
  strings: "string[]",
  point: "Point",
  points: "Point[]",
  pair: "[number, string]",
  maybe: "number | null | undefined",
  mixed: "any",
  counts: "Record<string, number>",
  map: "Map<string, number>",
  bytes: "Uint8Array",
  shape: "Shape",
  list: "List | null",
  step: "(value: number) => number",
} as const;

export type TypeName = keyof typeof TYPES;

export const PRELUDE = `type Int = number;
interface Point { x: number; label: string }
interface List { head: number; tail: List | null }
class Shape {
  #calls = 0;
  constructor(public size: number) {}
  get calls() { return this.#calls; }
  area() { this.#calls++; return this.size; }
}
class Square extends Shape { area() { return super.area() * this.size; } }
function* upTo(limit: number) { for (let n = 0; n < limit && n < 4; n++) yield n; }
function total(list: List | null): number { return list ? list.head + total(list.tail) : 0; }
function check<T>(fine: boolean, value: T): T { if (!fine) throw new RangeError("check"); return value; }
const TABLE = [3, 1, 4, 1, 5, 9, 2, 6];
function Legacy(this: any, size: number) { this.size = size; }
Legacy.prototype.twice = function () { return this.size * 2; };
function scale(value: number) { return value * scale.factor; }
scale.factor = 1;
for (const step of TABLE) scale.factor += step;
const SQUARES: Record<string, number> = Object.fromEntries(TABLE.map((n) => [n, n * n]));
const addTo = ((base: number) => (value: number) => base + value)(TABLE.length);
function count(this: any) { return arguments.length + (arguments[0] ?? 0); }
`;

export const LEAVES: Record<TypeName, readonly string[]> = {
  number: ["0.5", "-0", "NaN", "1e21", "-2.5", "Infinity", "4294967296.5", "9007199254740992"],
  integer: [
    "0",
    "1",
    "2",
    "3",
    "(-1)",
    "7",
    "31",
    "255",
    "65536",
    "2147483647",
    "(-2147483648)",
    "9007199254740991",
  ],
  string: [
    '""',
    '"a"',
    '"b"',
    '"1"',
    '"é"',
    '"😀"',
    '"a,b"',
    '" 12 "',
    '"\\ud83d"',
    '"\\ude00"',
    '"x.y"',
  ],
  boolean: ["true", "false"],
  bigint: ["0n", "1n", "(-7n)", "9223372036854775807n", "18446744073709551616n"],
  numbers: ["([] as number[])", "[1, 2, 3]", "[0.5, -1]"],
  integers: ["[4, 0, -2, 9]", "[1, 2]"],
  strings: ["([] as string[])", '["b", "a"]'],
  point: ['({ x: 1, label: "p" })', '({ label: "q", x: 2, extra: true } as Point)'],
  points: ["([] as Point[])"],
  pair: ['([1, "one"] as [number, string])'],
  maybe: ["null", "undefined"],
  mixed: ["(null as any)", "(undefined as any)", '("5" as any)', "([2] as any)"],
  counts: ["({} as Record<string, number>)", "({ b: 1, 2: 2 } as Record<string, number>)"],
  map: ["new Map<string, number>()"],
  bytes: ["new Uint8Array(3)"],
  shape: ["new Shape(2)"],
  list: ["null"],
  step: ["((value: number) => value)"],
};

function binary(left: string, operators: string, right = left): string[] {
  return operators.split(" ").map((operator) => `(«${left}») ${operator} («${right}»)`);
}

export const EXPRESSIONS: Record<TypeName, readonly string[]> = {
  number: [
    ...binary("number", "+ - * / % || &&"),
    ...[
      "«integer»",
      "«integer»",
      "«integer»",
      "-(«number»)",
      "+(«string»)",
      "+(«mixed»)",
      "«maybe» ?? «number»",
    ],
    ...[
      "«numbers»[«integer»]",
      "«numbers»[«number»] ?? -1",
      "«point».x",
      "«pair»[0]",
      "«step»(«number»)",
    ],
    ...[
      "«counts»[«string»] || 0",
      "«map».get(«string») ?? 0",
      "«shape».area()",
      "total(«list»)",
      "«points»[0]?.x ?? 0",
    ],
    ...[
      "«=number» += «number»",
      "«=number»++",
      "--«=number»",
      "«mixed» - «mixed»",
      "«numbers».pop() ?? 0",
    ],
    ...[
      "Math.round(«number»)",
      "Math.floor(«number»)",
      "Math.abs(«number»)",
      "Math.min(«number», «number»)",
    ],
    ...[
      "Math.max(...«numbers»)",
      "Math.trunc(«number»)",
      "Math.sign(«number»)",
      "parseInt(«string»)",
      "Number(«bigint»)",
    ],
    ...["«numbers».reduce((«+number», «+number») => «number», 0)", "check(«boolean», «number»)"],
  ],
  integer: [
    ...binary("integer", "+ + - - * % & | ^ << >> >>>"),
    ...binary("number", "& | >>> <<"),
    ...[
      "~(«number»)",
      "-(«integer»)",
      "«string».length",
      "«numbers».length",
      "«string».charCodeAt(«integer»)",
    ],
    ...[
      "«=integer»++",
      "«=integer»--",
      "«=integer» += «integer»",
      "«=integer» = «integer»",
      "«=integer» *= 3",
    ],
    ...[
      "TABLE[«integer»]",
      "«bytes»[«integer»]",
      "«map».size",
      "«shape».calls",
      "«string».indexOf(«string»)",
    ],
    ...[
      "Math.imul(«integer», «integer»)",
      "Math.floor(«integer» / «integer»)",
      "Math.max(«integer», «integer»)",
    ],
    ...[
      "«integers»[«integer»]",
      "Math.min(«integer», «integer», «integer»)",
      "«integers».push(«integer» | 0)",
    ],
    ...[
      '«string».split(",").filter((«+string», «+integer») => «boolean»).length',
      "«integers».filter((«+integer») => «boolean»).length",
    ],
    ...[
      "«numbers».map(«step»).findIndex((«+number», «+integer») => «boolean»)",
      "«numbers».map(«step»).reduce((sum, «+number») => (sum + «integer») | 0, 0)",
      "(«integer» % 5) + «integer»",
      "(«integer» / 3) | 0",
      "[4, 5, 6, 7][«integer» & 3]",
    ],
    ...["Math.abs(«integer»)", "«numbers».indexOf(«number»)", "+(«boolean»)"],
  ],
  string: [
    ...binary("string", "+ + ||"),
    ...[
      "`${«number»}:${«boolean»}`",
      "«string» + «mixed»",
      "String(«maybe»)",
      "typeof «mixed»",
      "`${«bigint»}`",
    ],
    ...[
      '«string»[«integer»] ?? "?"',
      "«string».charAt(«integer»)",
      "«string».slice(«integer», «number»)",
      "«string».trim()",
    ],
    ...[
      "«string».toUpperCase()",
      "«strings».join(«string»)",
      "«numbers».join()",
      '«strings».map((«+string», «+integer») => «string»).join("-")',
      "«point».label",
      "«pair»[1]",
    ],
    ...[
      "String.fromCharCode(«integer»)",
      "«string».padStart(3, «string»)",
      "JSON.stringify(«mixed» ?? 0)",
    ],
    ...[
      "«string».replace(«string», «string»)",
      '«string».replace(/[a1]+/g, "<$&>")',
      '«string».replace(/[^a.]/g, "")',
      "(«number» % 1e9).toFixed(«integer» & 3)",
      "«=string» = «string».slice(0, 20)",
    ],
  ],
  boolean: [
    ...binary("integer", "< <= > >= === !=="),
    ...binary("number", "< >= ==="),
    ...binary("string", "< >= ==="),
    ...binary("boolean", "&& || ==="),
    ...binary("mixed", "== === < >="),
    ...binary("bigint", "< ==="),
    ...[
      "!(«mixed»)",
      "!(«integer»)",
      "!(«boolean»)",
      "«maybe» == null",
      "«maybe» === undefined",
      'typeof «mixed» === "number"',
    ],
    ...[
      "«point» === «point»",
      "«shape» instanceof Square",
      "«string» in «counts»",
      "«map».has(«string»)",
      "Array.isArray(«mixed»)",
    ],
    ...[
      "«numbers».includes(«number»)",
      "«strings».some((«+string») => «boolean»)",
      "«string».startsWith(«string»)",
    ],
  ],
  bigint: [
    ...binary("bigint", "+ - * / % & | ^"),
    "-(«bigint»)",
    "«bigint» >> 3n",
    "BigInt(«integer»)",
    "BigInt.asUintN(64, «bigint»)",
  ],
  numbers: [
    ...[
      "[«number», «number»]",
      "[«integer», «integer», «integer»]",
      "[...«numbers», «number»].slice(0, 9)",
      "[...upTo(«number»)]",
    ],
    ...[
      "«numbers».map((«+number», «+integer») => «number»)",
      "«numbers».filter((«+number») => «boolean»)",
      "«numbers».reverse()",
    ],
    ...[
      "«numbers».slice(«integer»)",
      "«numbers».sort()",
      "«numbers».sort((left, right) => right - left)",
      "«numbers».filter(«step»).map((«+number», «+integer») => «number»)",
      "Object.values(«counts»)",
      "[...«bytes»]",
      "[...«map».values()]",
    ],
  ],
  integers: [
    "[«integer» | 0, «integer» & 7, 5]",
    "[...«integers»].slice(0, 6)",
    "Array.from({ length: 4 }, (_, index) => index)",
  ],
  strings: [
    '«string».split(",").map((«+string», «+integer») => «string»)',
    '«string».split("a").filter((«+string») => «boolean»)',
    "[«string», «string»]",
    "«string».split(«string»)",
    "[...«string»]",
    "Object.keys(«counts»)",
    "«strings».sort()",
    "«points».map((«+point») => «string»)",
  ],
  point: [
    "{ x: «number», label: «string» }",
    "{ ...«point», x: «integer» }",
    "«points»[0] ?? «point»",
  ],
  points: [
    "[«point», «point»]",
    "«points».filter((«+point») => «boolean»)",
    "«numbers».map((x) => ({ x, label: «string» }))",
  ],
  pair: ["[«number», «string»] as [number, string]"],
  maybe: [
    "«number»",
    "«integer»",
    "«numbers».at(«integer»)",
    "«map».get(«string»)",
    "«list»?.head",
    "«numbers».find((«+number») => «boolean»)",
  ],
  mixed: [
    ...["number", "integer", "string", "boolean", "maybe", "strings", "point"].map(
      (type) => `«${type}» as any`,
    ),
    ...binary("mixed", "&& ?? ||"),
    ...["«mixed»?.length", "«mixed»?.[«integer»]", "«mixed».x", "«mixed» + «integer»"],
  ],
  counts: ["{ ...«counts», [«string»]: «number» }", "Object.fromEntries(«map»)"],
  map: ["new Map(Object.entries(«counts»))", "«map».set(«string», «number»)"],
  bytes: ["new Uint8Array(«numbers»)", "«bytes».subarray(«integer»)"],
  shape: ["new Shape(«number»)", "new Square(«integer»)"],
  list: ["{ head: «number», tail: «list» }", "«list»?.tail ?? null"],
  step: ["(«+number»: number) => «number»", "(«+number»: number) => «=number» += «number»"],
};

/** These need the general form. */
export const GENERAL_STATEMENTS: readonly string[] = [
  "log.push(Object.create(«point»).x, «string» in Object.create(«counts»));",
  "log.push(Object.getOwnPropertyDescriptor(«numbers», «integer»), Reflect.ownKeys(«counts»));",
  "{ const base = «number», made = { get twice() { return base * 2; }, set twice(value) { log.push(value); } }; made.twice += «integer»; }",
  "{ const fixed = Object.defineProperty({ ...«point» }, 'x', { writable: «boolean» }); fixed.x = «number»; log.push(fixed.x); }",
  "log.push({ [Symbol.toPrimitive]: (hint: string) => hint.length } + «mixed», Object(«mixed») == «mixed»);",
  "{ const like = { length: 2, 0: «mixed» }; log.push([].splice.call(like, «integer», 1, «string»), like); }",
  "{ class Local extends Shape { static made = 0; static { this.made++; } area() { return Local.made + «number»; } } log.push(new Local(«number»).area()); }",
  "log.push(((parts: any, value: any) => parts.raw[0] + value)`\\n${«mixed»}`);",
  "{ const walk = upTo(«number»); walk.next(); try { walk.throw(«string»); } catch (error) { log.push(error, walk.next()); } }",
];

/** Every loop is bounded, and every value that could grow without end is cut. */
export const STATEMENTS: readonly string[] = [
  "log.push(new (Legacy as any)(«number»).twice(), scale(«number»));",
  "log.push(SQUARES[«integer»], addTo(«number»), count(«number», «string»));",
  ...(
    [
      "number",
      "integer",
      "integer",
      "boolean",
      "maybe",
      "mixed",
      "point",
      "numbers",
      "integers",
      "list",
      "shape",
    ] as const
  ).map((type) => `«=${type}» = «${type}»;`),
  "«=bigint» = BigInt.asIntN(80, «bigint»);",
  "«=string» = («string» + «string»).slice(0, 30);",
  "«=maybe» ??= «number»;",
  "log.push(«mixed»);",
  "log.push(«integer»);",
  "«numbers»[«integer» & 3] = «number»;",
  "{ const «+numbers» = «numbers»; if (log.length < 40) «numbers».push(«number»), log.push(0); }",
  "«point».x += «integer»;",
  "«pair»[0] = «number»;",
  "«bytes»[«integer» | 0] += «integer»;",
  "«counts»[«string»] = «number»;",
  "delete «counts»[«string»];",
  "«map».delete(«string»);",
  "[«=number», «=integer»] = [«number», «integer»];",
  "if («boolean») «block»",
  "if («boolean») «block» else «block»",
  "if («boolean») return [log, «mixed»];",
  "if («boolean») «jump»",
  "if («boolean») throw new TypeError(«string»);",
  "for (let «+integer» = «integer», turn = 0; turn < 3 && «boolean»; turn++, «=integer»++) «loop»",
  "for (let turn = 0; turn < 5; turn++) { const «+integer» = turn; «loop» }",
  "{ const «+integers» = «integers», «+string» = «string»; { const from = «integers», to = «integers», text = «string»; for (let turn = 1; turn < 5; turn++) { const «+integer» = turn; to[turn] = Math.min(from[turn] + 1, to[turn - 1] + (text[turn] === text[0] ? 0 : 1)); log.push(«integer»); } log.push(to); } }",
  "{ const from = «integers», to = «bytes», text = «string»; for (let turn = 0; turn < 4; turn++) { const «+integer» = from[turn] - to[turn] + text.charCodeAt(turn); «loop» } }",
  "{ let text = «string», at = 0; for (let turn = 0; at < text.length && turn < 4; turn++) { if («boolean») text = «string»; if («boolean») at++; const «+string» = text[at] + text.charAt(at + 1), «+integer» = text.charCodeAt(at++); «loop» } }",
  "{ const items = «integers», last = items.length - 1; for (let at = last, turn = 0; at >= 0 && turn < 4; at--, turn++) { «block» log.push(items[at], items[at + 1]); items[at] = «integer» | 0; } }",
  "{ const rows = [«integers», «integers», «integers»]; for (let row = 1; row < 3; row++) for (let at = 1; at < 5; at++) rows[row][at] = (rows[row - 1][at] + rows[row][at - 1] + rows[row - 1][at - 1]) | 0; log.push(rows); }",
  "{ const sums = «integers», from = «integers»; for (let at = 1; at < 5; at++) { sums[at] = (sums[at - 1] + from[at]) | 0; log.push(«integer»); } log.push(sums); }",
  "{ let text = «string»; for (let turn = 0; turn < 3; turn++) { const piece = «string» + «string»; «block» text += piece + «integer»; } log.push(text); }",
  "{ const [«+string» = '', , «+string» = 'c'] = «string».split(','); «block» }",
  "for (const «+number» of «numbers».slice(0, 4)) «loop»",
  "for (const «+string» of «string».slice(0, 4)) «loop»",
  "{ const made = «numbers».slice(0, 4).map(«step»); for (const «+number» of made) «loop» }",
  "{ const made = «numbers».slice(0, 3).map(«step»); «block» for (const «+number» of made) «loop» }",
  "for (const «+integer» of upTo(«number»)) «loop»",
  "for (const «+string» in «counts») «loop»",
  "for (const [«+string», «+number»] of [...«map»].slice(0, 3)) «loop»",
  "{ let turns = 3; while (turns-- > 0 && «boolean») «loop» }",
  "switch («integer») { case 0: «block» case 1: «block» break; default: «block» case 2: «block» }",
  "try «block» catch (error) { log.push((error as Error).name); «block» }",
  "try «block» finally «block»",
  "{ const { x: «+number» = 4, label: «+string» } = «point»; «block» }",
];
