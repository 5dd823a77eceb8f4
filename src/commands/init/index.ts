import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { withForwardSlashes } from "../../compiler/files.js";
import { unwritable } from "../../diagnostics/catalogue/toolchain.js";
import { UdfcError } from "../../diagnostics/diagnostic.js";
import { displayPath, reasonOf } from "../../diagnostics/render.js";
import { packageRoot } from "../../package-root.js";
import { readOwnPackage } from "../../workspace/package.js";
import { filesWithin } from "../../workspace/sources.js";
import { packOwnPackage } from "./archive.js";

export interface InitResult {
  /** Paths from the project's folder. */
  readonly created: readonly string[];
  /** Files that were there already, and are left as they were. */
  readonly kept: readonly string[];
}

const TEMPLATE = join(packageRoot, "templates", "project");

function packageFile(archive: string): string {
  const { typescript, vitest } = readOwnPackage().devDependencies;
  const content = {
    private: true,
    type: "module",
    scripts: { build: "udfc build", test: "vitest run" },
    devDependencies: { typescript, udfc: `file:${archive}`, vitest },
  };
  return `${JSON.stringify(content, undefined, 2)}\n`;
}

/** Starts a project: a function, its test, and their configuration. It overwrites nothing. */
export function init(directory = "."): InitResult {
  const archive = `vendor/udfc-${readOwnPackage().version}.tgz`;
  const files = new Map<string, string | Buffer>([
    ["package.json", packageFile(archive)],
    [".gitignore", "build/\nnode_modules/\n"],
  ]);
  for (const path of filesWithin(TEMPLATE)) {
    files.set(withForwardSlashes(relative(TEMPLATE, path)), readFileSync(path, "utf8"));
  }
  if (!existsSync(join(directory, "package.json"))) files.set(archive, packOwnPackage());
  const kept = [...files.keys()].filter((name) => existsSync(join(directory, name)));
  for (const name of kept) files.delete(name);
  for (const [name, content] of files) {
    const path = resolve(directory, name);
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, content, { flag: "wx" });
    } catch (cause) {
      throw new UdfcError(unwritable(displayPath(path), reasonOf(cause)));
    }
  }
  return { created: [...files.keys()], kept };
}
