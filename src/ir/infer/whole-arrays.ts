// Intrinsics that hand a whole array to Rust, where it is held in a way that Rust knows.
import { fieldType } from "../lattice.js";
import type { Filler } from "../operator.js";
import { INT32 } from "../ranges.js";
import { hasFlag, PROPERTIES, rootOf, VALUE } from "../shape.js";
import type { Expression, FunctionCode } from "../source.js";
import {
  BOOLEAN,
  FLOAT,
  integerType,
  isSingleton,
  isWholeText,
  type Member,
  onlyMember,
  STRING,
  type Type,
} from "../types.js";
import { asElement, changeVector } from "./arrays.js";
import { type Atom, type Context, literalAtom, UNDEFINED_ATOM } from "./context.js";
import { owned, perform } from "./rust.js";

const ELEMENTS: Readonly<Record<Filler, Type>> = {
  fillTexts: STRING,
  fillFloats: FLOAT,
  fillIntegers: integerType(INT32),
};

export const FILLERS = Object.keys(ELEMENTS) as Filler[];

/** The kind of its elements, if Rust holds it as `Array<Dense<_>>` of `Str`, `f64` or `i64`. */
function plainKindOf(member: Member | undefined): Member["kind"] | undefined {
  if (member?.kind !== "shape" || member.shape.kind !== "array") return undefined;
  if (rootOf(member.shape).fields.has(PROPERTIES) || hasFlag(member.shape, "sparse"))
    return undefined;
  const type = fieldType(member.shape, VALUE);
  const kind = isSingleton(type) ? undefined : onlyMember(type)?.kind;
  return kind === "float" || kind === "integer" || isWholeText(type) ? kind : undefined;
}

export function holdsOnlyTexts(member: Member): boolean {
  return plainKindOf(member) === "string";
}

/** Gives `undefined` if the array may hold more than what the filler gives. */
export function fill(
  context: Context,
  filler: Filler,
  array: Atom,
  rust: string,
  source: Atom,
): Atom {
  const type = ELEMENTS[filler];
  asElement(context, array, { ...source, type });
  if (plainKindOf(onlyMember(array.type)) !== onlyMember(type)?.kind) return UNDEFINED_ATOM;
  return perform(
    context,
    rust,
    [changeVector(context, array), owned(source, source.type)],
    BOOLEAN,
  );
}

/** The one expression that a body returns. */
function resultOf(body: Expression): Expression | undefined {
  if (body.kind === "return") return body.value;
  if (body.kind !== "sequence") return undefined;
  const [first] = body.steps.filter((step) => step.kind !== "reserve" && step.kind !== "literal");
  return first && resultOf(first);
}

/** For `(a, b) => a - b` this is false, and for `(a, b) => b - a` true. */
function isFalling({ parameters, body }: FunctionCode): boolean | undefined {
  const result = resultOf(body);
  if (result?.kind !== "operate" || result.operator !== "-") return undefined;
  const places = result.operands.map((operand) =>
    operand.kind === "read" ? parameters.indexOf(operand.variable) : -1,
  );
  return { "0,1": false, "1,0": true }[places.join()];
}

function codeOf(member: Member | undefined): FunctionCode | undefined {
  if (member?.kind === "shape") return member.shape.function?.code();
  return member?.kind === "constant" && member.value.kind === "function"
    ? member.value.code()
    : undefined;
}

export function sortNumbers(context: Context, array: Atom, comparer: Atom): Atom {
  const kind = plainKindOf(onlyMember(array.type));
  const code =
    kind === "integer" || kind === "float" ? codeOf(onlyMember(comparer.type)) : undefined;
  const falls = code && isFalling(code);
  if (falls === undefined) return UNDEFINED_ATOM;
  const operands = [changeVector(context, array), owned(literalAtom(falls), BOOLEAN)];
  const isSorted = perform(context, "array::sort_numbers", operands, BOOLEAN);
  return kind === "integer" ? literalAtom(true) : isSorted;
}
