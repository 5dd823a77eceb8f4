import { Map } from "../collections/map.js";
import { Set } from "../collections/set.js";
import {
  entriesOf,
  failUnsupported,
  propertiesOf,
  isArray,
  isObject,
  isTypedArray,
  mayHaveHoles,
  pushElement,
  refuse,
  resizeArray,
  tableSet,
  hasElement,
  presentElement,
} from "../intrinsics.js";
import { eachEntry } from "../operations/entries.js";
import { isBuffer } from "../typed-array/buffer.js";
import { DataView } from "../typed-array/data-view.js";
import { toString } from "./prototype.js";

/** Each object that was met, with its copy, so that the copy has the same cycles and sharing. */
type Copies = Map;

function remember<Copy>(copies: Copies, original: unknown, copy: Copy): Copy {
  copies.set(original, copy);
  return copy;
}

function cloneArray(items: unknown[], copies: Copies): unknown[] {
  const copy = remember<unknown[]>(copies, items, []);
  for (let index = 0; index < items.length; index++) {
    if (mayHaveHoles(items) && !hasElement(items, index)) resizeArray(copy, index + 1);
    else pushElement(copy, clone(presentElement(items, index), copies));
  }
  eachEntry(propertiesOf(items), () => failUnsupported("cloning an array with named properties"));
  return copy;
}

function cloneBinary(value: unknown, copies: Copies): unknown {
  if (isBuffer(value)) return (value as unknown as ArrayBuffer).slice(0);
  const { buffer, byteOffset, byteLength } = value as ArrayBufferView;
  const copied = clone(buffer, copies);
  if (!isBuffer(copied)) throw new TypeError("expected an ArrayBuffer");
  if (!isTypedArray(value)) return new DataView(copied, byteOffset, byteLength);
  const Kind = value.constructor as new (...range: unknown[]) => unknown;
  return new Kind(copied, byteOffset, value.length);
}

function clone(value: unknown, copies: Copies): unknown {
  if (!isObject(value)) return value;
  if (copies.has(value)) return copies.get(value);
  if (isArray(value)) return cloneArray(value, copies);
  if (isBuffer(value) || isTypedArray(value) || value instanceof DataView)
    return remember(copies, value, cloneBinary(value, copies));
  if (value instanceof Date) return remember(copies, value, new Date(value.getTime()));
  if (value instanceof Map) {
    const copy = remember(copies, value, new Map());
    value.forEach((item, key) => copy.set(clone(key, copies), clone(item, copies)));
    return copy;
  }
  if (value instanceof Set) {
    const copy = remember(copies, value, new Set());
    value.forEach((item) => copy.add(clone(item, copies)));
    return copy;
  }
  if (toString.call(value) !== "[object Object]")
    return failUnsupported("`structuredClone` of this kind of object");
  const copy = remember(copies, value, {});
  eachEntry(value, (key, item) => tableSet(entriesOf(copy), key, clone(item, copies)));
  return copy;
}

export function structuredClone(value: unknown, options?: unknown): unknown {
  if (options !== undefined) refuse("structuredClone(value, options)", "leave out `transfer`");
  return clone(value, new Map());
}
