// U025x: a regular expression that udfc will not compile.
import { type Diagnostic, error } from "../diagnostic.js";

export function invalidPattern(problem: string): Diagnostic {
  return error(
    "U0250",
    `this regular expression is not valid: ${problem}`,
    "put a backslash before a character that should match itself; in a string, write two",
  );
}

export function invalidFlags(flags: string): Diagnostic {
  return error(
    "U0251",
    `${JSON.stringify(flags)} are not valid flags of a regular expression`,
    "use each of d, g, i, m, s, u and y at most once",
  );
}

export function unicodeSetsFlag(): Diagnostic {
  return error(
    "U0252",
    "the `v` flag of a regular expression cannot be compiled",
    "use `u`, and write `[A--B]` as `(?!B)A` and `[A&&B]` as `(?=B)A`",
  );
}

export function patternTooDeep(what: string): Diagnostic {
  return error("U0253", `${what} cannot be compiled`, "match it in several steps");
}
