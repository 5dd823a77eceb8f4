// Deciding how each shape is stored.
import { fieldType, type HeapShape, reachesItself, shapesIn } from "../ir/lattice.js";
import { ENTRIES } from "../ir/shape.js";
import { isSingleton, onlyMember, type Type } from "../ir/types.js";

/** Past this many words, counting one reference is cheaper than copying the fields. */
const LARGEST_INLINE = 8;

/** Objects, closures and tuples become Rust structs. The others are the runtime's own types. */
export function isStruct(shape: HeapShape): boolean {
  return shape.kind === "object" || (shape.kind === "array" && !shape.flags.has("dynamic"));
}

/** An instance of a built-in class of which all is known, as most regular expressions are. */
export function isStateless(shape: HeapShape): boolean {
  return (
    shape.class?.origin === "prelude" &&
    !shape.flags.has("compared") &&
    [...shape.fields.values()].every(({ type }) => holdsNothing(type))
  );
}

function holdsNothing(type: Type): boolean {
  const [shape] = type.members.length === 1 ? shapesIn(type) : [];
  if (!shape) return isSingleton(type);
  const isPlain = isStruct(shape) && !shape.late && shape.flags.size === 0;
  return isPlain && [...shape.fields.values()].every((slot) => isSingleton(slot.type));
}

export interface Layout {
  /** Held by value: nothing can tell a copy from the original. */
  readonly inline: boolean;
  /** For a struct, that it can form chains. For others, that their type needs a name. */
  readonly recursive: boolean;
  readonly words: number;
}

export class Layouts {
  private readonly known = new Map<HeapShape, Layout>();

  of(shape: HeapShape): Layout {
    const layout = this.known.get(shape) ?? this.decide(shape);
    this.known.set(shape, layout);
    return layout;
  }

  private decide(shape: HeapShape): Layout {
    const recursive = reachesItself(shape, (inner) => isStruct(shape) || !isStruct(inner));
    if (isStateless(shape)) return { inline: true, recursive, words: 0 };
    const { flags } = shape;
    const boxed = { inline: false, recursive, words: 1 };
    if (
      !isStruct(shape) ||
      recursive ||
      shape.late ||
      flags.has("mutated") ||
      flags.has("compared")
    )
      return boxed;
    const words = [...shape.fields.values()].reduce(
      (sum, slot) => sum + this.wordsOf(slot.type),
      0,
    );
    return words > LARGEST_INLINE ? boxed : { inline: true, recursive, words };
  }

  private wordsOf(type: Type): number {
    return isSingleton(type)
      ? 0
      : Math.max(1, ...shapesIn(type).map((shape) => this.of(shape).words));
  }
}

/** A built-in class sets each field before it reads it, so a plain number needs no mark of that. */
function startsAsZero(shape: HeapShape, name: string): boolean {
  const kind = onlyMember(fieldType(shape, name))?.kind;
  const isPlain = kind === "integer" || kind === "float" || kind === "boolean";
  return isPlain && shape.class?.origin === "prelude";
}

/** The wrapper that lets a field change. One without a wrapper can be borrowed where it lies. */
export function fieldWrapper(shape: HeapShape, name: string): "Late" | "Field" | undefined {
  if (name === ENTRIES || isStateless(shape)) return undefined;
  if (shape.late) return startsAsZero(shape, name) ? "Field" : "Late";
  return shape.flags.has("mutated") ? "Field" : undefined;
}
