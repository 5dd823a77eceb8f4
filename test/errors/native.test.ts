// The same failures through ScyllaDB's own way of calling Wasmtime and of wording an error.
import { expect, test } from "vitest";
import { temporaryFiles } from "../deploy/support.js";
import { runNative } from "../scylla/peers/native.js";
import { CASES, compileCases, expectTold, TEXT } from "./cases.js";

const write = temporaryFiles();

async function errorsOf(errorNames: boolean, cases: typeof CASES): Promise<string[]> {
  const { statements } = await compileCases({ target: "scylla", errorNames });
  const calls = cases.map(([kind, name]) => {
    const { body } = statements.find((statement) => statement.name === name)!;
    return { name, body, arguments: [kind, TEXT] };
  });
  return runNative("client_error", write("calls.json", JSON.stringify(calls)));
}

test("an asynchronous call keeps the names", async () => {
  const shown = await errorsOf(true, CASES);
  for (const [index, [kind, , error]] of CASES.entries()) expectTold(shown[index], kind, error);
  expect(await errorsOf(false, CASES.slice(0, 1))).toEqual([
    "Trap: wasm trap: wasm `unreachable` instruction executed",
  ]);
});
