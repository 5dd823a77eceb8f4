// The data of set-up's heap as the specialised form can hold it.
import { construct, generalise, literal, plainValue } from "../../ir/build.js";
import {
  ACCESSOR,
  chainOf,
  ENUMERABLE,
  type HeapObject,
  type HeapProperty,
  type HeapValue,
  type Interior,
  ORDINARY,
} from "../../ir/heap.js";
import type { TypedArrayName } from "../../ir/native.js";
import { type ClassDefinition, type Expression, isHidden, type Picture } from "../../ir/source.js";
import { newRegExp, type PatternHome } from "../lower/regular-expressions.js";

export interface Painter extends PatternHome {
  readonly name: string;
  /** `key` is the property that holds the value. */
  valueOf(value: HeapValue, key?: string): Expression;
  classOf(prototype: HeapObject): ClassDefinition | undefined;
}

type Paint = (() => Picture) | undefined;

function visibleKeys(object: HeapObject): string[] {
  return [...object.properties.keys()].filter((key) => !isHidden(key));
}

function isFrozen(object: HeapObject): boolean {
  return !object.extensible;
}

function imageOf(name: string, picture: Picture): Expression {
  return { kind: "image", image: { name, picture: () => picture } };
}

/** `inner` is what a built-in class keeps in its one private field. */
function objectPicture(object: HeapObject, painter: Painter, inner?: () => Picture): Paint {
  const { prototype, properties } = object;
  const isLiteral = prototype?.builtIn === "Object.prototype";
  const bare = painter.library.helper("Bare");
  const definition = prototype
    ? painter.classOf(prototype)
    : bare.kind === "constant"
      ? (bare.value as ClassDefinition)
      : undefined;
  const isPlain = ([key, { flags }]: [string, HeapProperty]): boolean =>
    isHidden(key)
      ? !(flags & ACCESSOR)
      : flags === ORDINARY || (isFrozen(object) && !(flags & ACCESSOR) && !!(flags & ENUMERABLE));
  const keepsMore =
    !inner && chainOf(prototype).some(({ builtIn }) => builtIn && builtIn !== "Object.prototype");
  if ((!isLiteral && !definition) || keepsMore) return undefined;
  const isComplete = [...properties].every(isPlain);
  return () => {
    const fields = new Map<string, Expression>();
    const [first] = definition?.fields ?? [];
    if (inner && first) fields.set(first, imageOf(painter.name, inner()));
    for (const [key, { value, flags }] of properties)
      fields.set(
        key,
        flags & ACCESSOR ? generalise(`the accessor \`${key}\``) : painter.valueOf(value, key),
      );
    return { kind: "object", class: definition, fields, frozen: isFrozen(object), isComplete };
  };
}

function madePicture(
  object: HeapObject,
  painter: Painter,
  own: readonly string[],
  make: () => Expression,
): Paint {
  const isOrdinary =
    object.prototype?.builtIn && visibleKeys(object).every((key) => own.includes(key));
  if (!isOrdinary) return undefined;
  return () => ({ kind: "made", global: { name: painter.name, origin: "prelude", initial: make } });
}

function viewPicture(
  { name, buffer, offset, length }: Interior<"view">,
  painter: Painter,
): Picture {
  const { image } = painter.valueOf(buffer) as Expression<"image">;
  const kind = name === "DataView" ? "Uint8Array" : (name as TypedArrayName);
  return { kind: "view", name: kind, buffer: image, offset, length };
}

/** Gives nothing for an object that only the general form can hold. */
export function pictureOf(object: HeapObject, painter: Painter): Paint {
  const { interior, prototype, properties } = object;
  const maker = prototype?.builtIn?.replace(/\.prototype$/, "") ?? "";
  const made = (...values: Expression[]): Expression =>
    construct(painter.library.global(maker) ?? generalise(maker), ...values);
  const isBare = visibleKeys(object).every((key) => key === "length");
  switch (interior.kind) {
    case "plain":
      return objectPicture(object, painter);
    case "array": {
      const { elements } = interior;
      if (!elements || !isBare || maker !== "Array") return undefined;
      return () => ({
        kind: "array",
        // A picture has `undefined` for a hole, where `map` alone would leave one.
        elements: Array.from(elements.map((each) => painter.valueOf(each))),
        frozen: isFrozen(object),
      });
    }
    case "table":
      return objectPicture(object, painter, () => ({
        kind: "table",
        entries: interior.entries.map(([key, value]) => [
          painter.valueOf(key),
          painter.valueOf(interior.name.endsWith("Map") ? value : undefined),
        ]),
      }));
    case "buffer":
      return () => ({ kind: "buffer", bytes: interior.bytes });
    case "view":
      if (painter.valueOf(interior.buffer).kind !== "image") return undefined;
      if (interior.name === "DataView")
        return objectPicture(object, painter, () => viewPicture(interior, painter));
      return isBare && maker === interior.name ? () => viewPicture(interior, painter) : undefined;
    case "date": {
      const { time } = interior;
      if (typeof time !== "number") return undefined;
      return madePicture(object, painter, [], () => made(literal(time)));
    }
    case "regExp":
      if (properties.get("lastIndex")?.value !== 0) return undefined;
      return madePicture(object, painter, ["lastIndex"], () =>
        newRegExp(painter, interior.source, interior.flags),
      );
    case "error":
      return madePicture(object, painter, ["stack", "message"], () =>
        made(painter.valueOf(properties.get("message")?.value)),
      );
    case "web":
      return madePicture(object, painter, [], () => made(...interior.values.map(plainValue)));
    default:
      return undefined;
  }
}
