import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { build, watch } from "../../src/index.js";
import { ADD, contentsOf, folderWith, udfc, WORD_COUNT } from "./support.js";

const REMOTE = "/** @udf @remote */\nexport const echo = async (text: string) => text;";
const SCYLLA = ["build", "--target", "scylla"];

describe.each([
  ["scylla", ["udfs.cql", "word_count.wasm", "word_count.wat"], "--keyspace"],
  ["singlestore", ["udfs.sql", "word_count.wasm", "word_count.wit"], "--database"],
])("a build for %s", (target, files, schemaFlag) => {
  test("writes the script, the modules and a manifest of them", async () => {
    const folder = folderWith({ "udfs.ts": WORD_COUNT });
    const { code, stdout } = await udfc(folder, "build", "-t", target, schemaFlag, "shop");
    expect(code).toBe(0);
    expect(stdout).toMatch(/B +\d pages +word_count\(text: string\): Int\n/);
    const { "manifest.json": text, ...written } = contentsOf(join(folder, "build", target));
    expect(Object.keys(written)).toEqual(files);
    expect(written[files[0]!]).toMatch(/shop["`]?\.["`]?word_count/);
    const manifest = JSON.parse(text!);
    expect(manifest).toMatchObject({ version: 1, target, functions: [{ name: "wordCount" }] });
    for (const name of files) {
      const digest = createHash("sha256").update(written[name]!, "latin1").digest("hex");
      expect(manifest.files[name]).toBe(digest);
    }
  });

  test("gives the same bytes from any folder, and however the source is saved", async () => {
    const windows = `\ufeff${WORD_COUNT.replaceAll("\n", "\r\n")}`;
    const savings = [
      WORD_COUNT,
      windows,
      Buffer.from(windows, "utf16le"),
      Buffer.from(windows, "utf16le").swap16(),
    ];
    const outputs = [];
    for (const saving of savings) {
      const folder = folderWith({ "udfs.ts": saving });
      await udfc(folder, "build", "-t", target, "--out", "out");
      outputs.push(contentsOf(join(folder, "out")));
    }
    for (const output of outputs.slice(1)) expect(output).toEqual(outputs[0]);
  });
});

describe("the output folder", () => {
  async function built() {
    const folder = folderWith({ "udfs/add.ts": ADD, "udfs/words.ts": WORD_COUNT });
    await udfc(folder, ...SCYLLA);
    return { folder, out: join(folder, "build", "scylla") };
  }

  test("stays whole when a build fails", async () => {
    const { folder, out } = await built();
    const before = contentsOf(out);
    writeFileSync(join(folder, "udfs/add.ts"), ADD.replace("left + right", "missing"));
    expect((await udfc(folder, ...SCYLLA)).code).toBe(1);
    expect(contentsOf(out)).toEqual(before);
  });

  test("loses the files of a removed function, but no file that the user wrote or edited", async () => {
    const { folder, out } = await built();
    writeFileSync(join(out, "mine.wasm"), "mine");
    writeFileSync(join(out, "add_ints.wat"), "edited");
    const { mtimeMs } = statSync(join(out, "word_count.wasm"));
    await udfc(folder, ...SCYLLA, "udfs/words.ts");
    expect(contentsOf(out)).toMatchObject({ "mine.wasm": "mine", "add_ints.wat": "edited" });
    expect(existsSync(join(out, "add_ints.wasm"))).toBe(false);
    expect(statSync(join(out, "word_count.wasm")).mtimeMs).toBe(mtimeMs);
  });

  test.each(["manifest.json", "udfs.cql"])("keeps a foreign %s", async (name) => {
    const folder = folderWith({ "udfs.ts": ADD, [`out/${name}`]: "{}" });
    const { code, stderr } = await udfc(folder, ...SCYLLA, "--out", "out");
    expect([code, contentsOf(join(folder, "out"))]).toEqual([1, { [name]: "{}" }]);
    expect(stderr).toContain(`${name} was not written by this udfc`);
  });

  test("is not taken over by the other target", async () => {
    const { folder, out } = await built();
    const { stderr } = await udfc(folder, "build", "-t", "singlestore", "--out", out);
    expect(stderr).toContain("holds a scylla build");
  });

  test("is not trusted when its manifest names a file outside", async () => {
    const { folder, out } = await built();
    const manifest = JSON.parse(readFileSync(join(out, "manifest.json"), "utf8"));
    manifest.files["../../udfs/add.ts"] = createHash("sha256").update(ADD).digest("hex");
    writeFileSync(join(out, "manifest.json"), JSON.stringify(manifest));
    expect((await udfc(folder, ...SCYLLA)).code).toBe(1);
    expect(existsSync(join(folder, "udfs/add.ts"))).toBe(true);
  });

  test("cannot be a file", async () => {
    const { stderr } = await udfc(folderWith({ "udfs.ts": ADD }), ...SCYLLA, "--out", "udfs.ts");
    expect(stderr).toContain("error[U0405]: cannot write to udfs.ts");
  });
});

test("udfc.json gives sources, targets and settings, and a flag overrides it", async () => {
  const targets = {
    scylla: { keyspace: "saved", scyllaVersion: "5.2", out: "cql" },
    singlestore: { database: "saved" },
  };
  const folder = folderWith({
    "udfc.json": JSON.stringify({ version: 1, sources: ["code"], targets }),
    "code/add.ts": ADD,
    "code/add.test.ts": "/** @udf */ not even TypeScript",
  });
  const { stdout } = await udfc(join(folder, "code"), "build", "--keyspace", "typed", "--json");
  expect(JSON.parse(stdout)).toMatchObject({
    version: 1,
    ok: true,
    builds: [
      { target: "scylla", out: join(folder, "cql"), functions: [{ modules: [{ pages: 2 }] }] },
      { target: "singlestore", out: join(folder, "build", "singlestore") },
    ],
  });
  expect(readFileSync(join(folder, "cql/udfs.cql"), "utf8")).toMatch(/typed.*LANGUAGE xwasm/s);
});

test("--extension also writes SingleStore's package", async () => {
  const folder = folderWith({ "udfs.ts": ADD });
  await udfc(folder, "build", "-t", "singlestore", "--extension", "sums");
  const files = contentsOf(join(folder, "build", "singlestore"));
  expect(files["sums.install.sql"]).toContain(btoa(files["sums.tar"]!));
});

test("a remote function is an error for ScyllaDB, unless it is left out", async () => {
  const folder = folderWith({ "udfs.ts": ADD + REMOTE });
  expect(await udfc(folder, ...SCYLLA)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("@remote"),
  });
  const { code, stdout, stderr } = await udfc(folder, ...SCYLLA, "--skip-remote");
  expect([code, stdout.includes("echo")]).toEqual([0, false]);
  expect(stderr).toContain("`echo` is `@remote`, and is left out");
});

test("watching builds again after an error, a replaced import, a new file and a missing import", async () => {
  const folder = folderWith({
    "udfs/add.ts": `import "../common/setup.js";\n${ADD}`,
    "common/setup.ts": "oops",
  });
  const seen: string[] = [];
  const stop = new AbortController();
  const watching = watch(async (onRead) => {
    const options = { files: [join(folder, "udfs")], out: join(folder, "out"), onRead };
    const outcome = await build({ ...options, target: "scylla" }).then(
      ({ functions }) => functions.map(({ name }) => name).join(),
      () => "failed",
    );
    seen.push(outcome);
  }, stop.signal);
  const until = (outcome: string) =>
    vi.waitFor(() => expect(seen.at(-1)).toBe(outcome), { timeout: 300_000 });

  await until("failed");
  writeFileSync(join(folder, "saving"), "export {};");
  renameSync(join(folder, "saving"), join(folder, "common/setup.ts"));
  await until("add");
  mkdirSync(join(folder, "udfs/more"));
  writeFileSync(join(folder, "udfs/more/words.ts"), WORD_COUNT);
  await until("add,wordCount");

  writeFileSync(join(folder, "common/setup.ts"), 'import "../later/more.js";');
  await until("failed");
  const builds = seen.length;
  // This folder is watched only for a tsconfig.json or a package.json.
  writeFileSync(join(folder, "unrelated.ts"), "export {};");
  await setTimeout(1000);
  expect(seen).toHaveLength(builds);
  mkdirSync(join(folder, "later"));
  writeFileSync(join(folder, "later/more.ts"), "export {};");
  await until("add,wordCount");
  stop.abort();
  await watching;
});
