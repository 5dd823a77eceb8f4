// The runtime's hooks for keys that are objects, and for the properties that convert what they store.
import { validLength } from "../../array/elements.js";
import { toInteger } from "../../intrinsics.js";
import { toClampedByte } from "../../operations/bytes.js";
import { toBigint } from "../../operations/numeric.js";
import {
  type Key,
  ownFlags,
  putOwn,
  setQuietly,
  storeConverted,
  tryDelete,
  typedKind,
  WRITABLE,
} from "../primitives.js";
import { toObject } from "../receivers.js";
import { toKey } from "./coercion.js";

/** In the order of the runtime's `access.rs`. */
const enum Action {
  Get,
  Set,
  SetQuietly,
  Has,
}

export function withKey(
  action: Action,
  object: Record<Key, unknown>,
  given: unknown,
  value: unknown,
): unknown {
  const key = toKey(given);
  if (action === Action.Get) return object[key];
  if (action === Action.Set) return (object[key] = value);
  if (action === Action.SetQuietly) return setQuietly(object, key, value);
  return action === Action.Has ? key in object : tryDelete(toObject(object), key);
}

export function hasOwnKey(value: unknown, given: unknown): boolean {
  const key = toKey(given);
  return ownFlags(toObject(value), key) >= 0;
}

const CLAMPED = 2;
const FIRST_FLOAT = 7;
const FIRST_BIGINT = 9;

function storedIn(kind: number, value: unknown): unknown {
  if (kind >= FIRST_BIGINT) return toBigint(value);
  if (kind >= FIRST_FLOAT) return +(value as number);
  return kind === CLAMPED ? toClampedByte(value) : +(value as number) | 0;
}

/** Whether a typed array takes the key as an index, even one that it does not have. */
export function isNumeric(key: Key): boolean {
  return (
    typeof key === "number" || (typeof key === "string" && (key === "-0" || `${+key}` === key))
  );
}

/** For the length of an array, or any name of a typed array. `undefined` leaves it to the runtime. */
export function setExotic(receiver: object, key: Key, value: unknown): boolean | undefined {
  const kind = typedKind(receiver);
  if (kind < 0) {
    const length = validLength(value as number);
    return ownFlags(receiver, key) === WRITABLE && putOwn(receiver, key, length, WRITABLE);
  }
  if (!isNumeric(key)) return undefined;
  const stored = storedIn(kind, value);
  if (ownFlags(receiver, key) >= 0) storeConverted(receiver, toInteger(key), stored);
  return true;
}
