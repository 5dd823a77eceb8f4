// The same failures through ScyllaDB's own way of calling Wasmtime and of wording an error.
import { join } from "node:path";
import { expect, test } from "vitest";
import { entryPath } from "../../src/toolchain/cache.js";
import { run } from "../../src/toolchain/process.js";
import { temporaryFiles } from "../deploy/support.js";
import { CASES, compileCases, expectTold, TEXT } from "./cases.js";

const write = temporaryFiles();

async function errorsOf(errorNames: boolean, cases: typeof CASES): Promise<string[]> {
  const { statements } = await compileCases({ target: "scylla", errorNames });
  const calls = cases.map(([kind, name]) => {
    const { body } = statements.find((statement) => statement.name === name)!;
    return { name, body, arguments: [kind, TEXT] };
  });
  const build = ["run", "--quiet", "--locked", "--target-dir", entryPath("peers", "native")];
  const directory = join(import.meta.dirname, "../scylla/peers/native");
  return JSON.parse(
    await run("cargo", [...build, write("calls.json", JSON.stringify(calls))], { directory }),
  );
}

test("an asynchronous call keeps the names", async () => {
  const shown = await errorsOf(true, CASES);
  for (const [index, [kind, , error]] of CASES.entries()) expectTold(shown[index], kind, error);
  expect(await errorsOf(false, CASES.slice(0, 1))).toEqual([
    "Trap: wasm trap: wasm `unreachable` instruction executed",
  ]);
});
