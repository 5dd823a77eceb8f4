import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, readdir, rename, rm, stat } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { unusableCache } from "../diagnostics/catalogue/toolchain.js";
import { UdfcError } from "../diagnostics/diagnostic.js";
import { reasonOf } from "../diagnostics/render.js";

const DRAFT = ".draft-";
/** No build takes this long, so an older draft is from one that was killed. */
const ABANDONED_MILLISECONDS = 24 * 60 * 60 * 1000;

/** The user's cache folder, as each platform places it. */
export function cacheDirectory(environment = process.env, platform = process.platform): string {
  const { UDFC_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = environment;
  if (UDFC_CACHE_DIR) return resolve(UDFC_CACHE_DIR);
  if (XDG_CACHE_HOME) return resolve(XDG_CACHE_HOME, "udfc");
  if (platform === "win32")
    return join(LOCALAPPDATA || join(homedir(), "AppData", "Local"), "udfc");
  return join(homedir(), platform === "darwin" ? join("Library", "Caches") : ".cache", "udfc");
}

export function fingerprint(...parts: readonly string[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 24);
}

export function entryPath(kind: string, key: string): string {
  return join(cacheDirectory(), kind, key);
}

async function removeAbandonedDrafts(directory: string): Promise<void> {
  for (const name of (await readdir(directory)).filter((each) => each.includes(DRAFT))) {
    const path = join(directory, name);
    // Its own build may finish, and take it away, at any moment.
    const status = await stat(path).catch(() => undefined);
    if (!status || Date.now() - status.mtimeMs < ABANDONED_MILLISECONDS) continue;
    await rm(path, { recursive: true, force: true });
  }
}

async function startDraft(entry: string): Promise<string> {
  try {
    await mkdir(dirname(entry), { recursive: true });
    await removeAbandonedDrafts(dirname(entry));
    return await mkdtemp(entry + DRAFT);
  } catch (cause) {
    throw new UdfcError(unusableCache(cacheDirectory(), reasonOf(cause)));
  }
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
  const draft = await startDraft(entry);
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
