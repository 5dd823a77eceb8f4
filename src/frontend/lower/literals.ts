// Literals of every kind but arrays.
import { ts } from "ts-morph";
import { literal, operate } from "../../ir/build.js";
import type { Expression, ObjectEntry } from "../../ir/source.js";
import { lowerClosure } from "./functions.js";
import type { Lowering } from "./lowering.js";
import { containsNode, isAssignment, isIncrement, lowerKey } from "./names.js";

function mayHaveEffect(node: ts.Node): boolean {
  const acts = (inner: ts.Node): boolean =>
    ts.isCallOrNewExpression(inner) ||
    isAssignment(inner) ||
    isIncrement(inner) ||
    ts.isDeleteExpression(inner) ||
    ts.isYieldExpression(inner);
  return containsNode(node, acts, ts.isFunctionLike);
}

function lowerEntry(lowering: Lowering, property: ts.ObjectLiteralElementLike): ObjectEntry {
  if (ts.isSpreadAssignment(property)) {
    const spread = { value: lowering.expression(property.expression) };
    // Spreading happens once all the values are known, so what later ones could change is copied now.
    const threatened = property.parent.properties.some(
      (other) => other.pos >= property.end && mayHaveEffect(other),
    );
    return threatened ? { value: { kind: "object", entries: [spread] } } : spread;
  }
  const key = lowerKey(lowering, property.name);
  if (ts.isShorthandPropertyAssignment(property))
    return { key, value: lowering.expression(property.name) };
  if (ts.isMethodDeclaration(property)) return { key, value: lowerClosure(lowering, property) };
  if (ts.isAccessor(property))
    return {
      key,
      value: lowering.unsupported(
        property.name,
        "an accessor in an object literal",
        "use a class or a method",
      ),
    };
  const setsPrototype =
    !ts.isComputedPropertyName(property.name) && property.name.text === "__proto__";
  if (setsPrototype)
    return {
      key,
      value: lowering.unsupported(
        property.name,
        "`__proto__`",
        "use a class, or `Object.create(null)`",
      ),
    };
  return { key, value: lowering.expression(property.initializer) };
}

export function lowerObject(lowering: Lowering, node: ts.ObjectLiteralExpression): Expression {
  return {
    kind: "object",
    entries: node.properties.map((property) => lowerEntry(lowering, property)),
  };
}

export function lowerTemplate(
  lowering: Lowering,
  node: ts.TemplateLiteral,
  raw = false,
): Expression {
  const textOf = (part: ts.TemplateLiteralLikeNode): Expression =>
    literal(raw ? (part.rawText ?? "").replace(/\r\n?/g, "\n") : part.text);
  if (!ts.isTemplateExpression(node)) return textOf(node);
  return node.templateSpans.reduce((text, span) => {
    const joined = operate("+", text, operate("toText", lowering.expression(span.expression)));
    return span.literal.text === "" && !raw ? joined : operate("+", joined, textOf(span.literal));
  }, textOf(node.head));
}

export function lowerTaggedTemplate(
  lowering: Lowering,
  node: ts.TaggedTemplateExpression,
): Expression {
  const builtIn =
    node.tag.getText() === "String.raw" &&
    !lowering.scope.find("String") &&
    !lowering.module.topLevel("String");
  return builtIn
    ? lowerTemplate(lowering, node.template, true)
    : lowering.unsupported(node.tag, "a tagged template", "call the function with an array");
}
