// Every flag that the docs or a message recommends exists.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProgram } from "../../src/cli/main.js";
import { packageRoot } from "../../src/package-root.js";
import { filesWithin } from "../../src/workspace/sources.js";

const FLAG = /(?<![\w-])--[a-z][a-z\d-]*/g;
const flagsByCommand = new Map(
  createProgram().commands.map((command) => [
    command.name(),
    ["--help", ...command.options.map(({ long }) => long)],
  ]),
);
const allFlags = new Set(["--version", ...[...flagsByCommand.values()].flat()]);
const within = (...folders: string[]) =>
  folders.flatMap((folder) => filesWithin(join(packageRoot, folder)));
const pages = [join(packageRoot, "README.md"), ...within("docs", "examples")].filter((path) =>
  path.endsWith(".md"),
);

test("a command line in the docs has only flags of its command", () => {
  const lines = pages.flatMap((path) => [
    ...readFileSync(path, "utf8").matchAll(/\budfc ([a-z]+) ([^`|&#\n]*)/g),
  ]);
  const unknown = lines.flatMap(([, command, rest]) => {
    const own = flagsByCommand.get(command!);
    return (rest!.match(FLAG) ?? [])
      .filter((flag) => own && !own.includes(flag))
      .map((flag) => `${command} ${flag}`);
  });
  expect(lines.length).toBeGreaterThan(30);
  expect(unknown).toEqual([]);
});

test("a flag that stands alone in the docs, or in a message, is some command's", () => {
  const inDocs = pages.flatMap((path) => {
    // The benchmarks and the servers have flags of their own.
    const paragraphs = readFileSync(path, "utf8")
      .split("\n\n")
      .filter((text) => !/npm run|scylla --/.test(text));
    return path.endsWith("performance.md")
      ? []
      : (paragraphs.join().match(/(?<=`)--[a-z][a-z\d-]*/g) ?? []);
  });
  const sources = within(
    "src/diagnostics/catalogue",
    "src/data",
    "src/workspace",
    "src/commands/load",
  );
  const inMessages = sources.flatMap(
    (path) =>
      readFileSync(path, "utf8")
        .replace(/`node .*?`/g, "")
        .match(FLAG) ?? [],
  );
  expect(inDocs).toContain("--null-text");
  expect([...new Set([...inDocs, ...inMessages])].filter((flag) => !allFlags.has(flag))).toEqual(
    [],
  );
});
