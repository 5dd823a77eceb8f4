import { error, UdfcError } from "../../diagnostics/diagnostic.js";

const LONGEST_QUOTE = 60;

/** The row that holds the value gives the error its code and place. */
export function refuseValue(reason: string, help?: string): never {
  throw new UdfcError(error("", reason, help));
}

export function quoted(text: string): string {
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text}"`;
}
