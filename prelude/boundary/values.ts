// Small steps of glue that are clearer as TypeScript than as IR.
import { TypeError } from "../errors.js";
import { entriesOf, hasOwn, isKnown, isPlainObject, tableGet, tableSet } from "../intrinsics.js";

/** A property as `JSON.stringify` sees it, which is never an inherited one. */
export function ownProperty(object: Record<string, unknown>, key: string): unknown {
  if (!hasOwn(object, key)) return undefined;
  return isKnown(key) || !isPlainObject(object) ? object[key] : tableGet(entriesOf(object), key);
}

/** Unlike an assignment, this treats `__proto__` as any other key. */
export function defineEntry(object: object, key: string, value: unknown): void {
  tableSet(entriesOf(object), key, value);
}

/** `mismatch` is the rest of a path, and what was expected there. */
export function requireMatch(mismatch: string | undefined, introduction: string): void {
  if (mismatch !== undefined) throw new TypeError(introduction + mismatch);
}
