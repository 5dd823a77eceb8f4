import { isLogging, mayBeCaught } from "../intrinsics.js";

/**
 * Whether a `catch` or `udfc run` could see the message of an error thrown here. A server sees only
 * a trap, so elsewhere a message leaves out its number, and the module the code to print one.
 */
export function isMessageRead(): boolean {
  return mayBeCaught() || isLogging();
}
