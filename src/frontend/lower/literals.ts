// Literals of every kind but arrays.
import { ts } from "ts-morph";
import { required } from "../../diagnostics/diagnostic.js";
import { array, bind, call, declare, literal, operate, read, sequence } from "../../ir/build.js";
import type { Expression, ObjectEntry } from "../../ir/source.js";
import { containsNode, isAccess, isAssignment, isIncrement, unwrap } from "../syntax.js";
import { lowerClosure } from "./functions.js";
import type { Lowering } from "./lowering.js";
import { defineMethod, lowerNamed } from "./methods.js";
import { keyOfAccess, lowerKey, lowerPropertyKey } from "./names.js";
import { Scope } from "./scope.js";
import { isSuper } from "./super.js";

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
  return { key, value: lowering.expression((property as ts.PropertyAssignment).initializer) };
}

function setsPrototype(property: ts.ObjectLiteralElementLike): boolean {
  if (!ts.isPropertyAssignment(property) || ts.isComputedPropertyName(property.name)) return false;
  return property.name.text === "__proto__";
}

function usesSuper(property: ts.Node): boolean {
  return ts.isFunctionLike(property) && containsNode(property, isSuper, ts.isClassLike);
}

function addProperty(
  lowering: Lowering,
  object: Expression,
  property: ts.ObjectLiteralElementLike,
): Expression {
  if (ts.isSpreadAssignment(property))
    return lowering.helper("copyProperties", object, lowering.expression(property.expression));
  if (ts.isMethodDeclaration(property) || ts.isAccessor(property))
    return defineMethod(lowering, object, lowerPropertyKey(lowering, property.name), property);
  const given = ts.isPropertyAssignment(property) ? property.initializer : property.name;
  if (setsPrototype(property))
    return lowering.helper("takePrototype", object, lowering.expression(given));
  return bind("key", lowerPropertyKey(lowering, property.name), (key) =>
    operate("define", object, key, lowerNamed(lowering, given, key)),
  );
}

/** The general form adds each property in turn. */
function makeObject(lowering: Lowering, node: ts.ObjectLiteralExpression): Expression {
  return lowering.scoped(() => {
    const { variable } = lowering.scope.add("the literal", true, true);
    const steps = node.properties.map((property) => {
      const scope = new Scope(lowering.scope, lowering.frame);
      if (usesSuper(property))
        scope.share("the home", required(lowering.scope.own("the literal"), "a literal"));
      return lowering.within(scope, () => addProperty(lowering, read(variable), property));
    });
    return sequence(
      declare(variable, { kind: "object", entries: [], room: steps.length }),
      ...steps,
      read(variable),
    );
  });
}

export function lowerObject(lowering: Lowering, node: ts.ObjectLiteralExpression): Expression {
  if (lowering.isGeneral) return makeObject(lowering, node);
  const special = node.properties.find((each) => ts.isAccessor(each) || setsPrototype(each));
  if (special)
    return lowering.generalise(special, "an accessor or a prototype in an object literal");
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
  const { template } = node;
  if (node.tag.getText() === "String.raw" && !lowering.find("String"))
    return lowerTemplate(lowering, template, true);
  if (!lowering.isGeneral) return lowering.generalise(node.tag, "a tagged template");
  const spans = ts.isTemplateExpression(template) ? template.templateSpans : [];
  const parts = [
    ts.isTemplateExpression(template) ? template.head : template,
    ...spans.map((span) => span.literal),
  ];
  const raw = parts.map((part) => part.rawText ?? "");
  const cooked = parts.map((part, index) =>
    isBadlyEscaped(raw[index] ?? "") ? undefined : part.text,
  );
  const initial = (): Expression =>
    lowering.helper("templateObject", array(...cooked.map(literal)), array(...raw.map(literal)));
  const strings: Expression = {
    kind: "readGlobal",
    global: { name: "template", origin: "prelude", initial },
  };
  const tag = unwrap(node.tag);
  const target = isAccess(tag)
    ? { object: lowering.expression(tag.expression), key: keyOfAccess(lowering, tag) }
    : undefined;
  const given = { values: [strings, ...spans.map((span) => lowering.expression(span.expression))] };
  return target
    ? { kind: "invoke", ...target, arguments: given }
    : call(lowering.expression(tag), ...given.values);
}

/** Such a part of a tagged template has only its raw text. */
function isBadlyEscaped(raw: string): boolean {
  const valid =
    /\\(0(?!\d)|x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{0*(10|[\da-fA-F])?[\da-fA-F]{1,4}\}|[^\dxu])/g;
  return raw.replace(valid, "").includes("\\");
}
