// Building each workload with udfc and with its peers.
import { readdirSync, readFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import pLimit from "p-limit";
import { type AllOptions, loadTarget } from "../src/targets/registry/index.js";
import { compileModules } from "../src/compiler/modules.js";
import type { Project } from "../src/compiler/project.js";
import { required } from "../src/diagnostics/diagnostic.js";
import { packageRoot } from "../src/package-root.js";
import type { TargetName } from "../src/targets/contract/target.js";
import { cached, entryPath, fingerprint } from "../src/toolchain/cache.js";
import { requireToolchain } from "../src/toolchain/locate.js";
import { run } from "../src/toolchain/process.js";
import { WASI_TARGET, wasiToolchain } from "../src/toolchain/wasi.js";
import type { ScalarSignature } from "../src/typemap/signature.js";
import {
  canonicalConvention,
  type Convention,
  quickJsConvention,
  scyllaConvention,
} from "./conventions.js";

export interface Contestant {
  readonly convention: Convention;
  /** Nothing if it cannot express the workload. */
  build(project: Project, signature: ScalarSignature): Promise<Uint8Array | undefined>;
}

export const WORKLOADS_FOLDER = join(packageRoot, "bench", "workloads");
const PEERS = join(packageRoot, "bench", "peers");
/** Every build of a peer writes the same file. */
const oneAtATime = pLimit(1);
const { resolve } = createRequire(import.meta.url);

function udfc(name: TargetName, convention: Convention, given: AllOptions = {}): Contestant {
  // The peers carry no names either.
  const options = { ...given, errorNames: false };
  const build: Contestant["build"] = async (project, signature) => {
    const plans = (await loadTarget(name)).plan(signature, project.sourcesOf(signature), options);
    return (await compileModules(plans, { library: project.library }))[0]?.wasm;
  };
  return { convention, build };
}

/** As the README of `scylla-udf` advises: a release build for WASI with a 128 KiB stack, then wasm-opt. */
export async function buildRustPeer(
  crate: string,
  workload: string,
  edit = 0,
): Promise<Uint8Array> {
  const toolchain = required(await wasiToolchain(await requireToolchain()), "Rust for WASI");
  const work = entryPath("bench", "peers");
  const parameters = [
    "rustc",
    "--release",
    "--locked",
    "--package",
    crate,
    "--target",
    WASI_TARGET,
    "--target-dir",
    work,
  ];
  await run(
    toolchain.cargo,
    [
      ...parameters,
      "--",
      `--cfg=edit${edit}`,
      "--cfg",
      `workload="${workload}"`,
      "-Clink-arg=-zstack-size=131072",
    ],
    {
      directory: PEERS,
      environment: {
        RUSTC: toolchain.rustc,
        CARGO_ENCODED_RUSTFLAGS: toolchain.flags.join("\x1f"),
      },
    },
  );
  const built = join(work, WASI_TARGET, "release", `${crate.replace("-", "_")}.wasm`);
  const features = ["bulk-memory", "bulk-memory-opt", "sign-ext", "nontrapping-float-to-int"].map(
    (name) => `--enable-${name}`,
  );
  await run(process.execPath, [
    resolve("binaryen/bin/wasm-opt"),
    "-O3",
    ...features,
    built,
    "-o",
    `${built}.optimised`,
  ]);
  return readFileSync(`${built}.optimised`);
}

/** The peers do not change from run to run, and take minutes to build. */
async function remembered(
  files: readonly string[],
  name: string,
  build: () => Promise<Uint8Array>,
): Promise<Uint8Array> {
  const key = fingerprint(name, ...files.map((file) => readFileSync(join(PEERS, file), "utf8")));
  const entry = await cached("bench", key, async (draft) =>
    writeFile(join(draft, "peer.wasm"), await oneAtATime(build)),
  );
  return readFileSync(join(entry, "peer.wasm"));
}

/** A module for `scylla-udf` holds one workload. */
function scyllaPeer({ databaseName, span }: ScalarSignature): Promise<Uint8Array> {
  const logic = `logic/src/${relative(WORKLOADS_FOLDER, span.source.path).replace(/\.ts$/, ".rs")}`;
  const files = ["Cargo.toml", "Cargo.lock", logic, "scylla/src/lib.rs"];
  return remembered(files, databaseName, () => buildRustPeer("scylla-peer", databaseName));
}

function witPeer(): Promise<Uint8Array> {
  const logic = readdirSync(join(PEERS, "logic", "src"), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".rs"))
    .map((name) => `logic/src/${name}`);
  const files = ["Cargo.toml", "Cargo.lock", ...logic, "wit/src/lib.rs"];
  return remembered(files, "wit", () => buildRustPeer("wit-peer", "all"));
}

async function assemblyScript({ databaseName }: ScalarSignature): Promise<Uint8Array | undefined> {
  const source = readFileSync(join(PEERS, "assemblyscript.ts"), "utf8");
  if (!source.includes(`export function ${databaseName}(`)) return undefined;
  return remembered(["assemblyscript.ts"], databaseName, async () => {
    const { default: compiler } = await import("assemblyscript/asc");
    const alone = source.replace(/export (?=function (\w+))/g, (word, name: string) =>
      name === databaseName || name.startsWith("_") ? word : "",
    );
    const { binary, stderr } = await compiler.compileString(alone, {
      optimizeLevel: 3,
      shrinkLevel: 0,
      noAssert: true,
      use: ["abort="],
    });
    return required(binary ?? undefined, `AssemblyScript to compile: ${stderr.toString()}`);
  });
}

export const CONTESTANTS = {
  udfc: udfc("scylla", scyllaConvention),
  "udfc without the tally": udfc("scylla", scyllaConvention, { retire: false }),
  "scylla-udf": {
    convention: scyllaConvention,
    build: (_, signature) => scyllaPeer(signature),
  },
  "udfc for SingleStore": udfc("singlestore", canonicalConvention),
  "wit-bindgen": { convention: canonicalConvention, build: witPeer },
  AssemblyScript: {
    convention: scyllaConvention,
    build: (_, signature) => assemblyScript(signature),
  },
  QuickJS: {
    convention: quickJsConvention,
    build: async () => readFileSync(resolve("quickjs-wasi/quickjs.wasm")),
  },
} satisfies Record<string, Contestant>;

export type ContestantName = keyof typeof CONTESTANTS;
