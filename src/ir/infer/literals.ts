// A table that is written inside a function, and that nothing changes or compares, is built once:
//
//     function unit(name) { const seconds = { d: 86400, h: 3600 }; return seconds[name]; }
import { type HeapShape, shapesIn } from "../lattice.js";
import { hasFlag } from "../shape.js";
import { type Expression, isHidden, type Picture } from "../source.js";
import type { Type } from "../types.js";
import type { Atom, Context } from "./context.js";
import { staticOfImage } from "./globals.js";
import { inPropertyOrder } from "./objects.js";

type Literal = Expression<"array" | "object">;

const constants = new WeakMap<Expression, Expression | undefined>();

function isEveryDefined<Item>(items: readonly (Item | undefined)[]): items is Item[] {
  return items.every((item) => item !== undefined);
}

function nameOf(key: Expression | undefined): string | undefined {
  const name = key?.kind === "literal" ? String(key.value) : undefined;
  return name === undefined || name === "__proto__" || isHidden(name) ? undefined : name;
}

function pictureOf(literal: Literal): Picture | undefined {
  if (literal.kind === "array") {
    const elements = literal.elements.map(constantOf);
    return isEveryDefined(elements) ? { kind: "array", elements, frozen: false } : undefined;
  }
  const names = literal.entries.map(({ key }) => nameOf(key));
  const values = literal.entries.map(({ value }) => constantOf(value));
  if (!isEveryDefined(names) || !isEveryDefined(values)) return undefined;
  const given = new Map(names.map((name, index) => [name, values[index] as Expression]));
  const fields = new Map(
    inPropertyOrder(names).map((name) => [name, given.get(name) as Expression]),
  );
  return { kind: "object", fields, frozen: false, isComplete: true };
}

/** The expression as a primitive or an image, if it is written out in full. */
function constantOf(expression: Expression): Expression | undefined {
  if (expression.kind === "literal") return expression;
  if (expression.kind !== "array" && expression.kind !== "object") return undefined;
  if (!constants.has(expression)) {
    const picture = pictureOf(expression);
    const image = picture && { name: "literal", picture: () => picture };
    constants.set(expression, image && { kind: "image", image });
  }
  return constants.get(expression);
}

function shapesWithin(type: Type): HeapShape[] {
  const found = new Set(shapesIn(type));
  for (const shape of found)
    for (const slot of shape.fields.values())
      for (const inner of shapesIn(slot.type)) found.add(inner);
  return [...found];
}

/** Whether the program could tell one copy of the value from many. */
function needsCopies(type: Type): boolean {
  return shapesWithin(type).some(
    (shape) => hasFlag(shape, "mutated") || hasFlag(shape, "compared"),
  );
}

/** `make` evaluates the literal as any other expression, which shows how the program uses it. */
export function evaluateLiteral(context: Context, literal: Literal, make: () => Atom): Atom {
  const isEmpty = (literal.kind === "array" ? literal.elements : literal.entries).length === 0;
  const runsOnce = context.instance.mode === "initialising";
  const constant = context.inPrelude || runsOnce || isEmpty ? undefined : constantOf(literal);
  if (constant?.kind !== "image") return make();
  const { literalTypes } = context.instance;
  const made = literalTypes.get(literal);
  // A struct or tuple of known values takes no room anyway.
  if (made && shapesWithin(made).some((shape) => hasFlag(shape, "dynamic")) && !needsCopies(made)) {
    const variable = staticOfImage(context, constant);
    if (!needsCopies(variable.type))
      return context.emit({ kind: "static", variable, type: variable.type }, variable.name);
  }
  const value = make();
  // The next round decides, knowing the uses.
  if (!made) context.lattice.version++;
  literalTypes.set(literal, value.type);
  return value;
}
