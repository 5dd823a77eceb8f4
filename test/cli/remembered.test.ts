import { mkdirSync, rmSync, statSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compile, run, type RunOptions } from "../../src/index.js";
import { folderWith } from "./support.js";

function project(files: Record<string, string>) {
  const folder = folderWith(files);
  /** The result, and whether it was remembered. */
  const call = async (settings: Partial<RunOptions> = {}) => {
    let remembered = true;
    const onStart = () => void (remembered = false);
    const options = { files: [join(folder, "udfs.ts")], function: "answer", onStart, ...settings };
    for await (const { value } of run(options)) return [value, remembered];
  };
  /** Leaves the file's time as it was. */
  const edit = (name: string, text: string) => {
    const path = join(folder, name);
    const before = statSync(path, { throwIfNoEntry: false });
    writeFileSync(path, text);
    if (before) utimesSync(path, before.atime, before.mtime);
  };
  return { folder, call, edit };
}

const constant = (value: number) => `export const value = ${value};`;
const udf = (from: string) =>
  `import { value } from "${from}";\n/** @udf */\nexport function answer(): number { return value; }`;

test("runs again from memory until a source, a package or what an import finds has changed", async () => {
  const manifest = (main: string) => JSON.stringify({ name: "values", type: "module", main });
  const { folder, call, edit } = project({
    "udfs.ts": udf("./value"),
    "value/index.ts": constant(1),
    "store/one/package.json": manifest("first.js"),
    "store/one/first.js": constant(1),
    "store/one/second.js": constant(2),
    "store/two/package.json": manifest("second.js"),
    "store/two/second.js": constant(1),
  });
  const install = (name: string) => {
    rmSync(join(folder, "node_modules"), { recursive: true, force: true });
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(join(folder, "store", name), join(folder, "node_modules/values"), "junction");
  };
  const steps: [change: () => void, expected: number][] = [
    [() => {}, 1],
    [() => edit("value/index.ts", constant(2)), 2],
    [() => edit("value.ts", constant(1)), 1],
    [() => (install("one"), edit("udfs.ts", udf("values"))), 1],
    [() => edit("store/one/package.json", manifest("second.js")), 2],
    [() => install("two"), 1],
  ];
  for (const [change, expected] of steps) {
    change();
    expect([await call(), await call()]).toEqual([
      [expected, false],
      [expected, true],
    ]);
  }
  await expect(call({ limits: { fuel: 1 } })).rejects.toThrow("ran out of fuel");
  edit("tsconfig.json", "{ broken");
  await expect(call()).rejects.toThrow();
});

test("builds again when udfc.json or a body in Rust has changed", async () => {
  const rust = (value: number) => `pub fn answer() -> f64 { ${value}.0 }`;
  const { folder, call, edit } = project({
    "udfs.ts": "/** @udf @rust ./body.rs */\nexport declare function answer(): number;",
    "body.rs": rust(1),
    "udfc.json": '{ "version": 1, "targets": { "scylla": { "keyspace": "first" } } }',
  });
  expect([await call(), await call()]).toEqual([
    [1, false],
    [1, true],
  ]);
  edit("body.rs", rust(2));
  expect(await call()).toEqual([2, false]);

  const build = () => compile({ config: join(folder, "udfc.json"), target: "scylla" });
  const first = await build();
  expect(await build()).toEqual(first);
  edit("udfc.json", '{ "version": 1, "targets": { "scylla": { "keyspace": "other" } } }');
  expect((await build()).statements[0]!.text).toContain("other");
});
