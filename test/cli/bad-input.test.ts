import { expect, test } from "vitest";
import { createProgram } from "../../src/cli/main.js";
import { renderDiagnostic } from "../../src/diagnostics/render.js";
import { ADD, EXECUTABLE, folderWith, spawned, udfc } from "./support.js";

const BUILD = "build udfs.ts --target scylla";
const configured = (configuration: unknown) => ({
  "udfs.ts": ADD,
  "udfc.json": typeof configuration === "string" ? configuration : JSON.stringify(configuration),
});

test.each<[string, Record<string, string | Uint8Array>, string, string]>([
  ["a missing file", {}, BUILD, "cannot read udfs.ts: there is no such file"],
  ["no file at all", {}, "check", "no source file was given"],
  ["a file of another kind", { "a.txt": "" }, "check a.txt", "not a source file"],
  ["no annotation", { "udfs.ts": "export const one = () => 1;" }, BUILD, "no function to compile"],
  ["a folder with no annotation", { "udfs/a.ts": "" }, "check", "no function to compile in udfs"],
  ["a syntax error", { "udfs.ts": "/** @udf */ export function (" }, BUILD, "udfs.ts:1:"],
  ["a type error", { "udfs.ts": ADD.replace("left + right", "'3'") }, BUILD, "TS2322"],
  [
    "a code page",
    { "udfs.ts": Buffer.from(`\n// caf\xe9\n${ADD}`, "latin1") },
    BUILD,
    "line 2 is not valid UTF-8",
  ],
  ["endless nesting", { "udfs.ts": `const x = ${"(".repeat(1e5)}` }, BUILD, "nested too deeply"],
  ["a broken tsconfig", { "udfs.ts": ADD, "tsconfig.json": "{ oops" }, BUILD, "tsconfig.json:1:"],
  ["an unknown function", { "udfs.ts": ADD }, "run udfs.ts sum", "choose from add"],
  [
    "too few arguments",
    { "udfs.ts": ADD },
    "run udfs.ts add 1",
    "1 argument was given to add_ints(left: Int",
  ],
  ["too many arguments", { "udfs.ts": ADD }, "run udfs.ts add 1 2 3", "3 arguments were given"],
  ["a wrong argument", { "udfs.ts": ADD }, "run udfs.ts add 1 1.5", "right: expected an integer"],
  ["a result that does not fit", { "udfs.ts": ADD }, "run udfs.ts add 2147483647 1", "U0501"],
  ["missing rows", { "udfs.ts": ADD }, "run udfs.ts add --rows gone.csv", "gone.csv"],
  ["an unknown release", { "udfs.ts": ADD }, `${BUILD} --scylla-version new`, "new"],
  [
    "a missing configuration",
    { "udfs.ts": ADD },
    "check --config gone.json",
    "gone.json: no such file",
  ],
  ["a configuration that is not JSON", configured('{\n"version": 1,\n}'), "check", "on line 3"],
  ["a newer configuration", configured({ version: 2 }), "check", "needs a newer udfc"],
  [
    "a mistyped key",
    configured({ version: 1, targets: { scylla: { keyspce: "a" } } }),
    "check",
    "keyspce",
  ],
])("%s is explained, with exit code 1", async (_name, files, line, expected) => {
  const { code, stderr } = await udfc(folderWith(files), ...line.split(" "));
  expect(stderr).toContain(expected);
  expect(stderr).not.toMatch(/\n\s+at |U0499/);
  expect(code).toBe(1);
});

test.each([
  ["", "Usage:"],
  ["biuld", "Did you mean build?"],
  ["build udfs.ts", "give --target"],
  ["build --target oracle", "scylla, singlestore"],
  ["build --target scylla --wit", "--wit is only for singlestore"],
  ["build --target singlestore --service-link a", "go with --service-url"],
  ["run udfs.ts", "missing required argument"],
  ["run udfs.ts add 1 --rows a.csv", "not both"],
  ["run udfs.ts add --fuel-limit lots", "whole number"],
])("`udfc %s` is wrong usage, with exit code 2", async (line, expected) => {
  const outcome = await udfc(folderWith({ "udfs.ts": ADD }), ...(line.match(/\S+/g) ?? []));
  expect(outcome).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(expected) });
});

test.each(['{"url": "scylla://me:hunter2@host/shop"}', '{"url": hunter2}'])(
  "a password in the configuration is refused, and not shown: %s",
  async (environment) => {
    const files = configured(`{"version": 1, "environments": {"live": ${environment}}}`);
    const { code, stderr } = await udfc(folderWith(files), "check");
    expect([code, stderr.includes("hunter2")]).toEqual([1, false]);
  },
);

test.each(["check", "build"])("%s reports every error of a file in one run", async (command) => {
  const source = `import { readFileSync } from "node:fs";
    let calls = 0;
    const wrong: string = 1;
    /** @udf */ export const first = (value: symbol): number => 1;
    /** @udf */ export const second = (): number => ++calls;
    /** @udf */ export const third = (path: string): string => readFileSync(path, "utf8");`;
  const folder = folderWith({ "udfs.ts": source });
  const { code, stdout } = await udfc(folder, command, "-t", "scylla", "--json");
  expect(code).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    ok: false,
    diagnostics: [
      { code: "U0101", file: "udfs.ts", line: 3, column: 11 },
      { code: "U0102", line: 4 },
      { code: "U0205", line: 5 },
      { code: "U0204", line: 6 },
    ],
  });
});

test("with no target, what only one database refuses is a warning", async () => {
  const folder = folderWith({ "udfs.ts": "/** @udf @remote */ export const one = () => 1;" });
  expect(await udfc(folder, "check")).toEqual({
    code: 0,
    stdout: "one(): number\n",
    stderr: expect.stringMatching(/^warning.*ScyllaDB/),
  });
});

test("without Rust, check works, and build and doctor say to run setup", async () => {
  const cwd = folderWith({ "udfs.ts": ADD });
  const env = { PATH: "", UDFC_CACHE_DIR: folderWith() };
  const [checked, built, examined] = await Promise.all(
    ["check", BUILD, "doctor"].map((line) =>
      spawned([process.execPath, EXECUTABLE, ...line.split(" ")], { cwd, env }),
    ),
  );
  expect(checked).toEqual({
    code: 0,
    stdout: "add_ints(left: Int, right: Int): Int\n",
    stderr: "",
  });
  expect(built).toMatchObject({ code: 1, stderr: expect.stringContaining("run `udfc setup`") });
  expect(examined).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/error Rust .*udfc setup/),
  });
});

test.each(createProgram().commands.map((command) => command.name()))(
  "`udfc %s --help` has examples",
  async (name) => {
    const outcome = await udfc(folderWith(), name, "--help");
    expect(outcome).toMatchObject({ code: 0, stdout: expect.stringContaining("Examples:") });
  },
);

test("a frame is cut around the error, and passes on no control character", () => {
  const text = `${"a".repeat(5000)}\x1bHERE${"b".repeat(5000)}`;
  const span = { source: { path: "a.ts", text, origin: "user" as const }, start: 5001, end: 5005 };
  const diagnostic = { code: "U0101", severity: "error" as const, message: "m", span };
  const [, , code, carets] = renderDiagnostic(diagnostic).split("\n");
  expect(code!.length).toBeLessThan(200);
  expect(code).not.toContain("\x1b");
  expect(carets!.indexOf("^^^^")).toBe(code!.indexOf("HERE"));
  expect(renderDiagnostic(diagnostic, { colour: true })).toContain("\x1b[1;31merror");
});
