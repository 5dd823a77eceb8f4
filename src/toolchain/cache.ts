import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, rename, rm } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, join } from "node:path";

export function cacheDirectory(): string {
  const { UDFC_CACHE_DIR, XDG_CACHE_HOME } = process.env;
  return UDFC_CACHE_DIR ?? join(XDG_CACHE_HOME ?? join(homedir(), ".cache"), "udfc");
}

export function fingerprint(...parts: readonly string[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 24);
}

export function entryPath(kind: string, key: string): string {
  return join(cacheDirectory(), kind, key);
}

/**
 * The folder of a cache entry, which `fill` makes if it is missing. An entry appears by one rename,
 * so that concurrent or killed builds never leave half of one.
 */
export async function cached(
  kind: string,
  key: string,
  fill: (directory: string) => Promise<void>,
): Promise<string> {
  const entry = entryPath(kind, key);
  if (existsSync(entry)) return entry;
  await mkdir(dirname(entry), { recursive: true });
  const draft = await mkdtemp(`${entry}.draft-`);
  try {
    await fill(draft);
    await rename(draft, entry);
  } catch (cause) {
    // Another build may have finished the same entry first.
    if (!existsSync(entry)) throw cause;
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
  return entry;
}
