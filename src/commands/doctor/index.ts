import { mkdir, mkdtemp, rmdir } from "node:fs/promises";
import { join } from "node:path";
import { loadConfiguration } from "../../config/index.js";
import { displayPath, reasonOf } from "../../diagnostics/render.js";
import { cacheDirectory } from "../../toolchain/cache.js";
import { findToolchain, versionOf, WASM_TARGET } from "../../toolchain/locate.js";
import { WASI_TARGET, wasiToolchain } from "../../toolchain/wasi.js";
import type { Finding } from "./finding.js";
import type { ServerDoctorOptions } from "./server.js";

export type { Finding };

/** Without `url` or `environment`, no server is tried. */
export type DoctorOptions = ServerDoctorOptions;

async function examine(subject: string, describe: () => Promise<string>): Promise<Finding> {
  try {
    return { subject, ok: true, detail: await describe() };
  } catch (cause) {
    return { subject, ok: false, detail: reasonOf(cause) };
  }
}

function missing(what: string): never {
  throw new Error(`${what}; run \`udfc setup\``);
}

async function describeCache(): Promise<string> {
  const directory = cacheDirectory();
  try {
    await mkdir(directory, { recursive: true });
    await rmdir(await mkdtemp(join(directory, "probe-")));
    return directory;
  } catch (cause) {
    throw new Error(`${directory}: ${reasonOf(cause)}; set UDFC_CACHE_DIR`, { cause });
  }
}

async function examineMachine(config: string | undefined): Promise<Finding[]> {
  const toolchain = await findToolchain();
  return Promise.all([
    examine("Node", async () => process.version),
    examine("Rust", async () => toolchain?.version ?? missing(`none here has ${WASM_TARGET}`)),
    examine("Cargo", async () => (await versionOf(toolchain?.cargo ?? "cargo")) ?? missing("none")),
    examine("WASI", async () =>
      toolchain && (await wasiToolchain(toolchain))
        ? WASI_TARGET
        : "not set up; if a crate needs it, run `udfc setup --wasi`",
    ),
    examine("Cache", describeCache),
    examine("Configuration", async () => {
      const { path } = await loadConfiguration(config);
      return path === undefined ? "no udfc.json, so the defaults apply" : displayPath(path);
    }),
  ]);
}

/** Reports on all that a build needs, and then on what a server can do. It installs nothing. */
export async function doctor(options: DoctorOptions = {}): Promise<Finding[]> {
  const findings = await examineMachine(options.config);
  // The functions that try a server must be built first.
  if ((options.url ?? options.environment) === undefined || findings.some(({ ok }) => !ok))
    return findings;
  const { examineServer } = await import("./server.js");
  return [...findings, ...(await examineServer(options))];
}
