// The elements of arrays, typed arrays and strings.
import { fieldType } from "../lattice.js";
import { TYPED_ARRAYS, type TypedArrayName } from "../native.js";
import { hasFlag, PROPERTIES, rootOf, VALUE } from "../shape.js";
import type { Operand } from "../typed.js";
import {
  BIGINT,
  BOOLEAN,
  FLOAT,
  isCharacterMember,
  knownValue,
  type Member,
  POINT,
  type Type,
  UNDEFINED,
  UNIT,
} from "../types.js";
import { isBelow } from "./bounds.js";
import { rangeOf, toBits, toNumber } from "./coercions.js";
import { type Atom, type Context, literalAtom, UNDEFINED_ATOM } from "./context.js";
import { breakTo } from "./control.js";
import { conditional, split } from "./dispatch.js";
import { failUnsupported, noteMutation, prepareChange } from "./errors.js";
import { readField, requireShape, shapeOf, typeWithin, writeField } from "./fields.js";
import { outcomeOf } from "./natives.js";
import { borrowed, compute, integer, owned, perform, text } from "./rust.js";
import { isMissing } from "./speculation.js";

const LENGTH = outcomeOf("Length");
const LARGEST_INDEX = 2 ** 32 - 2;

/** The array as an operand of the runtime's `Array`, which a tuple then has to become. */
export function asVector(context: Context, array: Atom): Operand {
  context.lattice.flag(requireShape(array), "dynamic");
  return borrowed(array);
}

/** The value as an element of the array, whose type it joins. */
export function asElement(context: Context, array: Atom, value: Atom): Operand {
  const shape = requireShape(array);
  context.lattice.flag(shape, "dynamic");
  context.lattice.storeField(shape, VALUE, value.type);
  return owned(value, fieldType(shape, VALUE));
}

export function changeVector(context: Context, array: Atom): Operand {
  const vector = asVector(context, array);
  prepareChange(context, array);
  return vector;
}

export function shrinkVector(context: Context, array: Atom): Operand {
  context.lattice.flag(requireShape(array), "shrinks");
  return changeVector(context, array);
}

/** The object that holds an array's named properties, or `undefined`. */
export function propertiesOf(context: Context, value: Atom): Atom {
  const shape = shapeOf(value);
  if (shape?.kind === "array") context.lattice.flag(shape, "inspected");
  if (!shape?.fields.has(PROPERTIES)) return UNDEFINED_ATOM;
  return compute(context, ".properties", [borrowed(value)], typeWithin(value, PROPERTIES));
}

export function attachProperties(context: Context, array: Atom, properties: Atom): Atom {
  const shape = requireShape(array);
  const vector = changeVector(context, array);
  context.lattice.storeField(shape, PROPERTIES, context.lattice.join(properties.type, UNDEFINED));
  const stored = owned(properties, fieldType(shape, PROPERTIES));
  return perform(context, ".set_properties", [vector, stored]);
}

export function lengthOf(context: Context, value: Atom, member: Member): Atom {
  if (member.kind === "string") {
    if (member.unit) return literalAtom(1);
    if (member.point)
      return compute(context, "string::point_length", [owned(value, POINT)], LENGTH);
    if (member.value !== undefined) return literalAtom(member.value.length);
    return compute(context, "string::length", [text(value)], LENGTH);
  }
  if (member.kind === "shape" && !hasFlag(member.shape, "dynamic"))
    return literalAtom(member.shape.length);
  return compute(context, ".length", [borrowed(value)], LENGTH);
}

/** The name of the tuple's field, if the array is a tuple and the index is known. */
function tupleField(array: Atom, index: Atom): string | undefined {
  const known = knownValue(index.type);
  return known && !hasFlag(requireShape(array), "dynamic") ? String(known.value) : undefined;
}

function typedElement(name: TypedArrayName): Type {
  return outcomeOf(TYPED_ARRAYS[name].element).type;
}

function isKnownAscii(member: Member): boolean {
  return (
    member.kind === "string" && member.value !== undefined && /^\p{ASCII}*$/u.test(member.value)
  );
}

function leastLengthOf(member: Member): number {
  if (member.kind === "string") return member.value?.length ?? 0;
  if (member.kind === "typedArray") return member.leastLength ?? 0;
  return member.kind === "shape" ? rootOf(member.shape).leastLength : 0;
}

/** Whether the index was found to be below the length, which nothing makes shorter. */
function isSurelyInside(value: Atom, member: Member, index: Atom): boolean {
  const range = rangeOf(index);
  if (!range || range.low < 0) return false;
  if (member.kind === "shape" && hasFlag(member.shape, "shrinks")) return false;
  return range.high < leastLengthOf(member) || isBelow(index.relations, value.relations);
}

function unitOfCharacter(context: Context, character: Atom, index: Atom, inside: boolean): Atom {
  const operands = [owned(character, POINT), integer(index)];
  return inside || knownValue(index.type)?.value === 0
    ? compute(context, "string::unit_inside_point", operands, UNIT)
    : compute(context, "string::unit_of_point", operands, { type: UNIT, optional: true });
}

/** With `inside`, the index is known to be below the length. */
export function readElement(
  context: Context,
  value: Atom,
  member: Member,
  index: Atom,
  inside = isSurelyInside(value, member, index),
): Atom {
  if (member.kind === "string") {
    const position = knownValue(index.type)?.value;
    if (member.value !== undefined && typeof position === "number")
      return literalAtom(member.value[position]);
    if (member.unit && (inside || position === 0)) return value;
    if (isCharacterMember(member)) return unitOfCharacter(context, value, index, inside);
    if (!inside && position === 0)
      return compute(context, "string::first_unit", [text(value)], { type: UNIT, optional: true });
    if (inside && isKnownAscii(member))
      return compute(context, ".byte_at", [text(value), integer(index, "usize")], {
        type: UNIT,
        cast: true,
      });
    if (isKnownAscii(member))
      return compute(context, "string::ascii_unit_at", [text(value), integer(index)], {
        type: UNIT,
        optional: true,
      });
    const name = inside ? "string::unit_inside" : "string::unit_at";
    return compute(context, name, [text(value), integer(index)], { type: UNIT, optional: !inside });
  }
  const read = (array: Operand, type: Type, present: boolean): Atom =>
    compute(context, present ? ".at" : ".get", [array, integer(index)], {
      type,
      optional: !present,
    });
  if (member.kind === "typedArray") return read(borrowed(value), typedElement(member.name), inside);
  const field = tupleField(value, index);
  if (field !== undefined)
    return requireShape(value).fields.has(field)
      ? readField(context, value, field)
      : UNDEFINED_ATOM;
  const array = asVector(context, value);
  return read(array, typeWithin(value, VALUE), inside && !hasFlag(requireShape(value), "sparse"));
}

/** As `readElement`, but the quick copy of a loop leaves instead of going on without the element. */
export function readComputedElement(
  context: Context,
  value: Atom,
  member: Member,
  index: Atom,
): Atom {
  const { speculation } = context;
  if (member.kind === "shape") context.lattice.flag(member.shape, "indexed");
  const element =
    speculation?.mayLeave &&
    member.kind === "string" &&
    !isCharacterMember(member) &&
    !isKnownAscii(member)
      ? compute(context, "string::quick_unit_at", [text(value), integer(index)], {
          type: UNIT,
          optional: true,
        })
      : readElement(context, value, member, index);
  if (!element.type.members.some(isMissing) || !speculation?.takesOn(element.type)) return element;
  return split(
    context,
    element,
    isMissing,
    () => breakTo(context, speculation.general),
    (present) => present,
  );
}

/** Keeps the code that lengthens an array out of the quick copy of a loop, and tells whether it could. */
function leaveUnlessCovered(context: Context, array: Atom, index: Atom): boolean {
  const { speculation } = context;
  if (!speculation?.mayLeave) return false;
  const covers = compute(context, ".covers", [borrowed(array), integer(index)], BOOLEAN);
  conditional(
    context,
    covers,
    () => UNDEFINED_ATOM,
    () => breakTo(context, speculation.general),
  );
  return true;
}

function asTypedElement(context: Context, name: TypedArrayName, value: Atom): Operand {
  const { element } = TYPED_ARRAYS[name];
  if (element === "bigint") return owned(context.helper("toBigint", value), BIGINT);
  if (element === "number") return owned(toNumber(context, value), FLOAT);
  return integer(
    name === "Uint8ClampedArray" ? context.helper("toClampedByte", value) : toBits(context, value),
  );
}

export function writeElement(
  context: Context,
  array: Atom,
  member: Member,
  index: Atom,
  value: Atom,
  inside = isSurelyInside(array, member, index),
): Atom {
  const journalled = noteMutation(context, array);
  if (member.kind === "typedArray") {
    if (journalled && context.analysis.hasLargeBuffer)
      perform(context, ".journal_element", [borrowed(array), integer(index)]);
    return perform(context, ".set", [
      borrowed(array),
      integer(index),
      asTypedElement(context, member.name, value),
    ]);
  }
  const field = tupleField(array, index);
  if (field !== undefined && requireShape(array).fields.has(field)) {
    writeField(context, array, field, value, journalled);
    return UNDEFINED_ATOM;
  }
  const element = asElement(context, array, value);
  prepareChange(context, array);
  if (!inside) context.lattice.flag(requireShape(array), "sparse");
  const operands = [borrowed(array), integer(index), element];
  if (inside) return perform(context, ".put", operands);
  const isCovered = leaveUnlessCovered(context, array, index);
  const store = (): Atom => perform(context, isCovered ? ".put" : ".set", operands);
  const { low, high } = rangeOf(index) ?? { low: -1, high: Infinity };
  const shape = requireShape(array);
  // Such a key names a property, which matters only if something could read it.
  const isRead = hasFlag(shape, "indexed") || hasFlag(shape, "inspected");
  const named = (): Atom =>
    isRead ? failUnsupported(context, "a negative or fractional array index") : UNDEFINED_ATOM;
  const unless = (operator: string, bound: number, next: () => Atom): Atom =>
    conditional(
      context,
      compute(context, operator, [integer(index), integer(literalAtom(bound))], BOOLEAN),
      named,
      next,
    );
  const belowEnd = (): Atom =>
    isRead || high <= LARGEST_INDEX ? store() : unless(">", LARGEST_INDEX, store);
  return low >= 0 ? belowEnd() : unless("<", 0, belowEnd);
}
