import { readFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../package-root.js";

interface OwnPackage {
  readonly version: string;
  readonly description: string;
  readonly files: readonly string[];
  readonly devDependencies: Readonly<Record<string, string>>;
}

export function readOwnPackage(): OwnPackage {
  return JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8")) as OwnPackage;
}
