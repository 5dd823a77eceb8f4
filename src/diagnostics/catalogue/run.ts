// U05xx: running a compiled function locally.
import { type Diagnostic, error, warning } from "../diagnostic.js";

export function callFailed(message: string): Diagnostic {
  return error("U0501", message);
}

/** `path` names the value, such as `points[2].x`. */
export function badValue(path: string, problem: string): Diagnostic {
  return error("U0502", path === "" ? problem : `${path}: ${problem}`);
}

export function wrongArgumentCount(signature: string, given: number): Diagnostic {
  const count = given === 1 ? "1 argument was" : `${given} arguments were`;
  return error("U0503", `${count} given to ${signature}`);
}

export function unknownFunction(name: string, known: readonly string[]): Diagnostic {
  return error("U0504", `there is no UDF named \`${name}\``, `choose from ${known.join(", ")}`);
}

export function notAnnotated(name: string): Diagnostic {
  return error(
    "U0504",
    `\`${name}\` is exported, but it is not a UDF`,
    "put `/** @udf */` above it, or `/** @aggregate */` above an aggregate",
  );
}

export function mergeDiffers(parts: number, merged: string, single: string): Diagnostic {
  return warning(
    "U0505",
    `merging ${parts} parts gives ${merged}, but a single pass gives ${single}`,
    "a cluster splits the rows as it likes: check that `merge` agrees with `step`; " +
      "a difference in the last digits comes from adding floats in another order",
  );
}

export function noModuleToProfile(name: string): Diagnostic {
  const advice = "profile it as any Node code, with `node --cpu-prof`";
  return error("U0520", `\`${name}\` is remote, so it runs in Node and uses no fuel`, advice);
}

export function noRowsToProfile(): Diagnostic {
  return error("U0521", "there are no rows to profile");
}
