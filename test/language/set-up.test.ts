// The top level of a module runs when it is built.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { generateRust } from "../../src/compiler/generate.js";
import { loadProject } from "../../src/compiler/project.js";
import type { Diagnostic, UdfcError } from "../../src/diagnostics/diagnostic.js";
import { compile } from "../../src/index.js";
import { scylla } from "../../src/targets/scylla/index.js";
import { folderWith } from "../cli/support.js";
import { buildFile, compileFile } from "../rust-bodies/build.js";
import { matchesNode } from "../support/matches-node.js";

matchesNode(
  "keeps what the top level does to functions and classes",
  `function convert(n: number) { return n + convert.unit; }
  convert.unit = "km";
  class Greeter { greet() { return "old"; } }
  Greeter.prototype.greet = function () { return "new"; };
  const twice = Object.assign((n: number) => n * 2, { label: "twice" });
  let pick = () => 1;
  pick = () => 2;
  (n: number) => [convert(n), new Greeter().greet(), twice(n), twice.label, pick()]`,
  [[3]],
);

matchesNode(
  "keeps what closures captured, and tables that any code made",
  `const adders = [];
  for (let step = 1; step < 4; step++) adders.push((n: number) => n + step);
  const TABLE = new Function("return new Map([['a', 1]])")();
  const SUM = new Proxy({}, { get: (_, key) => key.length }).eleven;
  (n: number) => [adders.map((add) => add(n)), TABLE.get("a"), SUM]`,
  [[3]],
);

matchesNode(
  "keeps functions that set-up made from text",
  `const scaled = (factor: number) => new Function("rows", "return rows.map((n) => n * " + factor + ")");
  const [twice, again, thrice] = [scaled(2), scaled(2), scaled(3)];
  const adder = Function("step", "const add = new Function('a', 'b', 'return a + b'); return (n) => add(n, step)")(5);
  (n: number) => [twice([n]), thrice([n, 1]), twice === again, adder(n)]`,
  [[4]],
);

matchesNode(
  "uses a table of patterns with different flags",
  `const PATTERNS = [/a/g, /b/i, /^c/m]; (text: string) => PATTERNS.map((each) => text.match(each))`,
  [["aBa"], ["c"]],
);

matchesNode(
  "keeps a URL",
  `const BASE = new URL("https://example.org/a/b?c=1"); (path: string) => [new URL(path, BASE).href, BASE.host]`,
  [["../d"]],
);

const LONG_TEXTS = `const TEXT = "plain text, ".repeat(20) + "é中😀x".repeat(60) + "plain again".repeat(9) + "\\ud800";
  const HELD = [TEXT + "!"];
  (step: number) => [TEXT, HELD[0]].map((text) => {
    let sum = 0;
    for (let n = 0; n <= text.length; n++) sum = (sum * 31 + (text.charCodeAt((n * step) % text.length) || 7)) | 0;
    return [sum, text.slice(step, 250 + step), text.slice(-step), text.indexOf("\\ude00", step), text[text.length]];
  })`;
const STEPS = [[1], [31], [32], [243], [639]];

matchesNode("reads a long constant that is not ASCII at any position", LONG_TEXTS, STEPS);

const udf = (body: string, parameter = "text: string") =>
  `/** @udf */\nexport function subject(${parameter}): string { return ${body}; }\n`;

function generate(files: Record<string, string>) {
  const project = loadProject([join(folderWith(files), "udfs.ts")]);
  const [signature] = project.signatures;
  const [plan] = scylla.plan(signature, project.sourcesOf(signature), {});
  return generateRust(plan.entries, plan.preamble, { library: project.library });
}

function errorOf(files: Record<string, string>): Diagnostic & { text: string } {
  try {
    generate(files);
  } catch (cause) {
    const [first] = (cause as UdfcError).diagnostics;
    return { ...first, text: first.span.source.text.slice(first.span.start, first.span.end) };
  }
  throw new Error("it compiled");
}

describe("what set-up cannot do", () => {
  test.each([
    ["the clock", "Date.now()", "U0202"],
    ["randomness", "Math.random()", "U0202"],
    ["the environment", "process.env.HOME", "U0204"],
    ["a file", `readFileSync("udfs.ts", "utf8")`, "U0204"],
  ])("%s is an error only where a function needs its value", (_, value, code) => {
    const start = `// @ts-nocheck\nimport { readFileSync } from "node:fs";\nconst VALUE = ${value};\n`;
    expect(errorOf({ "udfs.ts": start + udf("text + VALUE") }).code).toBe(code);
    expect(generate({ "udfs.ts": start + udf("text") }).warnings).toEqual([]);
  });

  test("a throw is an error at its statement", () => {
    const source = `const VALUE = JSON.parse("{");\n${udf("text")}`;
    expect(errorOf({ "udfs.ts": source })).toMatchObject({
      code: "U0211",
      text: `VALUE = JSON.parse("{")`,
    });
  });

  test("a huge allocation is stopped at its statement", () => {
    const loop = "while (kept.length >= 0) kept.push(new Array(1e6).fill(0.5));";
    const source = `const kept: number[][] = [];\n${loop}\n${udf("text + kept.length")}`;
    expect(errorOf({ "udfs.ts": source })).toMatchObject({ code: "U0210", text: loop });
  });

  test("an endless loop is stopped at its statement", () => {
    const loop = "while (turns >= 0) turns = (turns + 1) % 7;";
    const source = `let turns = 0;\n${loop}\n${udf("text + turns")}`;
    expect(errorOf({ "udfs.ts": source })).toMatchObject({ code: "U0210", text: loop });
  });

  test("a blocker in a package is named with the calls that lead to it", () => {
    const error = errorOf({
      "node_modules/stamp/index.js": `function now() { return Date.now(); }
        exports.stamp = function stamp(text) { return text + now(); };`,
      "udfs.ts": `import { stamp } from "stamp";\n${udf("stamp(text)")}`,
    });
    expect(error.message).toMatch(/^in stamp: /);
    expect(error.notes[0].message).toContain("stamp → now");
  });
});

test("the same source gives the same Rust and the same data", () => {
  const files = { "udfs.ts": `const A = new Map([["a", [1]]]);\n${udf("`${A.get(text)}`")}` };
  const [first, second] = [generate(files), generate(files)];
  expect([first.source, first.setUpInput]).toEqual([second.source, second.setUpInput]);
});

test.each([
  ["specialised", "TABLE.get(text)"],
  ["general", "Object.create(TABLE).absent ?? TABLE.get(text)"],
])("constants cost a row of the %s form nothing, not even the first", async (_, found) => {
  const source = `const TABLE = new Map(Array.from({ length: 3000 }, (_, n) => ["w" + n, n * 11]));
    const LABELS = "label é".repeat(9000);
    ${udf(`LABELS.charAt(${found} ?? 0)`)}`;
  const { target, compiled } = await compileFile(
    join(folderWith({ "udfs.ts": source }), "udfs.ts"),
    "scylla",
  );
  const local = await target.host(compiled[0], { fuelLimit: 1e8 });
  const [first, later] = [0, 1].map(() => {
    expect(local.call(["w2001"])).toBe("e");
    return local.statistics().fuel;
  });
  expect(later).toBeLessThan(10_000);
  expect(first).toBeLessThan(1.2 * later + 2000);
});

test("a package that asks whether it may make code takes its other way", async () => {
  const folder = folderWith({
    "node_modules/eager/index.js": `function mayCompile() {
        try { const Maker = Function; new Maker(""); return true; } catch { return false; }
      }
      const early = mayCompile();
      const doubled = (may, text) => may ? new Function("return " + text + " * 2")() : text * 2;
      exports.twice = (text) => [doubled(early, text), doubled(mayCompile(), text)].join();`,
    "udfs.ts": `import { twice } from "eager";\n${udf("twice(text)")}`,
  });
  const { subject } = await buildFile(join(folder, "udfs.ts"), "scylla");
  expect(subject("21")).toBe("42,42");
});

test("a package may look at the clock for nothing that it uses", async () => {
  const folder = folderWith({
    "node_modules/years/index.js": `const plugins = Object.create({ before: "" });
      exports.extend = (before) => { new Date(); plugins.before = before; };
      const scratch = new Date();
      const years = { of(text) {
        const present = new Date();
        if (text !== "early") scratch.setTime(0);
        return plugins.before + (text || present.getFullYear()) + scratch.getMonth();
      } };
      exports.yearOf = (text) => Object.create(years).of(text);`,
    "udfs.ts": `import { extend, yearOf } from "years";\nextend("AD ");\n${udf("yearOf(text)")}`,
  });
  const { subject } = await buildFile(join(folder, "udfs.ts"), "scylla");
  expect(subject("1999")).toBe("AD 19990");
  expect(() => subject("early")).toThrow("is not available");
  expect(() => subject("")).toThrow("`Date.now` is not available");
});

test("strictness says how to go on", () => {
  const error = errorOf({ "udfs.ts": `function loose(x) { return x; }\n${udf("loose(text)")}` });
  expect(error.help).toContain("@ts-nocheck");
});

test("memory past the limit for reuse is reported with the largest values", async () => {
  const table = "const SQUARES = Float64Array.from({ length: 150_000 }, (_, n) => n * n);";
  const folder = folderWith({ "udfs.ts": `${table}\n${udf("`${SQUARES[n]}`", "n: number")}` });
  const { warnings } = await compile({ files: [join(folder, "udfs.ts")], target: "scylla" });
  expect(warnings.find(({ code }) => code === "U0323").notes[0].message).toContain("`SQUARES`");
});

test.each(["scylla", "singlestore"] as const)(
  "packages of each format load on %s",
  async (name) => {
    const folder = folderWith({
      "node_modules/common/package.json": `{ "main": "lib/main" }`,
      "node_modules/common/lib/data.json": `{ "greeting": "hi" }`,
      "node_modules/common/lib/cycle.js": `const main = require("./main"); exports.late = () => main.last;`,
      "node_modules/common/lib/main.js": `var seen = {}, calls = 0;
      exports.late = require("./cycle").late;
      exports.count = function(){return(key)=>[++calls, seen[key] = (seen[key] || 0) + 1]}();
      exports.last = require("./data.json").greeting;`,
      "node_modules/universal/index.js": `(function (root, make) {
      if (typeof define === "function" && define.amd) define(make);
      else if (typeof module === "object") module.exports = make();
      else root.universal = make();
    })(this, function () { return function (text) { return text + arguments.length; }; });`,
      "node_modules/modern/package.json": JSON.stringify({
        type: "module",
        exports: { "./part": { require: "./none.cjs", import: "./part.js" } },
      }),
      "node_modules/modern/part.js": `export let value = 1; value++; export default "default";`,
      "udfs.mjs": `import { count, late } from "common";
      import universal from "universal";
      import part, { value } from "modern/part";
      /**
       * @udf
       * @param {string} text
       * @returns {string}
       */
      export function subject(text) { return [late(), count(text), count(text), universal(text), part, value].join(); }`,
    });
    const { target, compiled } = await compileFile(join(folder, "udfs.mjs"), name);
    const local = await target.host(compiled[0], {});
    // Each row starts from what set-up left.
    expect([local.call(["a"]), local.call(["a"])]).toEqual(
      Array(2).fill("hi,1,1,2,2,a1,default,2"),
    );
  },
);
