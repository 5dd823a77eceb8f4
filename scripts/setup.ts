import { DEBIAN, requireToolchain, versionOf } from "../src/toolchain/locate.js";
import { run } from "../src/toolchain/process.js";
import { buildSysroot } from "../src/toolchain/sysroot.js";

const PACKAGES = ["rustc-web", "cargo-web", "rust-web-src", "lld-22"];

await requireToolchain().catch(async () => {
  await run("apt-get", ["update"]);
  await run("apt-get", ["install", "-y", "--no-install-recommends", ...PACKAGES]);
  await buildSysroot((await versionOf(DEBIAN.rustc)) ?? "");
});
