// UDFs written with no regard for what udfc supports. Each must give Node's answers as it stands.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadProject } from "../../src/compiler/project.js";
import { packageRoot } from "../../src/package-root.js";
import { scylla } from "../../src/targets/scylla/index.js";
import { asDeclared, rowAsDeclared } from "../../src/typemap/declared.js";
import { expectWholeThroughCqlsh } from "../scylla/peers/cqlsh.js";
import { compileTogether } from "../support/together.js";
import { INPUTS } from "./inputs.js";

const FILES = ["test/corpus/udfs", "examples/warehouse"].flatMap((folder) =>
  readdirSync(join(packageRoot, folder))
    .filter((name) => name.endsWith(".ts"))
    .map((name) => join(packageRoot, folder, name)),
);

const inNode = Object.assign({}, ...(await Promise.all(FILES.map((file) => import(file)))));
const { signatures, library, sourcesOf } = loadProject(FILES);
const plans = signatures.flatMap((signature) => scylla.plan(signature, sourcesOf(signature), {}));
let built: ReturnType<typeof compileTogether> | undefined;

function outcome(action: () => unknown, describe: (error: Error) => unknown) {
  try {
    return { result: action() };
  } catch (error) {
    return { thrown: describe(error as Error) };
  }
}

test("has inputs for each of its forty functions", () => {
  expect(signatures.map(({ name }) => name).sort()).toEqual(Object.keys(INPUTS).sort());
  expect(signatures).toHaveLength(40);
});

test.each(signatures)("$name gives Node's answers", async (signature) => {
  const modules = await (built ??= compileTogether(plans, library));
  const local = await scylla.host(
    { signature, modules: [modules[signatures.indexOf(signature)]] },
    {},
  );
  const call = (row: unknown[]) => {
    const result = local.call(row.map((value) => value ?? null));
    if (signature.kind !== "table") return asDeclared(signature.result, result);
    return result.map((each) => rowAsDeclared(signature, each));
  };
  for (const row of INPUTS[signature.name]) {
    const expected = outcome(
      () => inNode[signature.name](...structuredClone(row)),
      ({ name }) => expect.stringContaining(name),
    );
    expect(outcome(() => call(row), String)).toEqual(expected);
  }
});

test("the module that holds them all comes whole through cqlsh", async () => {
  const [module] = await (built ??= compileTogether(plans, library));
  await expectWholeThroughCqlsh(
    await scylla.emit([{ signature: signatures[0], modules: [module] }], {}),
  );
});
