// Prototypes as values. Each is a constant that can be compared and read, but not changed.
import { constant } from "../build.js";
import { builtInCode } from "../built-ins.js";
import { TYPED_ARRAYS } from "../native.js";
import type { Expression, Library, Namespace, PrototypeOwner } from "../source.js";

const PROTOTYPES = new WeakMap<Library, Map<PrototypeOwner, Namespace>>();

export function isTypedArrayKind(name: string): boolean {
  return Object.hasOwn(TYPED_ARRAYS, name);
}

/** The prelude's classes for typed arrays and buffers hold only what their constructors have. */
function normalised(owner: PrototypeOwner): PrototypeOwner {
  if (typeof owner === "string" || owner.origin !== "prelude") return owner;
  return isTypedArrayKind(owner.name) || owner.name === "ArrayBuffer" ? owner.name : owner;
}

export function prototypeValue(library: Library, given: PrototypeOwner): Expression {
  const owner = normalised(given);
  const known = PROTOTYPES.get(library) ?? new Map<PrototypeOwner, Namespace>();
  const prototype = known.get(owner) ?? {
    kind: "namespace",
    name: `${typeof owner === "string" ? owner : owner.name}.prototype`,
    origin: typeof owner === "string" ? "prelude" : owner.origin,
    owner,
    // `findInherited` looks in the owner instead.
    member: () => undefined,
  };
  PROTOTYPES.set(library, known.set(owner, prototype));
  return constant(prototype);
}

export function parentOf(owner: PrototypeOwner): PrototypeOwner | undefined {
  if (typeof owner !== "string") return owner.parent ?? "Object";
  if (isTypedArrayKind(owner)) return "TypedArray";
  return owner === "Object" ? undefined : "Object";
}

/** A built-in of set-up's heap, by its path. */
export function builtInValue(library: Library, path: string): Expression | undefined {
  const [, name] = /^%?(\w+)%?\.prototype$/.exec(path) ?? [];
  if (name === undefined) return builtInCode(library, path);
  const maker = library.global(name);
  if (maker?.kind === "constant" && maker.value.kind === "class")
    return prototypeValue(library, maker.value);
  return library.prototype(name) && prototypeValue(library, name);
}
