import { spawn } from "node:child_process";
import { once } from "node:events";
import { describe, expect, onTestFinished, test } from "vitest";
import { ADD, EXECUTABLE, folderWith, spawned, udfc, WORD_COUNT } from "./support.js";

const SOURCE = `import type { Aggregate, Int } from "udfc";

/** @udf */
export function collatz(start: number): Int {
  if (start < 0) throw new RangeError("not below zero");
  console.log("from", start);
  let steps = 0;
  for (let n = start; n !== 1; n = n % 2 === 0 ? n / 2 : 3 * n + 1) steps++;
  return steps;
}

/** @aggregate */
export const offByOne: Aggregate<number, [value: number]> = {
  init: () => 1,
  step: (sum, value) => sum + value,
  merge: (left, right) => left + right,
};

/** @udf @remote */
export async function shout(text: string): Promise<string> {
  if (text === "") throw new Error("nothing to shout");
  console.log("shouting");
  return text.toUpperCase();
}
`;

describe.each(["scylla", "singlestore"])("on %s", (target) => {
  const run = (files: Record<string, string>, ...rest: string[]) =>
    udfc(folderWith({ "udfs.ts": SOURCE, ...files }), "run", "udfs.ts", ...rest, "-t", target);

  test("a function goes by either name, and takes bare text, JSON or NULL", async () => {
    const files = { "udfs.ts": WORD_COUNT };
    expect((await run(files, "wordCount", "one two")).stdout).toBe("2\n");
    expect((await run(files, "word_count", '"one\\u0020two"')).stdout).toBe("2\n");
    expect((await run(files, "word_count", "null")).stdout).toBe("null\n");
  });

  test("a negative number is an argument", async () => {
    expect((await run({ "udfs.ts": ADD }, "add", "-5", "2")).stdout).toBe("-3\n");
  });

  test("console.log goes to stderr", async () => {
    expect(await run({}, "collatz", "27")).toEqual({
      code: 0,
      stdout: "111\n",
      stderr: "from 27\n",
    });
  });

  test("a failing row stops the run, with its number and the place in the source", async () => {
    const files = { "rows.jsonl": "[1]\n[6]\n[-1]\n[2]\n" };
    const { code, stdout, stderr } = await run(files, "collatz", "--rows", "rows.jsonl");
    expect([code, stdout]).toEqual([1, "0\n8\n"]);
    expect(stderr).toMatch(/row 3: RangeError: not below zero\n.*udfs\.ts:5:/);
  });

  test("an endless loop is stopped", async () => {
    const { code, stderr } = await run({}, "collatz", "0", "--fuel-limit", "1000000");
    expect(code).toBe(1);
    expect(stderr).toMatch(/fuel/);
  });

  test("--stats shows the cost beside the limits", async () => {
    const { stdout, stderr } = await run({ "udfs.ts": WORD_COUNT }, "wordCount", "a b", "--stats");
    expect(stdout).toBe("2\n");
    expect(stderr).toMatch(
      /fuel +[1-9][\d,]+ +the server .*\npages +\d +the server allows (32|256)/,
    );
  });

  test("an aggregate warns when merging differs from one pass", async () => {
    const files = { "rows.csv": "value\n10\n20\n30\n" };
    const { code, stdout, stderr } = await run(files, "offByOne", "--rows", "rows.csv");
    expect([code, stderr]).toEqual([0, expect.stringContaining("a single pass gives 61")]);
    expect(Number(stdout)).toBeGreaterThan(61);
  });
});

test("a remote function runs in Node, and names the row that fails", async () => {
  const folder = folderWith({ "udfs.ts": SOURCE, "rows.jsonl": '["a"]\n[""]\n' });
  const run = (...rest: string[]) =>
    spawned([process.execPath, EXECUTABLE, "run", "udfs.ts", "shout", ...rest], { cwd: folder });
  expect(await run("hello")).toEqual({ code: 0, stdout: '"HELLO"\n', stderr: "shouting\n" });
  expect((await run("--rows", "rows.jsonl")).stderr).toMatch(/row 2: .*nothing to shout/);
});

test("rows come from standard input, and a build that is cached needs no Rust", async () => {
  const cwd = folderWith({ "udfs.ts": ADD });
  await udfc(cwd, "run", "udfs.ts", "add", "0", "0");
  const command = [process.execPath, EXECUTABLE, "run", "udfs.ts", "add", "--rows", "-"];
  const outcome = await spawned(command, { cwd, env: { PATH: "" }, input: "[1,2]\n[null,2]\n" });
  expect(outcome).toEqual({ code: 0, stdout: "3\nnull\n", stderr: "" });
});

describe("without its file", () => {
  const FILES = {
    "lib/limits.ts":
      "export function atMost(count: number) {\n  if (count > 1) throw new RangeError(`${count}`);\n  return count;\n}",
    "lib/half.ts": `import type { Int } from "udfc";
import { atMost } from "./limits.js";
/** @udf */
export function halfOf(count: number): Int[] {
  return [atMost(count) / 2];
}`,
    "udfs/broken.ts": "/** @udf */ export const other = (): number => 'text';",
  };

  test("a function is found by either name, whatever is wrong with the others", async () => {
    for (const name of ["halfOf", "half_of"]) {
      expect(await udfc(folderWith(FILES), "run", name, "0")).toMatchObject({ stdout: "[0]\n" });
    }
  });

  test("one that lacks @udf gets a hint", async () => {
    const { stderr } = await udfc(folderWith(FILES), "run", "atMost", "1");
    expect(stderr).toMatch(/`atMost` is exported, but it is not a UDF.*limits.ts:1:17.*@udf/s);
  });

  test.each(["{}", '{ "type": "module" }'])(
    "a throw shows its call stack, in the package %s",
    async (text) => {
      const { stderr } = await udfc(
        folderWith({ ...FILES, "package.json": text }),
        "run",
        "halfOf",
        "3",
      );
      expect(stderr).toMatch(
        /= at `atMost` \(lib.limits.ts:2:24\)\n *= at `halfOf` \(lib.half.ts:5:11\)\n$/,
      );
    },
  );

  test("a bad result shows its value", async () => {
    const { stderr } = await udfc(folderWith(FILES), "run", "halfOf", "1");
    expect(stderr).toContain("the function returned [ 0.5 ]");
  });
});

test("a limit on the process's memory is reported as that", async () => {
  const command = [
    "sh",
    "-c",
    'ulimit -v 4000000 && exec "$@"',
    "sh",
    process.execPath,
    EXECUTABLE,
  ];
  const cwd = folderWith({ "udfs.ts": ADD });
  const { code, stderr } = await spawned([...command, "run", "add", "1", "2"], { cwd });
  expect([code, stderr]).toEqual([1, expect.stringContaining("reached a limit on its memory")]);
});

test("a line of JSON on standard input is answered before the next is written", async () => {
  const command = [EXECUTABLE, "run", "add", "--rows", "-"];
  const child = spawn(process.execPath, command, { cwd: folderWith({ "udfs.ts": ADD }) });
  onTestFinished(() => void child.kill());
  child.stdin.write("[1,2]\n");
  expect(String((await once(child.stdout, "data"))[0])).toBe("3\n");
});
