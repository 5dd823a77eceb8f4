import fc from "fast-check";
import { inGeneralForm, matchesNode } from "../support/matches-node.js";

const ENCODINGS = fc.constantFrom(
  ..."utf8 UTF-8 ucs2 latin1 ascii hex base64 base64url none".split(" "),
);
const TEXTS = fc
  .array(fc.constantFrom(..."aabF019+/-_= \né€😀\ufeff", "\ud800", "6162", "YWJj"), {
    maxLength: 10,
  })
  .map((parts) => parts.join(""));
const BYTES = fc.array(
  fc.constantFrom(0, 0x61, 0x61, 0x62, 0x80, 0xa9, 0xbb, 0xbf, 0xc3, 0xef, 0xff),
  { maxLength: 12 },
);
const PLACES = fc.option(
  fc.oneof(fc.integer({ min: -2, max: 9 }), fc.nat(3), fc.constantFrom(1.5, 1, 2)),
  { nil: undefined },
);

function rows(...parts: fc.Arbitrary<unknown>[]): unknown[][] {
  return fc.sample(fc.tuple(...parts), { seed: 1, numRuns: 600, unbiased: true });
}

const ATTEMPT = `function attempt(run) {
  try {
    const value = run();
    return Buffer.isBuffer(value) ? JSON.stringify(value) : value;
  } catch (error) {
    return error.name;
  }
}`;

inGeneralForm(() => {
  matchesNode(
    "turns text into bytes",
    `${ATTEMPT} (text, encoding, start, end) => [
      () => Buffer.from(text, encoding),
      () => Buffer.byteLength(text, encoding),
      () => Buffer.alloc(7, text, encoding),
      () => Buffer.alloc(7).fill(text, start ?? 0, end, encoding),
      () => { const room = Buffer.alloc(7); return [room.write(text, start ?? 0, end, encoding), ...room]; },
    ].map(attempt)`,
    rows(TEXTS, ENCODINGS, PLACES, PLACES),
  );

  matchesNode(
    "turns bytes into text, and takes them apart",
    `${ATTEMPT} (bytes, encoding, start, end) => { const all = Buffer.from(bytes); return [
      () => all.toString(encoding, start, end),
      () => all + "",
      () => all.slice(start, end),
      () => Buffer.concat([all, Uint8Array.of(1), all], end),
      () => Buffer.from(Uint8Array.from(bytes).buffer, start, end),
      () => Buffer.from(JSON.parse(JSON.stringify(all))).equals(all),
      () => [all.indexOf("a", start), all.lastIndexOf("ab", start), all.includes(0xff, end), all.indexOf("", end)],
      () => all.compare(Buffer.from("aab"), start, end),
      () => all.map((byte) => byte + 1).filter((byte) => byte > 1),
      () => [all.copy(all, start, end), ...all],
      () => all.swap32(),
    ].map(attempt); }`,
    rows(BYTES, ENCODINGS, PLACES, PLACES),
  );

  matchesNode(
    "reads and writes numbers",
    `${ATTEMPT} (bytes, value, offset, size) => { const all = Buffer.from(bytes); return [
      () => [all.readUInt8(offset), all.readInt8(offset)],
      () => [all.readInt16BE(offset), all.readUint16LE(offset)],
      () => [all.readUInt32BE(offset), all.readInt32LE(offset), all.readFloatLE(offset)],
      () => [all.readIntBE(offset, size), all.readUIntLE(offset, size)],
      () => [all.readBigInt64BE(offset), all.readDoubleBE(offset)],
      () => [all.writeInt8(value, offset), ...all],
      () => [all.writeUInt16BE(value, offset), ...all],
      () => [all.writeInt32LE(value, offset), ...all],
      () => [all.writeIntBE(value, offset, size), ...all],
      () => [all.writeBigUInt64LE(BigInt(value), offset), ...all],
      () => [all.writeFloatBE(value, offset), ...all],
    ].map(attempt); }`,
    rows(
      BYTES,
      fc.constantFrom(0, 127, 128, -129, -1, 2.5, 65535, 2 ** 31, -(2 ** 40)),
      PLACES,
      PLACES,
    ),
  );

  matchesNode(
    "keeps a Buffer that set-up made, and shares memory with its slices",
    `import { Buffer as Imported } from "node:buffer";
    const KEY = Buffer.from("c2VjcmV0", "base64");
    (text: string) => {
      const bytes = Imported.from(text);
      bytes.slice(1)[0] = KEY[0];
      return [KEY.toString(), bytes.toString("hex"), bytes instanceof Uint8Array, new TextDecoder().decode(bytes)];
    }`,
    [["abc"]],
  );
});
