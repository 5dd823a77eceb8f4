// U04xx: Rust and the machine.
import { type Diagnostic, error } from "../diagnostic.js";

export function missingToolchain(): Diagnostic {
  return error("U0401", "no Rust compiler here can build Wasm", "run `udfc setup`");
}

export function toolFailed(command: string, output: string): Diagnostic {
  return error("U0402", `\`${command}\` failed:\n${output.trimEnd()}`, "run `udfc doctor`");
}

export function cannotSetUp(reason: string): Diagnostic {
  return error(
    "U0403",
    `cannot get Rust for Wasm: ${reason}`,
    "install Rust from https://rustup.rs, then run `udfc setup` again",
  );
}

export function unusableCache(path: string, reason: string): Diagnostic {
  const advice = "set UDFC_CACHE_DIR to a folder that you can write to";
  return error("U0404", `cannot write to the cache at ${path}: ${reason}`, advice);
}

export function unwritable(path: string, reason: string): Diagnostic {
  return error("U0405", `cannot write to ${path}: ${reason}`);
}

export function wouldOverwrite(path: string, what: string): Diagnostic {
  const advice = "move it away, or choose another folder with `--out`";
  return error("U0406", `${path} ${what}, so nothing was written`, advice);
}

export function systemFailure(message: string): Diagnostic {
  return error("U0407", message);
}

export function compilerBug(detail: string): Diagnostic {
  return error(
    "U0499",
    `udfc has a bug: ${detail}`,
    "your code is not at fault; please report this with the function's source",
  );
}
