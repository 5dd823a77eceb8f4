// U01xx: source files, annotations and signatures.
import { type Diagnostic, error } from "../diagnostic.js";

export function typeError(message: string, code: number): Diagnostic {
  return error("U0101", `${message} (TS${code})`, "fix the TypeScript error");
}

export function unsupportedType(type: string, advice: string): Diagnostic {
  return error("U0102", `\`${type}\` has no database type`, advice);
}
