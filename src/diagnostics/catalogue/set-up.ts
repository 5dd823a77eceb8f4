// U021x: what a program's top level could not do while it was run for the build.
import { type Diagnostic, error, warning } from "../diagnostic.js";

export const LONGEST_SET_UP_SECONDS = 20;
export const MOST_SET_UP_MEGABYTES = 512;

const WHEN = "the top level of each module runs once, when the function is built";

export function setUpLimit(limit: "time" | "memory"): Diagnostic {
  const problem =
    limit === "time"
      ? `did not end within ${LONGEST_SET_UP_SECONDS} s`
      : `needed more than ${MOST_SET_UP_MEGABYTES} MiB of memory`;
  return error("U0210", `set-up ${problem}, and was stopped in this statement`, WHEN);
}

export function setUpThrew(name: string, message: string): Diagnostic {
  return error("U0211", `set-up threw ${name}: ${message}`, WHEN);
}

export function cannotKeep(what: string): Diagnostic {
  return error(
    "U0212",
    `${what} cannot be kept from set-up`,
    "keep plain data, or make the value inside the function",
  );
}

export function branchesFail(count: number, packages: readonly string[]): Diagnostic {
  const places = count === 1 ? "1 place" : `${count} places`;
  return warning(
    "U0213",
    `${places} in ${packages.join(", ")} cannot run in a database, and a row that gets there fails`,
    "most such branches are never taken; try real rows with `udfc run`",
  );
}
