// What users stored with udfc 0.1.0 still opens. `test/interop/released.test.ts` deploys over it.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readManifest } from "../../src/commands/manifest.js";
import { loadProject } from "../../src/compiler/project.js";
import { loadConfiguration } from "../../src/config/index.js";
import { markedOwner } from "../../src/targets/scylla/deploy/mark.js";
import { parseMark } from "../../src/targets/singlestore/deploy/mark.js";
import { Guest } from "../../src/targets/singlestore/host/abi.js";
import { objectsOf } from "../../src/targets/singlestore/objects.js";
import type { SqlValue } from "../../src/targets/singlestore/psql/syntax.js";
import { compile } from "../../src/index.js";
import { folderWith, udfc } from "../cli/support.js";
import { CONFIG, PROJECT, sqlStatements, WRITTEN, written } from "./fixtures.js";

const OWNERS = ["span", "Sizes", "mean", "gather", "hits"];

/** Without what a better compiler may change. */
function lasting(text: string): unknown {
  return JSON.parse(text, (key, value) =>
    ["bytes", "pages", "out", "diagnostics"].includes(key) ? undefined : value,
  );
}

test("udfc.json gives the settings that it gave", async () => {
  const { targets, environments } = await loadConfiguration(CONFIG);
  expect(targets).toEqual({
    scylla: {
      ...{ schema: "shop", scyllaVersion: "2025.2", retire: true, skipRemote: true },
      out: join(PROJECT, "build/scylla"),
      limits: { fuel: 1e8, memoryBytes: 2 ** 21, cacheBytes: 2 ** 20 },
    },
    singlestore: {
      ...{ schema: "shop", wit: false, simd: false },
      limits: { fuel: 1e9, cacheBytes: 2 ** 20 },
      service: { url: "https://udfs.example.com", format: "rowdat_1", link: "udfs" },
    },
  });
  expect(environments.get("cloud")).toMatchObject({ tls: true, ca: join(PROJECT, "bundle.pem") });
});

test("a build replaces the old one's files, and its manifest and JSON keep every key", async () => {
  const folder = folderWith();
  cpSync(PROJECT, folder, { recursive: true });
  cpSync(WRITTEN, join(folder, "build"), { recursive: true });
  for (const command of ["check", "build"]) {
    const { stdout } = await udfc(folder, command, "--json");
    expect(lasting(stdout)).toMatchObject(lasting(written(`${command}.json`)) as object);
  }
  for (const name of ["scylla/manifest.json", "singlestore/manifest.json"]) {
    const { files, ...old } = readManifest(join(WRITTEN, name))!;
    const now = readFileSync(join(folder, "build", name), "utf8");
    expect(lasting(now)).toMatchObject(lasting(JSON.stringify(old)) as object);
    expect(Object.keys(JSON.parse(now).files)).toEqual(expect.arrayContaining(Object.keys(files)));
  }
});

test("the marks name their UDFs", () => {
  const bodies = written("scylla/udfs.cql").split("\nAS '").slice(1);
  expect([...new Set(bodies.map(markedOwner))]).toEqual(OWNERS);
  const marks = sqlStatements(written("singlestore/udfs.sql")).flatMap(
    (text) => parseMark(text) ?? [],
  );
  expect(marks.map(({ owner }) => owner)).toEqual(OWNERS);
});

test("a serialised state passes between the old module and the new, both ways", async () => {
  const signature = loadProject([join(PROJECT, "udfs.ts")]).signatures.find(
    ({ name }) => name === "gather",
  )!;
  const { exports } = objectsOf(signature, {}).find((object) => object.kind === "aggregate")!;
  const callerOf = (wasm: Uint8Array) => {
    const guest = new Guest(
      new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(wasm))).exports,
    );
    return (step: string, ...values: SqlValue[]) =>
      guest.call(
        exports.find(({ name }) => name === `gather_${step}`)!,
        values,
      );
  };
  const [, base64] = /AGGREGATE `shop`.`gather`[^]*?BASE64 '(.*)'/.exec(
    written("singlestore/udfs.sql"),
  )!;
  const old = callerOf(Buffer.from(base64!, "base64"));
  const { files } = await compile({ config: CONFIG, target: "singlestore" });
  const now = callerOf(files.get("gather.wasm") as Uint8Array);
  let bytes = old("serialize", old("initialize"));
  for (const [call, text] of [
    [old, "a"],
    [now, "é"],
    [old, "😀"],
  ] as const)
    bytes = call("serialize", call("iterate", call("deserialize", bytes), text));
  expect(now("terminate", now("deserialize", bytes))).toBe('["a","é","😀"]');
});
