// The server against the encoders and decoders of SingleStore's own Python package.
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadFunctions } from "../../src/workspace/import.js";
import { run } from "../../src/toolchain/process.js";
import { pythonWith } from "../support/python.js";
import { signaturesOf, start, VENDOR_PACKAGE } from "./support.js";

const functions = await loadFunctions(signaturesOf("types.ts"));

test.each([
  ["pure", "x-application/rowdat_1"],
  ["accelerated", "x-application/rowdat_1"],
  ["json", "application/json"],
])("every type and NULL survive a round trip through the %s codec", async (codec, replyType) => {
  const { url } = await start(functions);
  const python = await pythonWith([VENDOR_PACKAGE]);
  const output = await run(python, [join(import.meta.dirname, "vendor.py"), url, codec]);
  const { type, sent, received, seen } = JSON.parse(output);
  expect(type).toContain(replyType);
  expect(received).toEqual(sent);
  expect(seen[0]).toEqual([
    "true",
    "-128",
    "-2147483648",
    "9007199254740993n",
    "0.25",
    "0.1",
    "'é😀\\x00'",
    "Uint8Array(2) [ 0, 255 ]",
    "2024-02-29T03:04:05.006Z",
    "'2024-01-02'",
    "'01:02:03.00004'",
    "'-12345678.90'",
    `${10n ** 64n + 1n}n`,
    "{ tags: [ 'a' ] }",
    "Float32Array(2) [ 1, -0.5 ]",
    "'2001:db8::1'",
    "Map(1) { 'a' => 9007199254740993n }",
  ]);
  expect(new Set(seen[2])).toEqual(new Set(["null"]));
});
