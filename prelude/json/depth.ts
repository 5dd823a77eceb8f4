/** The limit itself is in the runtime's `json` module. */
export function throwTooDeep(): never {
  throw new RangeError("JSON is nested more than 128 levels deep");
}
