// What an expression is, where that can be told when compiling.
import { constant } from "../ir/build.js";
import { foldOperator } from "../ir/fold.js";
import { ACCESSOR, chainOf, type HeapObject, objectAt } from "../ir/heap.js";
import { type Constant, type Expression, findMember, isHidden } from "../ir/source.js";
import { isIndex } from "./keys.js";
import type { World } from "./world.js";

export type Known = Expression<"literal" | "constant" | "heap" | "refuse">;

function memberOf(holder: Constant, key: string): Expression | undefined {
  if (holder.kind === "namespace") return holder.member(key);
  const method = holder.kind === "class" ? findMember(holder, "statics", key)?.method : undefined;
  return method && constant(method);
}

/** A function that gives what is known, as the getters of transpiled modules do. */
function resultOf(world: World, getter: HeapObject | undefined): Known | undefined {
  const code =
    getter?.interior.kind === "closure" ? world.realm.definitionOf(getter).code() : undefined;
  const steps = (expression: Expression): Expression[] =>
    expression.kind === "sequence" ? expression.steps.flatMap(steps) : [expression];
  const [first] = code
    ? steps(code.body).filter(({ kind }) => kind !== "literal" && kind !== "reserve")
    : [];
  return first?.kind === "return" ? knownOf(world, first.value) : undefined;
}

/** An object that the module does not hold cannot change, so its properties are read when compiling. */
function propertyOf(world: World, object: HeapObject, key: string): Known | undefined {
  for (const holder of chainOf(object)) {
    if (holder.builtIn || world.holds(holder) || world.realm.problemOf(holder)) return undefined;
    const { interior, properties } = holder;
    const elements = interior.kind === "array" ? interior.elements : undefined;
    const isElement = elements && isIndex(key) && key in elements;
    const property = isElement ? { flags: 0, value: elements[Number(key)] } : properties.get(key);
    if (property && property.flags & ACCESSOR) return resultOf(world, property.getter);
    if (property)
      return knownOf(
        world,
        world.realm.expressionOf(property.value, `${world.realm.nameOf(object)}.${key}`),
      );
    if (interior.kind !== "plain" && interior.kind !== "closure") return undefined;
  }
  return undefined;
}

export function knownProperty(
  world: World,
  object: Expression,
  key: Expression,
): Known | undefined {
  const holder = key.kind === "literal" ? knownOf(world, object) : undefined;
  if (key.kind !== "literal" || holder?.kind === "refuse") return holder;
  if (holder?.kind === "heap") return propertyOf(world, holder.object, String(key.value));
  const member =
    holder?.kind === "constant" ? memberOf(holder.value, String(key.value)) : undefined;
  return member && knownOf(world, member);
}

export function knownOf(world: World, expression: Expression): Known | undefined {
  switch (expression.kind) {
    case "literal":
    case "constant":
    case "heap":
    case "refuse":
      return expression;
    case "byForm":
      return knownOf(world, expression.of("general"));
    case "get":
      return knownProperty(world, expression.object, expression.key);
    case "operate": {
      const operands = expression.operands.map((each) => knownOf(world, each));
      const values = operands.flatMap((each) => (each?.kind === "literal" ? [each.value] : []));
      if (
        values.length < operands.length ||
        values.some((value) => typeof value === "string" && isHidden(value))
      )
        return undefined;
      const folded =
        expression.operator === "isType"
          ? { value: typeof values[0] === values[1] }
          : foldOperator(expression.operator, values);
      return folded && { kind: "literal", value: folded.value };
    }
    default:
      return undefined;
  }
}

/** The built-in that a path such as `Math.random` led to when set-up ended. It serves only to warn. */
export function builtInAt(
  world: World,
  object: Expression,
  key?: Expression,
): HeapObject | undefined {
  const holder = knownOf(world, object);
  const start =
    holder?.kind === "heap"
      ? holder.object
      : object.kind === "get"
        ? builtInAt(world, object.object, object.key)
        : undefined;
  const found = !key
    ? start
    : key.kind === "literal"
      ? objectAt(start, String(key.value))
      : undefined;
  return found?.builtIn ? found : undefined;
}
