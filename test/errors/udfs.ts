// Each line that can fail ends with the number that makes it fail. The tests find the lines by that.
import type { Int, Json } from "udfc";

class Invalid extends Error {
  constructor(field: string) {
    super(`the field ${field} is invalid`);
    this.name = "Invalid";
  }
}

function ensure(test: boolean, message: string): void {
  if (!test) throw new TypeError(message); // 3, 4
}

/** @udf */
export function attempt(kind: Int, text: string): Int /* 8, 9 */ {
  if (kind === 0) throw new RangeError("size must be positive"); // 0
  if (kind === 1) throw new RangeError(`${text} is not below ${text.length}`); // 1
  if (kind === 2) throw new Invalid(text); // 2
  ensure(kind !== 3, "three is not allowed");
  ensure(kind !== 4, "four is not allowed");
  if (kind === 5) throw "plain text"; // 5
  if (kind === 6) return text.repeat(-1).length; // 6
  if (kind === 7) throw new Error(text); // 7
  if (kind === 8) return 2 ** 40;
  if (kind === 9) return text.repeat(1e7).length;
  if (kind === 10) throw new Error('it\'s "image/*", */ or $$ (größer)'); // 10
  return kind;
}

/** @udf */
export function sizeOf(_: Int, document: Json<{ size: Int }>): Int /* 11 */ {
  return document.size;
}
