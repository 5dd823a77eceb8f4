// U04xx: Rust and the machine.
import { type Diagnostic, error, warning } from "../diagnostic.js";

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

/** How Node, Rust, LLVM and the system say that they were refused memory. */
const NO_MEMORY =
  /out of memory|cannot allocate|could not allocate|allocation (of \d+ bytes )?failed|bad_alloc|ENOMEM|failed to map segment|ERR_WORKER_INIT_FAILED/i;

function memoryRefused(detail: string): Diagnostic | undefined {
  const line = detail.split("\n").find((each) => NO_MEMORY.test(each));
  if (line === undefined) return undefined;
  return error(
    "U0408",
    `the process reached a limit on its memory: ${line.trim()}`,
    "raise the limit; Node reserves about 10 GB of address space for each Wasm module, though it " +
      "uses little, so `ulimit -v` must be far above that, or unlimited",
  );
}

export const COMPILER_BUG = "U0499";

export function bugAvoided(): Diagnostic {
  return warning(
    "U0498",
    "the Rust of this function's specialised form does not build, so it has the slower general form",
    "the answers are the same; please report this with the function's source",
  );
}

/** A failure that udfc did not foresee is its own fault, unless the machine refused it memory. */
export function compilerBug(detail: string): Diagnostic {
  const refusal = memoryRefused(detail);
  if (refusal) return refusal;
  return error(
    COMPILER_BUG,
    `udfc has a bug: ${detail}`,
    "your code is not at fault; please report this with the function's source",
  );
}
