// A top-level statement that needs the world outside is never dropped without a word.
import { join } from "node:path";
import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { folderWith } from "../cli/support.js";
import { buildFile } from "../rust-bodies/build.js";

const START = `// @ts-nocheck
import { randomFillSync } from "node:crypto";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { inherits } from "node:util";
import { fill, show, use } from "units";
const GIVEN = process.env.GIVEN;
const list = [1];
const record = { field: 1 };
let count = 1;`;

function fileWith(statements: string, value: string): string {
  const folder = folderWith({
    "node_modules/units/index.js": `let unit = "m";
      exports.use = (given) => { unit = given; };
      exports.show = (text) => text + unit;
      exports.fill = (target, given) => { target.field = given; };`,
    "udfs.ts": `${START}\n${statements}\n/** @udf */\nexport function subject(): string { return String(${value}); }`,
  });
  return join(folder, "udfs.ts");
}

async function codesOf(statements: string, value: string): Promise<string[]> {
  const { diagnostics } = await check({ files: [fileWith(statements, value)], target: "scylla" });
  return [...new Set(diagnostics.map(({ code }) => code))];
}

const KEEPER =
  "function keeper() { let kept = 1; return [(given) => { kept = given; }, () => kept]; }";

test.each([
  ["use(GIVEN);", "show(1)"],
  ["[GIVEN].forEach((unit) => use(unit));", "show(1)"],
  ["function start() { use(process.env.UNIT); } start();", "show(1)"],
  ["fill(record, GIVEN);", "record.field"],
  [
    "class Bag { items = []; keep(item) { this.items.push(item); } } const bag = new Bag(); bag.keep(GIVEN);",
    "bag.items",
  ],
  [
    "class Mode { static name = 1; static choose(name) { this.name = name; } } Mode.choose(GIVEN);",
    "Mode.name",
  ],
  [
    "class Item { static all = []; constructor(name) { Item.all.push(name); } } new Item(GIVEN);",
    "Item.all",
  ],
  [`${KEEPER} const [put, get] = keeper(); put(GIVEN);`, "get()"],
  ["const holder = { set value(given) { count = given; } }; holder.value = GIVEN;", "count"],
  ["({ first: record.field } = JSON.parse(GIVEN));", "record.field"],
  ["for (count of process.argv);", "count"],
  ["Array.prototype.push.apply(list, process.argv);", "list"],
  ["const add = list.push.bind(list); add(GIVEN);", "list"],
  [
    "function Parent() {} function Child() {} inherits(Child, Parent);",
    "new Child() instanceof Parent",
  ],
  ["const key = new Uint8Array(4); randomFillSync(key);", "key"],
  ["const outer = { record }; record.field = GIVEN; const copy = outer.record.field;", "copy"],
  ["async function load() { await 0; record.field = process.pid; } load();", "record.field"],
  ["Promise.resolve().then(() => setTimeout(() => list.push(2)));", "list"],
])("what `%s` would have changed cannot be used", async (statements, value) => {
  expect(await codesOf(statements, value)).toEqual(["U0204"]);
});

test("a built-in that it would have changed fails when it is read", async () => {
  const path = fileWith("if (GIVEN) String.prototype.shout = () => 1;", `typeof "".shout`);
  const { subject } = await buildFile(path, "scylla");
  expect(() => subject()).toThrow("`process` reaches outside");
});

test.each([
  ["const home = show(GIVEN); console.log(show(process.cwd()));", "show(1)"],
  [`function shown() { use("km"); return show(1); } console.log(subject(), GIVEN);`, "shown()"],
  ["list.forEach((item) => console.log(item, GIVEN));", "list"],
  [`writeFileSync("list.json", JSON.stringify(list));`, "list"],
  ["const size = () => list.length; createServer(size).listen(1);", "size()"],
  [
    "function copy(more) { const all = [...list]; all.push(more); return all; } console.log(copy(GIVEN));",
    "copy(2)",
  ],
  [
    `class Tree { nodes = {}; insert(key) { let node = this.nodes; node[key] = 1; } has(key) { return key in this.nodes; } }
    const tree = new Tree(); tree.insert("a"); console.log(tree.has(GIVEN));`,
    `tree.has("a")`,
  ],
])("what `%s` only reads can be used", async (statements, value) => {
  expect(await codesOf(statements, value)).toEqual([]);
});
