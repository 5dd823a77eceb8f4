// Python peers, which the tests install themselves.
import { join } from "node:path";
import { cached, fingerprint } from "../../src/toolchain/cache.js";
import { run } from "../../src/toolchain/process.js";

const WINDOWS = process.platform === "win32";
const SYSTEM_PYTHON = WINDOWS ? "python" : "python3";
const INTERPRETER = WINDOWS ? join("Scripts", "python.exe") : join("bin", "python");

/** The programs that write users' data files. */
export const DATA_TOOLS = [
  ...["pyarrow==26.0.1", "pandas==3.1.2", "numpy==2.4.6", "openpyxl==3.1.5"],
  ...["fastavro==1.14.0", "cramjam"],
];

/**
 * The interpreter of a cached virtual environment that has these PyPI packages, such as
 * `["wasmtime==24.0.0"]`. The folder is moved once it is whole, so run tools with `-m`.
 */
export async function pythonWith(packages: readonly string[]): Promise<string> {
  const version = await run(SYSTEM_PYTHON, ["--version"]);
  const environment = await cached("python", fingerprint(version, ...packages), async (draft) => {
    await run(SYSTEM_PYTHON, ["-m", "venv", draft]);
    const install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check"];
    await run(join(draft, INTERPRETER), [...install, ...packages]);
  });
  return join(environment, INTERPRETER);
}
