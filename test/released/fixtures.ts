// `written/` holds what udfc 0.1.0 made of `project/`. It must never be made again by a later udfc.
import { readFileSync } from "node:fs";
import { join } from "node:path";

export const PROJECT = join(import.meta.dirname, "project");
export const WRITTEN = join(import.meta.dirname, "written");
export const CONFIG = join(PROJECT, "udfc.json");

export function written(name: string): string {
  return readFileSync(join(WRITTEN, name), "utf8");
}

export function cqlStatements(script: string, keyspace: string): string[] {
  const texts = script.replaceAll('"shop".', `"${keyspace}".`).split(/;\n(?:\n|$)/);
  return texts.filter((text) => text !== "").map((text) => text.replace(/^--.*\s*/, ""));
}

export function sqlStatements(script: string): string[] {
  return script.replaceAll("`shop`.", "").match(/^CREATE .*?(?= \/\/\n|;\n\n)/gms) ?? [];
}
