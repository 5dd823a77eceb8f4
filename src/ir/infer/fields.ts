// Making heap values, and the fields that their shapes have.
import { required } from "../../diagnostics/diagnostic.js";
import { fieldType, type HeapShape, shapeType } from "../lattice.js";
import { hasFlag, rootOf, type ShapeOrigin, VALUE } from "../shape.js";
import { onlyMember, type Type, UNDEFINED, withSharing } from "../types.js";
import type { Atom, Context } from "./context.js";

export function shapeOf(value: Atom): HeapShape | undefined {
  const member = onlyMember(value.type);
  return member?.kind === "shape" ? rootOf(member.shape) : undefined;
}

export function requireShape(value: Atom): HeapShape {
  return required(shapeOf(value), "a value of one shape");
}

/** What is read from module state is module state too. */
export function typeWithin(object: Atom, name: string): Type {
  return withSharing(fieldType(requireShape(object), name), object.type.shared);
}

export function readField(context: Context, object: Atom, name: string): Atom {
  const shape = requireShape(object);
  return context.emit({ kind: "field", shape, name, object, type: typeWithin(object, name) }, name);
}

export function writeField(
  context: Context,
  object: Atom,
  name: string,
  value: Atom,
  journalled: boolean,
): void {
  const shape = requireShape(object);
  context.lattice.storeField(shape, name, value.type);
  context.push({ kind: "setField", shape, name, object, value, journalled, type: UNDEFINED });
}

export function allocate(
  context: Context,
  shape: HeapShape,
  fields: ReadonlyMap<string, Atom>,
): Atom {
  for (const [name, value] of fields) context.lattice.storeField(shape, name, value.type);
  const contents = { names: [...fields.keys()], values: [...fields.values()] };
  return context.emit({ kind: "allocate", shape, ...contents, type: shapeType(shape) }, shape.kind);
}

/** Longer literals are tables of data, whose elements gain nothing from types of their own. */
export const LONGEST_TUPLE = 12;

export function newArray(context: Context, elements: readonly Atom[], purpose = ""): Atom {
  const names = elements.map((_, index) => String(index));
  const origin: ShapeOrigin = { kind: "array", key: "array", length: elements.length };
  const shape = context.shape(origin, names, purpose);
  if (elements.length > LONGEST_TUPLE) context.lattice.flag(shape, "dynamic");
  if (hasFlag(shape, "dynamic")) {
    const joined = context.lattice.joinAll(elements.map((element) => element.type));
    context.lattice.storeField(shape, VALUE, joined);
  } else {
    elements.forEach((element, index) =>
      context.lattice.storeField(shape, String(index), element.type),
    );
  }
  return context.emit(
    { kind: "allocate", shape, names, values: elements, type: shapeType(shape) },
    "array",
  );
}
