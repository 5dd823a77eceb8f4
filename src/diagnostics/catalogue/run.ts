// U05xx: running a compiled function locally.
import { type Diagnostic, error } from "../diagnostic.js";

export function callFailed(message: string): Diagnostic {
  return error("U0501", message);
}
