/** Whether the compiler's own stack ran out, as deeply nested source makes it. */
export function overflowed(cause: unknown): boolean {
  return cause instanceof RangeError && cause.message.includes("call stack");
}
