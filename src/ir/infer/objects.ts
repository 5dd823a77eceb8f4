// Making objects and closures.
import { hasFlag, type ShapeOrigin } from "../shape.js";
import { type ClassDefinition, type FunctionDefinition, isHidden } from "../source.js";
import { isNullish, isPoisoned, onlyMember } from "../types.js";
import { additionsOf, exposeKeys } from "./additions.js";
import { defineProperty } from "./assignments.js";
import { toText } from "./coercions.js";
import { type Atom, type Context, literalAtom, POISON_ATOM, UNDEFINED_ATOM } from "./context.js";
import { allocate, readField, shapeOf } from "./fields.js";
import { captureName } from "./instances.js";
import { knownName } from "./properties.js";
import { entriesOf, tableSet } from "./tables.js";
import { heldBy } from "./variables.js";

/** An entry without a key spreads its value. */
export interface Entry {
  readonly key?: Atom;
  readonly value: Atom;
}

/** JavaScript lists integer keys first, so a real object gives the order. */
export function inPropertyOrder(names: Iterable<string>): string[] {
  return Object.keys(Object.fromEntries([...names].map((name) => [name, true])));
}

/** The visible fields of an object, unless its keys are not fixed. */
export function fixedNames(context: Context, object: Atom): string[] | undefined {
  exposeKeys(context, onlyMember(object.type));
  const shape = shapeOf(object);
  if (shape?.kind !== "object" || hasFlag(shape, "dynamic")) return undefined;
  return [...shape.fields.keys()].filter((name) => !isHidden(name));
}

function fixedFields(context: Context, entries: readonly Entry[]): Map<string, Atom> | undefined {
  const isFixed = ({ key, value }: Entry): boolean =>
    key
      ? knownName(key) !== undefined
      : fixedNames(context, value) !== undefined || value.type.members.every(isNullish);
  if (!entries.every(isFixed)) return undefined;
  const fields = new Map<string, Atom>();
  for (const { key, value } of entries) {
    if (key) fields.set(knownName(key) ?? "", value);
    else
      for (const name of fixedNames(context, value) ?? [])
        fields.set(name, readField(context, value, name));
  }
  return fields;
}

export function objectOrigin(names: readonly string[]): ShapeOrigin {
  return { kind: "object", key: `object ${JSON.stringify(names)}` };
}

export function instanceOrigin(context: Context, definition: ClassDefinition): ShapeOrigin {
  return {
    kind: "object",
    key: `class ${context.analysis.identityOf(definition)}`,
    class: definition,
    late: true,
  };
}

export function newObject(context: Context, entries: readonly Entry[]): Atom {
  const fields = fixedFields(context, entries);
  const names = inPropertyOrder(fields?.keys() ?? []);
  const shape = context.shape(objectOrigin(names), names);
  if (fields && !hasFlag(shape, "dynamic")) return allocate(context, shape, fields);
  context.lattice.flag(shape, "dynamic");
  const hidden = new Map([...(fields ?? [])].filter(([name]) => isHidden(name)));
  const object = allocate(context, shape, hidden);
  const visible = fields && [...fields].filter(([name]) => !isHidden(name));
  const remaining = visible?.map(([name, value]) => ({ key: literalAtom(name), value })) ?? entries;
  for (const { key, value } of remaining) {
    const name = key && knownName(key);
    if (name !== undefined) defineProperty(context, object, name, value);
    else if (key) tableSet(context, entriesOf(context, object), toText(context, key), value);
    else context.helper("copyEntries", entriesOf(context, object), value);
  }
  return object;
}

export function newInstance(context: Context, definition: ClassDefinition): Atom {
  const origin = instanceOrigin(context, definition);
  const shape = context.shape(origin, inPropertyOrder(definition.fields));
  return allocate(
    context,
    shape,
    new Map(additionsOf(shape).map((name) => [name, UNDEFINED_ATOM])),
  );
}

export function newClosure(context: Context, definition: FunctionDefinition): Atom {
  const { captures } = definition.code();
  const fields = new Map(
    captures.map((variable, index) => [captureName(variable, index), heldBy(context, variable)]),
  );
  if ([...fields.values()].some((value) => isPoisoned(value.type))) return POISON_ATOM;
  const key = `function ${context.analysis.identityOf(definition)}`;
  return allocate(
    context,
    context.shape({ kind: "object", key, function: definition }, [...fields.keys()]),
    fields,
  );
}
