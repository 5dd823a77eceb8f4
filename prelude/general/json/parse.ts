import { callWith, isArray, isObject } from "../../intrinsics.js";
import { defineOwn } from "../object/descriptors.js";
import { listedKeys, type Properties, tryDelete } from "../primitives.js";

/** The reviver may have made the property one that cannot change, which is no error. */
function reviveProperty(holder: Properties, key: string, reviver: unknown): void {
  const value = revive(holder, key, holder[key], reviver);
  const attributes = { writable: true, enumerable: true, configurable: true };
  if (value === undefined) tryDelete(holder, key);
  else defineOwn(holder, key, { ...attributes, value, hasValue: true });
}

export function revive(holder: unknown, key: string, value: unknown, reviver: unknown): unknown {
  const inner = value as Properties;
  if (isArray(value)) {
    const { length } = value;
    for (let index = 0; index < length; index++) reviveProperty(inner, `${index}`, reviver);
  } else if (isObject(value)) {
    for (const name of listedKeys(value)) reviveProperty(inner, name, reviver);
  }
  return callWith(reviver, holder, [key, value]);
}
