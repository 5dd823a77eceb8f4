// U04xx: Rust and the machine.
import { type Diagnostic, error } from "../diagnostic.js";

export function missingToolchain(): Diagnostic {
  return error("U0401", "no Rust compiler here can build Wasm", "run `udfc setup`");
}

export function toolFailed(command: string, output: string): Diagnostic {
  return error("U0402", `\`${command}\` failed:\n${output.trimEnd()}`, "run `udfc doctor`");
}

export function compilerBug(detail: string): Diagnostic {
  return error(
    "U0499",
    `udfc has a bug: ${detail}`,
    "your code is not at fault; please report this with the function's source",
  );
}
