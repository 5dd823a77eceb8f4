import { type Items, lengthOf } from "../../array/elements.js";
import { callWith, popElement, pushElement } from "../../intrinsics.js";
import { toString as objectToString } from "../object/prototype.js";

/** The arrays that are being joined. As in Node, one that is met inside itself adds nothing. */
const OPEN: Items[] = [];

export function join(this: Items, separator: unknown): string {
  const length = lengthOf(this);
  const between = separator === undefined ? "," : `${separator}`;
  for (let depth = 0; depth < OPEN.length; depth++) if (OPEN[depth] === this) return "";
  pushElement(OPEN, this);
  try {
    let text = "";
    for (let index = 0; index < length; index++) {
      if (index > 0) text += between;
      text += `${this[index] ?? ""}`;
    }
    return text;
  } finally {
    popElement(OPEN);
  }
}

export function toString(this: unknown[]): unknown {
  const { join } = this;
  return typeof join === "function" ? callWith(join, this, []) : objectToString.call(this);
}
