// Getting a Rust that builds Wasm: one that is installed, else through rustup, else from Debian.
import { existsSync } from "node:fs";
import { cannotSetUp } from "../diagnostics/catalogue/toolchain.js";
import { UdfcError } from "../diagnostics/diagnostic.js";
import { DEBIAN, findToolchain, type Toolchain, versionOf, WASM_TARGET } from "./locate.js";
import { attempt, run } from "./process.js";
import { buildSysroot } from "./sysroot.js";
import { WASI_TARGET, wasiToolchain } from "./wasi.js";

type Report = (message: string) => void;

const DEBIAN_PACKAGES = ["rustc-web", "cargo-web", "rust-web-src", "lld-22"];

function indented(report: Report): Report {
  return (line) => report(`  ${line.trim()}`);
}

async function addWithRustup(target: string, report: Report): Promise<boolean> {
  if (!(await versionOf("rustup"))) return false;
  report(`Adding the ${target} target with rustup`);
  const onLine = indented(report);
  return (await attempt("rustup", ["target", "add", target], { onLine })).succeeded;
}

async function isInstalled(name: string): Promise<boolean> {
  const { stdout } = await attempt("dpkg-query", ["--show", "--showformat=${Status}", name]);
  return stdout.endsWith(" installed");
}

async function installPackages(wanted: readonly string[], report: Report): Promise<void> {
  const present = await Promise.all(wanted.map(isInstalled));
  const missing = wanted.filter((_, index) => !present[index]);
  if (missing.length === 0) return;
  const isRoot = process.getuid?.() === 0;
  report(`Installing ${missing.join(", ")} with ${isRoot ? "" : "sudo "}apt-get`);
  const options = { environment: { DEBIAN_FRONTEND: "noninteractive" }, onLine: indented(report) };
  const apt = (...parameters: string[]): Promise<string> =>
    isRoot ? run("apt-get", parameters, options) : run("sudo", ["apt-get", ...parameters], options);
  await apt("update");
  await apt("install", "--yes", "--no-install-recommends", ...missing);
}

async function buildOnDebian(target: string, report: Report): Promise<void> {
  if (!existsSync("/etc/debian_version") || !(await versionOf("apt-get"))) {
    throw new UdfcError(cannotSetUp(`rustup did not add ${target}, and there is no apt-get`));
  }
  const libraries = target === WASI_TARGET ? ["wasi-libc"] : [];
  await installPackages([...DEBIAN_PACKAGES, ...libraries], report);
  const version = await versionOf(DEBIAN.rustc);
  if (!version) throw new UdfcError(cannotSetUp(`${DEBIAN.rustc} does not run`));
  report(`Building Rust's standard library for ${target}, which takes about a minute`);
  await buildSysroot(version, target, indented(report));
}

export async function setUpToolchain(report: Report): Promise<Toolchain> {
  let toolchain = await findToolchain();
  if (!toolchain && (await addWithRustup(WASM_TARGET, report))) toolchain = await findToolchain();
  if (toolchain) return toolchain;
  await buildOnDebian(WASM_TARGET, report);
  toolchain = await findToolchain();
  if (!toolchain) throw new UdfcError(cannotSetUp("the installed Rust cannot link Wasm"));
  return toolchain;
}

/** Adds WASI to a toolchain, by the route that the toolchain came from. */
export async function setUpWasi(toolchain: Toolchain, report: Report): Promise<void> {
  if (await wasiToolchain(toolchain)) return;
  if (toolchain.rustc === DEBIAN.rustc) await buildOnDebian(WASI_TARGET, report);
  else await addWithRustup(WASI_TARGET, report);
  if (await wasiToolchain(toolchain)) return;
  throw new UdfcError(cannotSetUp(`${WASI_TARGET} could not be added to ${toolchain.version}`));
}
