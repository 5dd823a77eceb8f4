// The package as users get it, in folders whose paths have spaces.
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { build } from "../../src/index.js";
import { packageRoot } from "../../src/package-root.js";
import { cacheDirectory } from "../../src/toolchain/cache.js";
import { contentsOf, spawned, WORD_COUNT } from "../cli/support.js";

const home = mkdtempSync(join(tmpdir(), "udfc package-"));
// npm cannot fetch from a git URL whose own path has a space.
const repository = mkdtempSync(join(tmpdir(), "udfc-repository-"));
const INSTALL = ["npm", "install", "--prefer-offline", "--no-audit", "--no-fund"];
/** Root may write anywhere, unless it gives up that right. */
const WITHOUT_PRIVILEGE =
  process.getuid?.() === 0 ? ["setpriv", "--bounding-set=-dac_override"] : [];

async function succeed(cwd: string, command: string[], env?: NodeJS.ProcessEnv): Promise<string> {
  const { code, stdout, stderr } = await spawned(command, { cwd, env });
  expect(code, `${command.join(" ")}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

async function installed(name: string, source: string) {
  const folder = join(home, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  writeFileSync(join(folder, "udfs.ts"), WORD_COUNT);
  await succeed(folder, [...INSTALL, source]);
  return { folder, udfc: join(folder, "node_modules", ".bin", "udfc") };
}

// A copy, because packing rebuilds dist/, which other tests are running.
beforeAll(async () => {
  const listing = await succeed(packageRoot, [
    "git",
    "ls-files",
    "-z",
    "-co",
    "--exclude-standard",
  ]);
  for (const name of listing.split("\0")) {
    if (name && existsSync(join(packageRoot, name)))
      cpSync(join(packageRoot, name), join(repository, name));
  }
  const git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.com"];
  for (const step of ["init", "add .", "commit --no-gpg-sign --message=copy"]) {
    await succeed(repository, [...git, ...step.split(" ")]);
  }
});

afterAll(async () => {
  await succeed(home, ["chmod", "-R", "u+w", "."]);
  for (const folder of [home, repository]) rmSync(folder, { recursive: true, force: true });
});

test("from npm pack, a package that cannot be written builds the same bytes, and runs", async () => {
  symlinkSync(join(packageRoot, "node_modules"), join(repository, "node_modules"));
  const archive = await succeed(repository, [
    "npm",
    "pack",
    "--silent",
    "--pack-destination",
    home,
  ]);
  const { folder, udfc } = await installed("from pack", join(home, archive.trim()));
  expect(existsSync(join(folder, "node_modules/udfc/rust-helpers/Cargo.lock"))).toBe(true);
  await succeed(folder, ["chmod", "-R", "a-w", "node_modules"]);
  const attempt = await spawned([...WITHOUT_PRIVILEGE, "touch", "node_modules/udfc/a"], {
    cwd: folder,
  });
  expect(attempt.stderr).toContain("Permission denied");

  // Only the standard library is shared, so the runtime is built from the installed files.
  const cache = join(home, "new cache");
  mkdirSync(cache);
  symlinkSync(join(cacheDirectory(), "sysroot"), join(cache, "sysroot"));
  const command = (...parameters: string[]) =>
    succeed(folder, [...WITHOUT_PRIVILEGE, udfc, ...parameters], { UDFC_CACHE_DIR: cache });
  const [, result] = await Promise.all([
    command("build", "--target", "scylla"),
    command("run", "udfs.ts", "wordCount", "one two three"),
  ]);
  expect(result).toBe("3\n");
  const { out } = await build({
    files: [join(folder, "udfs.ts")],
    target: "scylla",
    out: join(home, "out"),
  });
  expect(contentsOf(join(folder, "build", "scylla"))).toEqual(contentsOf(out));
});

test("from a git URL, init makes a project that, once moved, builds, type-checks and passes", async () => {
  const { folder, udfc } = await installed("from git", `git+${pathToFileURL(repository)}`);
  await succeed(folder, [udfc, "init", "new project"]);
  // As on another machine, nothing is left of the udfc that made it.
  const project = join(home, "moved project");
  renameSync(join(folder, "new project"), project);
  rmSync(folder, { recursive: true });
  await succeed(project, [...INSTALL, "--engine-strict"]);
  expect(await succeed(project, ["npm", "run", "build"])).toContain(
    "word_count(text: string): Int",
  );
  await succeed(project, ["npx", "tsc"]);
  expect(await succeed(project, ["npm", "test"], { NO_COLOR: "1" })).toContain("5 passed");
});
