// Destructuring, in declarations and in assignments.
import { ts } from "ts-morph";
import { required } from "../../diagnostics/diagnostic.js";
import {
  array,
  bind,
  choose,
  declare,
  get,
  literal,
  NOTHING,
  operate,
  raise,
  sequence,
  when,
} from "../../ir/build.js";
import type { Expression } from "../../ir/source.js";
import { unwrap } from "../syntax.js";
import { nextItem, withIterator } from "./iteration.js";
import type { Lowering } from "./lowering.js";
import { lowerKey, lowerPropertyKey } from "./names.js";
import { withReference } from "./references.js";

type Store = (value: Expression) => Expression;

/** One position of a pattern. A skipped array element has no `store`. */
interface Part {
  readonly key?: ts.PropertyName;
  readonly rest?: boolean;
  readonly fallback?: ts.Expression;
  readonly store?: Store;
}

export function withDefault(
  lowering: Lowering,
  value: Expression,
  fallback: ts.Expression | undefined,
): Expression {
  if (!fallback) return value;
  return bind("given", value, (given) =>
    choose(operate("===", given, NOTHING), lowering.expression(fallback), given),
  );
}

function storePart(lowering: Lowering, part: Part, value: Expression): Expression {
  return part.store?.(withDefault(lowering, value, part.fallback)) ?? NOTHING;
}

function fromIterator(lowering: Lowering, parts: readonly Part[], value: Expression): Expression {
  return withIterator(lowering, value, (record) => {
    const steps = parts.map((part) => {
      const item = part.rest
        ? lowering.helper("remainingItems", record)
        : nextItem(lowering, record);
      return part.store ? storePart(lowering, part, item) : item;
    });
    return sequence(...steps);
  });
}

function fromArray(lowering: Lowering, parts: readonly Part[], value: Expression): Expression {
  // The prelude takes apart only its own arrays.
  if (lowering.makesClasses) return fromIterator(lowering, parts, value);
  const wanted = literal(parts.some((part) => part.rest) ? Infinity : parts.length);
  const asArray = bind("source", value, (source) =>
    choose(operate("isArray", source), source, lowering.helper("takeItems", source, wanted)),
  );
  return bind("items", asArray, (items) => {
    const item = (part: Part, index: number): Expression =>
      part.rest ? lowering.helper("restOf", items, literal(index)) : get(items, index);
    return sequence(...parts.map((part, index) => storePart(lowering, part, item(part, index))));
  });
}

function fromObject(lowering: Lowering, parts: readonly Part[], value: Expression): Expression {
  return bind("source", value, (source) => {
    const from = (index: number, taken: readonly Expression[]): Expression => {
      const part = parts[index];
      if (!part) return NOTHING;
      if (!part.key)
        return storePart(
          lowering,
          part,
          lowering.helper("otherProperties", source, array(...taken)),
        );
      const named = lowering.isGeneral
        ? lowerPropertyKey(lowering, part.key)
        : lowerKey(lowering, part.key);
      return bind("key", named, (key) =>
        sequence(
          storePart(lowering, part, get(source, key)),
          from(index + 1, [...taken, lowering.isGeneral ? key : operate("toText", key)]),
        ),
      );
    };
    const readsAtOnce = parts[0]?.key && !ts.isComputedPropertyName(parts[0].key);
    const failure = raise("TypeError", "Cannot destructure null or undefined");
    return sequence(
      readsAtOnce ? NOTHING : when(operate("isNullish", source), failure),
      from(0, []),
    );
  });
}

export type DeclareName = (name: ts.Identifier, value: Expression) => Expression;

export function declareLocal(
  lowering: Lowering,
  name: ts.Identifier,
  value: Expression,
): Expression {
  const binding = required(lowering.scope.own(name.text), `${name.text} in its scope`);
  binding.declared = true;
  return declare(binding.variable, value);
}

export function bindPattern(
  lowering: Lowering,
  name: ts.BindingName,
  value: Expression,
  declareName: DeclareName,
): Expression {
  if (ts.isIdentifier(name)) return declareName(name, value);
  const isObject = ts.isObjectBindingPattern(name);
  const parts = name.elements.map((element): Part => {
    if (!ts.isBindingElement(element)) return {};
    const rest = element.dotDotDotToken !== undefined;
    const key =
      isObject && !rest ? (element.propertyName ?? (element.name as ts.Identifier)) : undefined;
    return {
      key,
      rest,
      fallback: element.initializer,
      store: (item) => bindPattern(lowering, element.name, item, declareName),
    };
  });
  return (isObject ? fromObject : fromArray)(lowering, parts, value);
}

function assignmentPart(lowering: Lowering, node: ts.Expression): Part {
  if (ts.isOmittedExpression(node)) return {};
  if (ts.isSpreadElement(node)) return { ...assignmentPart(lowering, node.expression), rest: true };
  if (ts.isBinaryExpression(node))
    return { ...assignmentPart(lowering, node.left), fallback: node.right };
  return { store: (value) => assignTo(lowering, node, value) };
}

function propertyPart(lowering: Lowering, property: ts.ObjectLiteralElementLike): Part {
  if (ts.isSpreadAssignment(property)) return assignmentPart(lowering, property.expression);
  if (ts.isPropertyAssignment(property))
    return { ...assignmentPart(lowering, property.initializer), key: property.name };
  const { name, objectAssignmentInitializer: fallback } =
    property as ts.ShorthandPropertyAssignment;
  return { ...assignmentPart(lowering, name), key: name, fallback };
}

/** An assignment, whose value is `value`. */
export function assignTo(lowering: Lowering, target: ts.Expression, value: Expression): Expression {
  const node = unwrap(target);
  if (ts.isArrayLiteralExpression(node)) {
    const parts = node.elements.map((element) => assignmentPart(lowering, element));
    return bind("assigned", value, (held) => sequence(fromArray(lowering, parts, held), held));
  }
  if (ts.isObjectLiteralExpression(node)) {
    const parts = node.properties.map((property) => propertyPart(lowering, property));
    return bind("assigned", value, (held) => sequence(fromObject(lowering, parts, held), held));
  }
  return withReference(lowering, node, false, (reference) => reference.store(value));
}
