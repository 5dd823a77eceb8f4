// What the client of a failed query reads.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import type { Compilation } from "../../src/commands/compile.js";
import { packageRoot } from "../../src/package-root.js";
import { instantiate } from "../../src/targets/local/wasi.js";
import { namesIn } from "../../src/targets/wasm/errors/names.js";
import { expectWholeThroughCqlsh } from "../scylla/peers/cqlsh.js";
import { readScript } from "../scylla/peers/script.js";
import { Wasmtime } from "../scylla/peers/wasmtime.js";
import { CASES, compileCases, expectTold, TEXT } from "./cases.js";

const rowOf = (kind: number) => [
  kind.toString(16).padStart(8, "0"),
  Buffer.from(TEXT).toString("hex"),
];
const wasmOf = ({ files }: Compilation, name: string) =>
  files.get(`${name}.wasm`) as Uint8Array<ArrayBuffer>;
const created = ({ files }: Compilation, name: string) =>
  readScript(files.get("udfs.cql") as string).functions.get(name)!;

describe("on ScyllaDB", () => {
  let named: Compilation;
  let engines: Wasmtime[] = [];

  beforeAll(async () => {
    named = await compileCases({ target: "scylla" });
    engines = await Promise.all([Wasmtime.start("24.0.0"), Wasmtime.start("8.0.1")]);
  });
  afterAll(() => engines.forEach((engine) => engine.stop()));

  test.each(CASES)("case %i of %s exits as %s", async (kind, name, error) => {
    const [outcome] = await engines[0]!.run(created(named, name), [rowOf(kind)]);
    expect(outcome!.trap).toContain("exit status 1");
    expectTold(outcome!.trap, kind, error);
  });

  test("the older parser of WAT reads the names too", async () => {
    const [plain, accented] = await engines[1]!.run(created(named, "attempt"), [0, 10].map(rowOf));
    expectTold(plain!.trap, 0, CASES[0]![2]);
    expectTold(accented!.trap, 10, CASES[10]![2]);
  });

  test("no name spoils the script, or tells of this machine", async () => {
    await expectWholeThroughCqlsh(named);
    expect(named.files.get("udfs.cql")).not.toContain("$$");
    for (const content of named.files.values())
      expect(Buffer.from(content).includes(packageRoot)).toBe(false);
  });

  test("a call that succeeds costs the same without names, and one that fails is a bare trap", async () => {
    const bare = await compileCases({ target: "scylla", errorNames: false }, ["udfs.ts"]);
    const run = (build: Compilation) =>
      engines[0]!.run(created(build, "attempt"), [99, 0].map(rowOf));
    const [[withNames], [without, failed]] = [await run(named), await run(bare)];
    expect(withNames).toEqual({ ...without, result: rowOf(99)[0] });
    expect(failed!.trap).toContain("`unreachable`");
    const wasm = wasmOf(bare, "attempt");
    expect([namesIn(wasm).size, WebAssembly.Module.imports(new WebAssembly.Module(wasm))]).toEqual([
      0,
      [],
    ]);
  });
});

describe("on SingleStore", () => {
  let named: Compilation;
  // With ScyllaDB's features of Wasm, both targets share the builds of the crates.
  beforeAll(async () => void (named = await compileCases({ target: "singlestore", simd: true })));

  // Memory has no limit here, so running out of it is left to the other target.
  test.each(CASES.filter(([, , error]) => !error.includes("memory")))(
    "case %i of %s traps within %s",
    (kind, name, error) => {
      const module = new WebAssembly.Module(wasmOf(named, name));
      expect(WebAssembly.Module.imports(module)).toEqual([]);
      const exports = instantiate(module).exports as Record<string, CallableFunction>;
      const address = exports["canonical_abi_realloc"]!(0, 0, 1, TEXT.length);
      Buffer.from((exports["memory"] as unknown as WebAssembly.Memory).buffer).write(TEXT, address);
      let trap: unknown;
      try {
        exports[name.replaceAll("_", "-")]!(kind, address, TEXT.length);
      } catch (cause) {
        trap = cause;
      }
      expect(trap).toBeInstanceOf(WebAssembly.RuntimeError);
      expectTold((trap as Error).stack, kind, error);
    },
  );
});
