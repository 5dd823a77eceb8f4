// Rust allows circles among a crate's modules, and no lint finds them.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

/** For each top-level module, the names that it takes from the crate's root. */
function readImports(crate: string): Map<string, Set<string>> {
  const source = join(import.meta.dirname, "../rust-helpers", crate, "src");
  const imports = new Map<string, Set<string>>();
  const files = readdirSync(source, { recursive: true }).map(String);
  for (const file of files.filter((name) => name.endsWith(".rs") && name !== "lib.rs")) {
    const module = /^\w+/.exec(file)![0];
    // A macro's `$crate` is for the code that expands it.
    const paths = readFileSync(join(source, file), "utf8").matchAll(/(?<!\$)\bcrate::(\w+!?|\{)/g);
    const names = [...paths].map(([, name]) => name!.replace(/^key_by_\w+!/, "key"));
    imports.set(module, new Set([...(imports.get(module) ?? []), ...names]));
    imports.get(module)!.delete(module);
  }
  return imports;
}

test.each([
  ["runtime", "heap", "state"],
  ["general", "object", "value"],
])("the modules of the crate %s import each other one way only", (crate, importer, imported) => {
  const left = readImports(crate);
  expect(left.get(importer)).toContain(imported);
  // A name that the root exports again would hide where it comes from.
  const named = [...left.values()].flatMap((names) => [...names]);
  expect(named.filter((name) => !left.has(name))).toEqual([]);
  for (let count = left.size; count > 0; count--) {
    for (const [module, names] of left)
      if ([...names].every((name) => !left.has(name))) left.delete(module);
  }
  expect([...left.keys()]).toEqual([]);
});
