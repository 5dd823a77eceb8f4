// The errors of `Buffer`'s arguments. They have Node's classes and codes, and shorter messages.

export function wrongType(name: string, wanted: string): never {
  const error = new TypeError(`The "${name}" argument must be ${wanted}`);
  throw Object.assign(error, { code: "ERR_INVALID_ARG_TYPE" });
}

export function outOfRange(name: string, code = "ERR_OUT_OF_RANGE"): never {
  throw Object.assign(new RangeError(`The value of "${name}" is out of range`), { code });
}

export const LONGEST = 2 ** 32;

export function checkedInteger(value: unknown, name: string, most = LONGEST, least = 0): number {
  if (typeof value !== "number") return wrongType(name, "of type number");
  return Number.isInteger(value) && value >= least && value <= most ? value : outOfRange(name);
}

export function checkedBytes(value: unknown, name: string): Uint8Array {
  return value instanceof Uint8Array ? value : wrongType(name, "a Buffer or Uint8Array");
}
