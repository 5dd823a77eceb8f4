/** Gives a value in its canonical form, or throws `Mismatch`. */
export type Check = (value: unknown) => unknown;

/** A value contradicts its declared type. The message never holds the value. */
export class Mismatch extends TypeError {}

export function mismatch(place: string, expected: string): never {
  throw new Mismatch(`${place} is not ${expected}`);
}
