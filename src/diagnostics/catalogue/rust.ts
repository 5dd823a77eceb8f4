// U09xx: bodies written in Rust.
import { type Diagnostic, error } from "../diagnostic.js";

export function rustSignatureMismatch(expected: string, complaint: string): Diagnostic {
  return {
    ...error(
      "U0901",
      "the Rust function does not fit this declaration",
      `write ${expected}; the result may be in a \`Result\``,
    ),
    notes: [{ message: `rustc says: ${complaint}` }],
  };
}

export function rustFailed(output: string): Diagnostic {
  return error("U0902", `the Rust of this function does not build:\n${output.trimEnd()}`);
}

export function forbiddenImports(names: readonly string[]): Diagnostic {
  return error(
    "U0903",
    `the Rust of this function imports ${names.map((name) => `\`${name}\``).join(", ")}, which no database provides`,
    "a module can import WASI alone; turn off the crate or feature that needs more",
  );
}

export const WASI_HINT = "if the crate needs WASI, run `udfc setup --wasi` and build again";

export function missingWasi(): Diagnostic {
  return error(
    "U0904",
    "this crate needs WASI, and no Rust compiler here can build for it",
    "run `udfc setup --wasi`",
  );
}

export function notRustLibrary(path: string): Diagnostic {
  return error(
    "U0905",
    `${path} is not a \`.rs\` file, or a crate with a library`,
    "name one after `@rust`, relative to this file",
  );
}

export function setUpFailed(reason: string): Diagnostic {
  return error(
    "U0906",
    `the crate's set-up function failed at build time: ${reason}`,
    "`set-up` under `[package.metadata.udfc]` names a `pub fn` without parameters",
  );
}

export function badCrateSetting(manifest: string, problem: string): Diagnostic {
  return error(
    "U0907",
    `\`[package.metadata.udfc]\` in ${manifest} is not valid: ${problem}`,
    'it takes `set-up = "name"`, `optimise = "size"` or `"speed"`, and `wasi = true`',
  );
}
