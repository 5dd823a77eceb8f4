// Keeps dist/ in step with src/ in a checkout. An installed package has no src/, and is left alone.
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const isCheckout = existsSync(join(root, "src"));

function modified(path) {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

/** Strips the types from each file that changed, which takes a tenth of the time of `tsc`. */
export function refreshDist() {
  const names = isCheckout ? readdirSync(join(root, "src"), { recursive: true }) : [];
  for (const name of names.filter((each) => /(?<!\.d)\.ts$/.test(each))) {
    const source = join(root, "src", name);
    const output = join(root, "dist", name.replace(/\.ts$/, ".js"));
    if (modified(source) <= modified(output)) continue;
    const typescript = createRequire(import.meta.url)("typescript");
    const compilerOptions = { target: "es2023", module: "esnext", verbatimModuleSyntax: true };
    const { outputText } = typescript.transpileModule(readFileSync(source, "utf8"), {
      compilerOptions,
      // Without a whole path, TypeScript 6 crashes on some files.
      fileName: source,
    });
    // Another process may be reading the file.
    const draft = `${output}.${process.pid}`;
    mkdirSync(dirname(output), { recursive: true });
    writeFileSync(draft, outputText);
    renameSync(draft, output);
  }
}
