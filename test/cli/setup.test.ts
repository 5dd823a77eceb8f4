import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { cached, cacheDirectory } from "../../src/toolchain/cache.js";
import { setUpToolchain } from "../../src/toolchain/setup.js";
import { folderWith, spawned, udfc } from "./support.js";

afterEach(() => void vi.unstubAllEnvs());

/** A machine with an empty cache, and with only these stand-in scripts for programs. */
function machineWith(scripts: Record<string, string>): string {
  const folder = folderWith();
  for (const [name, body] of Object.entries(scripts)) {
    writeFileSync(join(folder, name), `#!/bin/sh\ncd "${folder}"\n${body}`);
    chmodSync(join(folder, name), 0o755);
  }
  vi.stubEnv("PATH", folder);
  vi.stubEnv("UDFC_CACHE_DIR", join(folder, "cache"));
  return folder;
}

const rustc = `[ "$1" = --version ] && echo "rustc 1.90.0" || echo "$PWD/library"`;
const rustup = `[ "$1" = --version ] && echo rustup && exit; echo "downloading" >&2; echo "$@" > library`;

test("setup uses an installed target, and installs nothing", async () => {
  const folder = machineWith({ rustc, rustup });
  writeFileSync(join(folder, "library"), "installed");
  const report = vi.fn();
  expect(await setUpToolchain(report)).toMatchObject({ version: "rustc 1.90.0", flags: [] });
  expect(report).not.toHaveBeenCalled();
});

test("setup adds the target with rustup, and shows its progress", async () => {
  const folder = machineWith({ rustc, rustup });
  const lines: string[] = [];
  await setUpToolchain((line) => lines.push(line));
  expect(readFileSync(join(folder, "library"), "utf8")).toBe("target add wasm32-unknown-unknown\n");
  expect(lines).toEqual(["Adding the wasm32-unknown-unknown target with rustup", "  downloading"]);
});

test("with no way to get Rust, setup says where to find it", async () => {
  const { code, stderr } = await udfc(machineWith({}), "setup");
  expect([code, stderr]).toEqual([1, expect.stringContaining("rustup.rs")]);
});

test("doctor passes on a machine that is set up", async () => {
  const outcome = await udfc(folderWith(), "doctor");
  expect(outcome).toMatchObject({ code: 0, stdout: expect.stringMatching(/ok +Rust +rustc 1\./) });
});

test.each([
  ["linux", {}, join(homedir(), ".cache/udfc")],
  ["linux", { XDG_CACHE_HOME: "/caches", UDFC_CACHE_DIR: "" }, "/caches/udfc"],
  ["darwin", {}, join(homedir(), "Library/Caches/udfc")],
  ["win32", { LOCALAPPDATA: "/local" }, "/local/udfc"],
  ["win32", { UDFC_CACHE_DIR: "/mine" }, "/mine"],
] as const)("the cache on %s with %j", (platform, environment, expected) => {
  expect(cacheDirectory(environment, platform)).toBe(expected);
});

test("a cache entry is whole after a failure and after a race, and old drafts go", async () => {
  const kind = join(machineWith({}), "cache", "things");
  const abandoned = join(kind, "old.draft-1");
  mkdirSync(abandoned, { recursive: true });
  utimesSync(abandoned, 0, 0);
  await expect(cached("things", "key", () => Promise.reject(new Error("no")))).rejects.toThrow(
    "no",
  );
  expect(readdirSync(kind)).toEqual([]);
  const fill = async (draft: string) => writeFileSync(join(draft, "file"), "whole");
  await Promise.all([cached("things", "key", fill), cached("things", "key", fill)]);
  expect([readdirSync(kind), readdirSync(join(kind, "key"))]).toEqual([["key"], ["file"]]);
});

test("a cache that cannot be written names the variable to set", async () => {
  writeFileSync(join(machineWith({}), "cache"), "a file");
  await expect(cached("things", "key", async () => {})).rejects.toMatchObject({
    diagnostics: [{ code: "U0404", help: expect.stringContaining("UDFC_CACHE_DIR") }],
  });
});

test("init makes a project that builds, and keeps the files that are there", async () => {
  const folder = folderWith({ "package.json": "{}" });
  expect((await udfc(folder, "init")).stdout).toContain("kept    package.json");
  expect(readFileSync(join(folder, "package.json"), "utf8")).toBe("{}");
  expect((await udfc(folder, "build")).code).toBe(0);
  expect(existsSync(join(folder, "build/scylla/udfs.cql"))).toBe(true);
  expect(existsSync(join(folder, "build/singlestore/udfs.sql"))).toBe(true);
});

test("init writes no path of this machine, and gives the project its own copy of udfc", async () => {
  const folder = folderWith();
  await udfc(folder, "init");
  const { udfc: source } = JSON.parse(
    readFileSync(join(folder, "package.json"), "utf8"),
  ).devDependencies;
  expect(source).toMatch(/^file:vendor\/udfc-[\d.]+\.tgz$/);
  const { stdout } = await spawned(["tar", "-tzf", source.slice("file:".length)], { cwd: folder });
  const needed = ["dist/testing.js", "dist/testing.d.ts", "rust-helpers/Cargo.lock", "bin/udfc.js"];
  expect(stdout.split("\n")).toEqual(
    expect.arrayContaining(needed.map((name) => `package/${name}`)),
  );
});
