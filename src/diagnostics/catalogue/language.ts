// U02xx: a function body that udfc will not compile.
import { type Diagnostic, error, warning } from "../diagnostic.js";

const REMOTE_ADVICE = "add `@remote` to run it in Node as a SingleStore external function";

export function unsupportedSyntax(construct: string, advice: string): Diagnostic {
  return error("U0201", `${construct} cannot be compiled`, advice);
}

export function unsupportedBuiltIn(name: string, advice?: string): Diagnostic {
  const fallback = `docs/built-ins.md lists what is available; or ${REMOTE_ADVICE}`;
  return error("U0202", `\`${name}\` is not available in the database`, advice ?? fallback);
}

export function asynchronousCode(): Diagnostic {
  return error("U0203", "a function in the database cannot wait for a promise", REMOTE_ADVICE);
}

export function inputOrOutput(name: string): Diagnostic {
  const message = `\`${name}\` reaches outside the function, which a database does not allow`;
  return error("U0204", message, `pass the data in as an argument, or ${REMOTE_ADVICE}`);
}

export function changesModuleState(what: string): Diagnostic {
  return error(
    "U0205",
    `this changes ${what}, and a database makes and drops instances at will`,
    "create the value inside the function, or change a copy of it",
  );
}

export function unresolvedImport(specifier: string): Diagnostic {
  return error(
    "U0207",
    `there is no JavaScript or TypeScript source for ${JSON.stringify(specifier)}`,
    `install the package, or ${REMOTE_ADVICE}`,
  );
}

export function missingExport(name: string, specifier: string): Diagnostic {
  return error(
    "U0208",
    `${JSON.stringify(specifier)} has no export named \`${name}\``,
    "check the name",
  );
}

export function tooComplex(limit: string): Diagnostic {
  return error(
    "U0209",
    `this function is past the compiler's limit of ${limit}`,
    "split it into smaller functions",
  );
}

export const GENERAL_FORM = "U0214";

/** A note, for those who ask why a function is slow. */
export function needsGeneralForm(what: string): Diagnostic {
  return warning(GENERAL_FORM, `${what} needs the general form, in which every value is boxed`);
}
