import { isRefused, matchesNode } from "../support/matches-node.js";

const NUMBERS = [
  0,
  -0,
  1,
  -1,
  0.5,
  1.5,
  2.5,
  127,
  128,
  254.5,
  255,
  256,
  65536.7,
  2 ** 31,
  -(2 ** 31) - 1,
  2 ** 53,
  1e40,
  0.1,
  NaN,
  -Infinity,
];
const POSITIONS = [undefined, 0, 1, 2, 2.5, 4, -1, -3, 8, 9, -9, NaN, Infinity];
const RANGES = POSITIONS.flatMap((start) => POSITIONS.map((end) => [start, end]));
const WITHOUT_MESSAGES = { messages: false };

matchesNode(
  "converts what each kind stores",
  `(items: number[]) => [
    Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array, Float32Array, Float64Array,
  ].map((Kind) => {
    const array = new Kind(items);
    return [array, array.byteLength, Kind.BYTES_PER_ELEMENT, array instanceof Kind, array instanceof Uint8Array, array.constructor.name];
  })`,
  [[NUMBERS], [[]]],
);

matchesNode(
  "stores 64-bit integers",
  `(items: bigint[]) => [new BigInt64Array(items).sort(), BigUint64Array.from(items).toReversed(), new BigInt64Array(1).fill(-1n).join()]`,
  [[[1n, -1n, 2n ** 63n, 2n ** 64n + 5n]]],
);

matchesNode(
  "makes typed arrays from other values",
  `(length: number) => [
    new Uint8Array(length), new Uint8Array(), new Int8Array(new Set([length, 200])), new Uint8Array({ length, 0: 7 }),
    new Uint16Array(Int8Array.of(-1, length)), Uint8Array.from("12"), Float32Array.from({ length }, (_, index) => index / 10),
  ]`,
  [[0], [2.9], [NaN], [-1], [Infinity]],
  WITHOUT_MESSAGES,
);

matchesNode(
  "views a buffer",
  `(offset, length) => {
    const bytes = Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8);
    const view = new Uint16Array(bytes.buffer, offset, length).fill(0xabcd);
    return [bytes, view.length, view.byteOffset, view.buffer === bytes.buffer];
  }`,
  RANGES,
  WITHOUT_MESSAGES,
);

matchesNode(
  "copies and changes ranges",
  `(start, end) => {
    const items = Int16Array.of(0, 1, 2, 3, 4, 5, 6).subarray(1);
    const [view, copy] = [items.subarray(start, end), items.slice(start, end)];
    view.reverse();
    return [
      items, view.byteOffset, copy, copy.buffer.byteLength, items.slice().fill(-1, start, end), items.slice().copyWithin(start, end),
      items.slice().copyWithin(1, start, end), new Uint8Array(items.buffer.slice(start, end)), items.at(start), items.indexOf(3, start),
    ];
  }`,
  RANGES,
);

matchesNode(
  "sets from sources that overlap",
  `(offset) => {
    const bytes = Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8);
    bytes.set(bytes.subarray(0, 4), offset);
    bytes.set([300, 9], offset);
    new Uint16Array(bytes.buffer).set(bytes.subarray(0, 3), 1);
    return [bytes, bytes.with(offset, 257)];
  }`,
  POSITIONS.map((offset) => [offset]),
);

matchesNode(
  "shares the methods of arrays",
  `(items: Float64Array) => [
    items.map((item) => item * 2), items.filter((item) => item > 1), items.reduce((sum, item) => sum + item, 0), items.includes(NaN),
    items.findLast((item) => item < 0), items.some((item) => item > 9), \`\${items}\`, [...items.entries()], [...items.keys()],
    items.toSorted(), items.toSorted((left, right) => right - left), new Uint8Array(items).sort(), JSON.stringify(items),
  ]`,
  [[new Float64Array([NaN, ...NUMBERS])], [new Float64Array(0)]],
);

matchesNode(
  "makes buffers",
  `(size: number) => {
    const buffer = new ArrayBuffer(size);
    const values = [buffer, new DataView(buffer), new Uint8Array(buffer), size];
    return [buffer.byteLength, values.map((value) => [ArrayBuffer.isView(value), value instanceof ArrayBuffer]), new Uint16Array(buffer)];
  }`,
  [[0], [4], [3], [-1]],
  WITHOUT_MESSAGES,
);

const VIEW_KINDS = ["Int8", "Uint8", "Int16", "Uint16", "Int32", "Uint32", "Float32", "Float64"];
const ROUND_TRIPS = VIEW_KINDS.map(
  (kind) =>
    `view.set${kind}(offset, value, little); seen.push(view.get${kind}(offset, little), view.get${kind}(1), bytes.join());`,
);

matchesNode(
  "reads and writes through a DataView",
  `(offset: number, value: number, little: boolean) => {
    const bytes = new Uint8Array(13);
    const view = new DataView(bytes.buffer, 2, 10);
    const seen = [view.byteOffset, view.byteLength, view.buffer === bytes.buffer];
    ${ROUND_TRIPS.join("\n")}
    view.setBigInt64(offset, -2n, little);
    view.setBigUint64(0, view.getBigUint64(offset));
    return [seen, view.getBigInt64(0, little)];
  }`,
  [0, 2, 3, -1, 10].flatMap((offset) =>
    NUMBERS.filter((value) => !Number.isNaN(value)).map((value, index) => [
      offset,
      value,
      index % 2 === 0,
    ]),
  ),
);

matchesNode(
  "checks the range of a DataView",
  `(offset, length) => new DataView(new ArrayBuffer(8), offset, length).byteLength`,
  RANGES,
  WITHOUT_MESSAGES,
);

isRefused(
  "refuses to change a module's array through a view",
  `const TABLE = new Uint8Array(4); () => new DataView(TABLE.buffer).setUint8(0, 1)`,
  "U0205",
);
