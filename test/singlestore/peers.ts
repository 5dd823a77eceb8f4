// Other people's code for the two things that the server does with a module.
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { componentEmbed, componentNew, transpile } from "@bytecodealliance/jco";
import { assemble, disassemble } from "../../src/targets/wasm/listing.js";
import type { WasmExport } from "../../src/targets/singlestore/exports.js";
import { kebabCase, withWitNames } from "../../src/targets/singlestore/names.js";
import type { SqlValue } from "../../src/targets/singlestore/psql/syntax.js";
import type { SqlType } from "../../src/targets/singlestore/sql-types.js";
import { printWit } from "../../src/targets/singlestore/wit.js";
import { cached, fingerprint } from "../../src/toolchain/cache.js";
import { requireToolchain } from "../../src/toolchain/locate.js";
import { run } from "../../src/toolchain/process.js";

const READER = join(import.meta.dirname, "wit-reader");

/** What the `wai-parser` crate, a fork of wit-bindgen 0.2's parser, makes of each function. */
export async function readLegacyWit(wit: string): Promise<string[]> {
  const { cargo, rustc } = await requireToolchain();
  const sources = ["Cargo.lock", "src/main.rs"].map((file) => readFile(join(READER, file), "utf8"));
  const built = await cached(
    "wit-reader",
    fingerprint(...(await Promise.all(sources))),
    async (draft) => {
      const options = { directory: READER, environment: { RUSTC: rustc } };
      await run(cargo, ["build", "--quiet", "--locked", "--target-dir", draft], options);
    },
  );
  const folder = await mkdtemp(join(tmpdir(), "udfc-wit-"));
  try {
    await writeFile(join(folder, "udfs.wit"), wit);
    const output = await run(join(built, "debug", "wit-reader"), [join(folder, "udfs.wit")]);
    return output.trim().split(/\r?\n/);
  } finally {
    await rm(folder, { recursive: true });
  }
}

/** The same declarations in today's syntax. For these types the ABI has not changed. */
function modernised(legacy: string): string {
  const items = legacy
    .replace(/%?([a-z][a-z0-9-]*):/g, "%$1:")
    .replace(/\bfloat(32|64)\b(?!:)/g, "f$1")
    .replace(/^.*: func\(.*$/gm, "export $&;");
  return `package udfc:test;\nworld udfs {\n${items}}`;
}

function camelCase(name: string): string {
  return kebabCase(name).replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

function toJco(type: SqlType, value: SqlValue): unknown {
  if (type.kind === "simple") return type.name === "BOOL" ? value !== 0 : value;
  const parts = value as SqlValue[];
  if (type.kind === "array") return parts.map((part) => toJco(type.element, part));
  return Object.fromEntries(
    withWitNames(type.fields).map((field, index) => [
      camelCase(field.name),
      toJco(field.type, parts[index]!),
    ]),
  );
}

function fromJco(type: SqlType, value: unknown): SqlValue {
  if (type.kind === "simple")
    return typeof value === "boolean" ? Number(value) : (value as SqlValue);
  if (type.kind === "array")
    return Array.from(value as unknown[], (part) => fromJco(type.element, part));
  return withWitNames(type.fields).map((field) =>
    fromJco(field.type, Reflect.get(value as object, camelCase(field.name))),
  );
}

export type Call = (name: string, values: readonly SqlValue[]) => SqlValue;

/** Calls a module's exports through the bindings that jco generates from its WIT. */
export async function throughJco(wasm: Uint8Array, exports: readonly WasmExport[]): Promise<Call> {
  const listing = await disassemble(wasm);
  const tail = listing.tail.map((field) =>
    field.replace('"canonical_abi_realloc"', '"cabi_realloc"'),
  );
  const binary = await assemble({ ...listing, tail });
  const component = await componentNew(
    await componentEmbed({ binary, witSource: modernised(printWit(exports)) }),
  );
  const { files } = await transpile(component, {
    name: "udfs",
    instantiation: "sync",
    noTypescript: true,
  });
  const script = Buffer.from(files["udfs.js"]!).toString("base64");
  const { instantiate } = await import(/* @vite-ignore */ `data:text/javascript;base64,${script}`);
  const bindings = instantiate(
    (name: string) => new WebAssembly.Module(new Uint8Array(files[name]!)),
    {},
  );
  return (name, values) => {
    const { parameters, result } = exports.find((each) => each.name === name)!;
    const passed = parameters.map(({ type }, index) => toJco(type, values[index]!));
    return fromJco(result, bindings[camelCase(name)](...passed));
  };
}
