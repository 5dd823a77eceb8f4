import { toObject } from "../receivers.js";

export function $construct(value: unknown): object {
  return toObject(!!value);
}
