// Hash tables: the storage of maps, sets and objects whose keys are not fixed.
import { fieldType } from "../lattice.js";
import { ENTRIES, KEY, VALUE } from "../shape.js";
import type { Operand } from "../typed.js";
import { BOOLEAN } from "../types.js";
import type { Atom, Context } from "./context.js";
import { prepareChange } from "./errors.js";
import { allocate, readField, requireShape, typeWithin } from "./fields.js";
import { borrowed, compute, owned, perform } from "./rust.js";

export function newTable(context: Context): Atom {
  return allocate(context, context.shape({ kind: "table", key: "table" }, [KEY, VALUE]), new Map());
}

/** The table of an object, which from now on has one. */
export function entriesOf(context: Context, object: Atom): Atom {
  context.lattice.flag(requireShape(object), "dynamic");
  return readField(context, object, ENTRIES);
}

/** Even a key that is only looked up joins the key type, so that Rust can compare the two. */
function asKey(context: Context, table: Atom, key: Atom): Operand {
  const shape = requireShape(table);
  context.lattice.storeField(shape, KEY, key.type);
  const type = fieldType(shape, KEY);
  for (const member of type.members) {
    if (member.kind === "shape") context.lattice.flag(member.shape, "compared");
  }
  return borrowed(key, type);
}

export function tableGet(context: Context, table: Atom, key: Atom): Atom {
  const operands = [borrowed(table), asKey(context, table, key)];
  return compute(context, ".get", operands, { type: typeWithin(table, VALUE), optional: true });
}

export function tableHas(context: Context, table: Atom, key: Atom): Atom {
  return compute(context, ".has", [borrowed(table), asKey(context, table, key)], BOOLEAN);
}

export function tableSet(context: Context, table: Atom, key: Atom, value: Atom): Atom {
  prepareChange(context, table);
  const shape = requireShape(table);
  context.lattice.storeField(shape, VALUE, value.type);
  const stored = { ...asKey(context, table, key), borrowed: false };
  return perform(context, ".set", [borrowed(table), stored, owned(value, fieldType(shape, VALUE))]);
}

export function tableDelete(context: Context, table: Atom, key: Atom): Atom {
  prepareChange(context, table);
  return perform(context, ".delete", [borrowed(table), asKey(context, table, key)], BOOLEAN);
}
