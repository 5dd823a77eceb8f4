// Lists, sets, maps and vectors, as a body sees them.
import {
  array,
  bind,
  call,
  choose,
  construct,
  forEach,
  get,
  invoke,
  object,
  operate,
} from "../../ir/build.js";
import type { TypedArrayName } from "../../ir/native.js";
import type { Expression } from "../../ir/source.js";
import type { BoundaryType, VectorElement, ScalarName } from "../boundary.js";
import {
  allOf,
  anyOf,
  builtIn,
  callHelper,
  checkArray,
  checkInstance,
  isEqual,
  isInstance,
  mismatch,
  type Prelude,
} from "./checks.js";

export type CollectionType = Extract<BoundaryType, { kind: "list" | "set" | "map" }>;
export type VectorType = Extract<BoundaryType, { kind: "vector" }>;

export const VECTOR_ELEMENTS: Readonly<
  Record<VectorElement, { readonly array: TypedArrayName; readonly bytes: number }>
> = {
  I8: { array: "Int8Array", bytes: 1 },
  I16: { array: "Int16Array", bytes: 2 },
  I32: { array: "Int32Array", bytes: 4 },
  I64: { array: "BigInt64Array", bytes: 8 },
  F32: { array: "Float32Array", bytes: 4 },
  F64: { array: "Float64Array", bytes: 8 },
};

export function checkVector(
  prelude: Prelude,
  { element, length }: VectorType,
  value: Expression,
  place: string,
): Expression {
  const { array: name } = VECTOR_ELEMENTS[element];
  return bind("vector", value, (given) => {
    const fits = allOf(isInstance(prelude, given, name), isEqual(get(given, "length"), length));
    return choose(fits, given, mismatch(place, `a vector of ${length} elements in a ${name}`));
  });
}

export function newCollection(prelude: Prelude, type: CollectionType): Expression {
  if (type.kind === "map") return type.asObject ? object([]) : construct(builtIn(prelude, "Map"));
  return type.kind === "set" ? construct(builtIn(prelude, "Set")) : array();
}

/** `parts` is an element, or a key and its value. */
export function addToCollection(
  prelude: Prelude,
  type: CollectionType,
  collection: Expression,
  ...parts: Expression[]
): Expression {
  if (type.kind === "list") return operate("pushElement", collection, ...parts);
  if (type.kind === "map" && type.asObject)
    return callHelper(prelude, "defineEntry", collection, ...parts);
  return invoke(collection, type.kind === "set" ? "add" : "set", ...parts);
}

/** What a collection holds. */
export interface Contents {
  readonly count: Expression;
  /** Visits each element, or each key with its value. */
  each(visit: (...parts: Expression[]) => Expression): Expression;
}

function checkRecord(prelude: Prelude, value: Expression, place: string): Expression {
  const isBuiltIn = anyOf(...["Map", "Set"].map((name) => isInstance(prelude, value, name)));
  const isRecord = allOf(operate("isPlainObject", value), operate("!", isBuiltIn));
  return choose(isRecord, value, mismatch(place, "a plain object"));
}

/** Checks the kind of a collection that a body gave. Its items need their own checks. */
export function withContents(
  prelude: Prelude,
  type: CollectionType,
  value: Expression,
  place: string,
  use: (contents: Contents) => Expression,
): Expression {
  const over = (
    source: Expression,
    size: string,
    partsOf: (item: Expression) => Expression[],
  ): Expression =>
    bind("items", source, (items) =>
      use({
        count: get(items, size),
        each: (visit) => forEach(items, (item) => visit(...partsOf(item))),
      }),
    );
  return bind("collection", value, (given) => {
    if (type.kind === "list") return over(checkArray(given, place), "length", (item) => [item]);
    if (type.kind !== "map")
      return over(checkInstance(prelude, given, "Set", place), "size", (item) => [item]);
    if (!type.asObject) {
      const map = checkInstance(prelude, given, "Map", place);
      return over(map, "size", (entry) => [get(entry, 0), get(entry, 1)]);
    }
    return bind("record", checkRecord(prelude, given, place), (record) => {
      const keys = call(prelude.library.helper("enumerableKeys"), record);
      return over(keys, "length", (key) => [key, callHelper(prelude, "ownProperty", record, key)]);
    });
  });
}

/** The element of a list, if that is a scalar and never NULL. */
export function scalarElementOf(type: CollectionType): ScalarName | undefined {
  return type.kind === "list" && type.element.kind === "scalar" ? type.element.name : undefined;
}
