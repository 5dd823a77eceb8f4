import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import type { UdfcError } from "../../src/diagnostics/diagnostic.js";
import { renderDiagnostic } from "../../src/diagnostics/render.js";
import { compile } from "../../src/index.js";
import { requireToolchain } from "../../src/toolchain/locate.js";
import { setUpWasi } from "../../src/toolchain/setup.js";
import { buildFile, compileFile } from "./build.js";

const root = mkdtempSync(join(tmpdir(), "udfc rust "));
afterAll(() => rmSync(root, { recursive: true }));

/** Each folder has Cargo build the runtime again, so most tests take turns in one. */
const SHARED = "crate";

function writeCrate(name: string, rust: string, manifest = ""): string {
  const folder = join(root, name);
  mkdirSync(join(folder, "body/src"), { recursive: true });
  writeFileSync(
    join(folder, "body/Cargo.toml"),
    `[package]\nname = "body"\nversion = "0.1.0"\nedition = "2021"\n${manifest}`,
  );
  writeFileSync(join(folder, "body/src/lib.rs"), rust);
  writeFileSync(
    join(folder, "udfs.ts"),
    "/** @udf @rust ./body */\nexport declare function scale(value: number): number;\n",
  );
  return join(folder, "udfs.ts");
}

function errorOf(path: string): Promise<unknown> {
  return buildFile(path, "scylla").catch((error: UdfcError) =>
    error.diagnostics.map(renderDiagnostic).join("\n"),
  );
}

test("builds again when the Rust changes", async () => {
  for (const factor of [2, 3]) {
    const path = writeCrate(SHARED, `pub fn scale(value: f64) -> f64 { value * ${factor}.0 }`);
    expect((await buildFile(path, "scylla")).scale!(5)).toBe(5 * factor);
  }
});

test("reports a signature that does not fit at its TypeScript line", async () => {
  const error = await errorOf(writeCrate(SHARED, "pub fn scale(value: i32) -> i32 { value }"));
  expect(error).toMatch(/U0901[^]*udfs\.ts:2:25[^]*pub fn scale\(value: f64\) -> f64/);
});

test("shows an error in the user's Rust as Cargo gives it", async () => {
  const error = await errorOf(writeCrate(SHARED, "pub fn scale(value: f64) -> f64 { valeu }"));
  expect(error).toMatch(
    /U0902[^]*error\[E0425\]: cannot find value `valeu`[^]*crate.body.src.lib\.rs:1:35/,
  );
});

const TABLE = `use std::sync::LazyLock;
  static PRIMES: LazyLock<Vec<u32>> =
      LazyLock::new(|| (2..20_000).filter(|n| (2..*n).all(|d| n % d != 0)).collect());
  pub fn load() { LazyLock::force(&PRIMES); }
  pub fn refuse() -> Result<(), String> { Err("no table today".into()) }
  pub fn scale(value: f64) -> f64 { PRIMES[value as usize].into() }`;

const setUp = (name: string) => `[package.metadata.udfc]\nset-up = "${name}"`;

test("starts with what the crate's set-up function left", async () => {
  const path = writeCrate(SHARED, TABLE, setUp("load"));
  const { target, compiled } = await compileFile(path, "scylla");
  const local = await target.host(compiled[0]!, { fuelLimit: 10_000 });
  expect(local.call([2000])).toBe(17393);
  expect(() => local.call([3000])).toThrow(/index out of bounds.*lib\.rs:6/);
});

test.each([
  ["refuse", /U0906.*no table today/],
  ["missing", /U0906.*cannot find function `missing`/],
  ["load(); evil", /U0907.*set-up: expected the path of a function/],
])("explains the set-up function `%s`", async (name, message) => {
  expect(await errorOf(writeCrate(SHARED, TABLE, setUp(name)))).toMatch(message);
});

test("gives the same bytes from any folder, and follows a dependency by its path", async () => {
  const built = async (folder: string, factor: number) => {
    const manifest = '[dependencies]\nfactors = { path = "../factors" }';
    const rust = "pub fn scale(value: f64) -> f64 { factors::FACTORS[value as usize] }";
    const path = writeCrate(folder, rust, manifest);
    const factors = join(root, folder, "factors");
    mkdirSync(join(factors, "src"), { recursive: true });
    writeFileSync(join(factors, "Cargo.toml"), '[package]\nname = "factors"\nedition = "2021"');
    writeFileSync(
      join(factors, "src/lib.rs"),
      `pub static FACTORS: [f64; 2] = [${factor}.0, 1.0];`,
    );
    return (await compileFile(path, "scylla")).compiled[0]!.modules[0]!.wasm;
  };
  const first = await built("here", 2);
  expect(await built("over/there", 2)).toEqual(first);
  expect(await built("here", 3)).not.toEqual(first);
});

test("a simple body takes under 8 kB", async () => {
  const path = join(root, "shout.ts");
  writeFileSync(
    path,
    "/** @udf @rust ./shout.rs */ export declare function shout(text: string): string;",
  );
  writeFileSync(
    join(root, "shout.rs"),
    'pub fn shout(text: &str) -> String { text.to_ascii_uppercase() + "!" }',
  );
  const { functions } = await compile({ files: [path], target: "scylla" });
  expect(functions[0]!.modules[0]!.bytes).toBeLessThan(8000);
});

test("names an import that no database provides", async () => {
  await setUpWasi(await requireToolchain(), () => {});
  const foreign = '#[link(wasm_import_module = "browser")] extern "C" { fn zoom() -> f64; }';
  const error = await errorOf(
    writeCrate(SHARED, `${foreign} pub fn scale(value: f64) -> f64 { value * unsafe { zoom() } }`),
  );
  expect(error).toMatch(/U0903.*`browser\.zoom`/);
});

test.each(["scylla", "singlestore"] as const)(
  "builds for WASI what needs it, on %s",
  async (target) => {
    await setUpWasi(await requireToolchain(), () => {});
    const rust = `use std::os::wasi::ffi::OsStringExt;
    pub fn scale(value: f64) -> f64 {
        let setting = std::env::var_os("SCALE").map_or(0, |text| text.into_vec().len());
        value * (std::time::UNIX_EPOCH.elapsed().unwrap().as_secs_f64() + setting as f64)
    }`;
    const before = Date.now();
    const { scale } = await buildFile(writeCrate(SHARED, rust), target);
    expect(scale!(1000)).toBeGreaterThanOrEqual(before);
  },
);

test("two files of one name in different folders are not taken for each other", async () => {
  const paths = [1, 2].map((value) => {
    const folder = join(root, `alike-${value}`);
    mkdirSync(folder);
    writeFileSync(join(folder, "body.rs"), `pub fn answer() -> f64 { ${value}.0 }`);
    const declaration = "/** @udf @rust ./body.rs */\nexport declare function answer(): number;";
    writeFileSync(join(folder, "udfs.ts"), declaration);
    return join(folder, "udfs.ts");
  });
  const answers = [];
  for (const path of paths) answers.push((await buildFile(path, "scylla")).answer!());
  expect(answers).toEqual([1, 2]);
});
