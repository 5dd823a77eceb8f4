import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import type { UdfcError } from "../../src/diagnostics/diagnostic.js";
import { renderDiagnostic } from "../../src/diagnostics/render.js";
import { requireToolchain } from "../../src/toolchain/locate.js";
import { setUpWasi } from "../../src/toolchain/setup.js";
import { buildFile } from "./build.js";

const root = mkdtempSync(join(tmpdir(), "udfc rust "));
afterAll(() => rmSync(root, { recursive: true }));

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
    const path = writeCrate("changing", `pub fn scale(value: f64) -> f64 { value * ${factor}.0 }`);
    expect((await buildFile(path, "scylla")).scale!(5)).toBe(5 * factor);
  }
});

test("reports a signature that does not fit at its TypeScript line", async () => {
  const error = await errorOf(writeCrate("mismatch", "pub fn scale(value: i32) -> i32 { value }"));
  expect(error).toMatch(/U0901[^]*udfs\.ts:2:25[^]*pub fn scale\(value: f64\) -> f64/);
});

test("shows an error in the user's Rust as Cargo gives it", async () => {
  const error = await errorOf(writeCrate("broken", "pub fn scale(value: f64) -> f64 { valeu }"));
  expect(error).toMatch(/U0902[^]*error\[E0425\]: cannot find value `valeu`[^]*lib\.rs:1:35/);
});

test("names an import that no database provides", async () => {
  await setUpWasi(await requireToolchain(), () => {});
  const foreign = '#[link(wasm_import_module = "browser")] extern "C" { fn zoom() -> f64; }';
  const error = await errorOf(
    writeCrate(
      "foreign",
      `${foreign} pub fn scale(value: f64) -> f64 { value * unsafe { zoom() } }`,
    ),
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
    const { scale } = await buildFile(writeCrate("wasi", rust), target);
    expect(scale!(1000)).toBeGreaterThanOrEqual(before);
  },
);
