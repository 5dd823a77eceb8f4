import { callWith, isObject } from "../../intrinsics.js";
import { type Properties, slotOf } from "../primitives.js";

function withoutBox(value: unknown): unknown {
  const primitive = slotOf(value, "$primitive");
  if (typeof primitive === "number") return +(value as number);
  if (typeof primitive === "string") return `${value}`;
  return typeof primitive === "symbol" ? value : (primitive ?? value);
}

export function standIn(holder: unknown, key: unknown, given: unknown, replacer: unknown): unknown {
  let value = given;
  if (isObject(given) || typeof given === "bigint") {
    const { toJSON } = given as unknown as Properties;
    if (typeof toJSON === "function") value = callWith(toJSON, given, [`${key}`]);
  }
  if (typeof replacer === "function") value = callWith(replacer, holder, [`${key}`, value]);
  return typeof value === "symbol" ? undefined : withoutBox(value);
}

export function nameValue(given: unknown): unknown {
  const primitive = slotOf(given, "$primitive");
  return typeof primitive === "number" || typeof primitive === "string" ? `${given}` : given;
}

export { withoutBox as gapValue };
