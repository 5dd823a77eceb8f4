// What an image holds, by the shape that inference gave it in the end.
import { required } from "../diagnostics/diagnostic.js";
import { literal } from "../ir/build.js";
import { fieldType, type HeapShape } from "../ir/lattice.js";
import { ENTRIES, hasFlag, KEY, rootOf, VALUE } from "../ir/shape.js";
import { type Expression, type Image, isHidden } from "../ir/source.js";
import type { Constants } from "../ir/typed.js";
import { isCharacterMember, literalType, type Member, onlyMember, type Type } from "../ir/types.js";
import { holderOf } from "./convert.js";
import { isStruct } from "./layout.js";

export type Entries = readonly (readonly [key: Expression, value: Expression])[];

/** The table of an object whose keys are not fixed. */
const TABLES = new WeakMap<Image, Expression>();

/** The value of each field of a struct. One that an instance lacks stays unset. */
export function fieldOf(image: Image, name: string): Expression | undefined {
  const picture = image.picture();
  if (picture.kind === "array") return picture.elements[Number(name)];
  if (picture.kind !== "object") return undefined;
  if (name !== ENTRIES) return picture.fields.get(name);
  if (!TABLES.has(image)) {
    const entries = [...picture.fields].flatMap(([key, value]): Entries =>
      isHidden(key) ? [] : [[literal(key), value]],
    );
    TABLES.set(image, {
      kind: "image",
      image: { name: image.name, picture: () => ({ kind: "table", entries }) },
    });
  }
  return TABLES.get(image);
}

/** The member of `type` that holds a literal, a constant or an image. */
export function holderIn(type: Type, value: Expression, { members }: Constants): Member {
  let own: Member | undefined;
  if (value.kind === "literal") own = onlyMember(literalType(value.value));
  else if (value.kind === "constant")
    own = type.members.find((each) => each.kind === "constant" && each.value === value.value);
  else if (value.kind === "image") own = members.get(value.image) ?? onlyMember(type);
  return required(own && holderOf(type, own), "a place for a constant");
}

function partsOf(image: Image, shape: HeapShape): (readonly [Expression | undefined, Type])[] {
  const picture = image.picture();
  const [keys, values] = [fieldType(shape, KEY), fieldType(shape, VALUE)];
  if (picture.kind === "table")
    return picture.entries.flatMap(([key, value]) => [
      [key, keys] as const,
      [value, values] as const,
    ]);
  if (picture.kind === "made") return [];
  if (picture.kind === "array" && !isStruct(shape))
    return picture.elements.map((each) => [each, values]);
  return [...shape.fields].map(([name, slot]) => [fieldOf(image, name), slot.type]);
}

/** The tables that set-up filled and no call changes, whose keys are all text. They can be packed. */
export function findFixedTables(constants: Constants): Set<HeapShape> {
  const [candidates, unfit] = [new Set<HeapShape>(), new Set<HeapShape>()];
  const seen = new Set<Image>();
  const pending: (readonly [Expression | undefined, Type])[] = [...constants.roots].map(
    ([{ type }, value]) => [value, type],
  );
  for (const [value, type] of pending) {
    if (value?.kind !== "image" || seen.has(value.image)) continue;
    seen.add(value.image);
    const member = holderIn(type, value, constants);
    if (member.kind !== "shape") continue;
    const shape = rootOf(member.shape);
    const picture = value.image.picture();
    if (picture.kind === "table") {
      const isText = ([key]: Entries[number]): boolean =>
        key.kind === "literal" && String(key.value).isWellFormed();
      (picture.entries.every(isText) ? candidates : unfit).add(shape);
    }
    for (const part of partsOf(value.image, shape)) pending.push(part);
  }
  const fits = (shape: HeapShape): boolean => {
    const key = onlyMember(fieldType(shape, KEY));
    return (
      key?.kind === "string" &&
      !isCharacterMember(key) &&
      key.value === undefined &&
      !hasFlag(shape, "mutated")
    );
  };
  return new Set([...candidates].filter((shape) => !unfit.has(shape) && fits(shape)));
}
