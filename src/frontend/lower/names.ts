// Identifiers and property keys.
import { ts } from "ts-morph";
import {
  asynchronousCode,
  inputOrOutput,
  unsupportedBuiltIn,
} from "../../diagnostics/catalogue/language.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { literal, operate, raise } from "../../ir/build.js";
import { type Expression, hiddenName, hook, type Primitive } from "../../ir/source.js";
import { type Access, boundNames, privateName, unwrap } from "../syntax.js";
import { aliasOf } from "./arguments.js";
import type { Lowering } from "./lowering.js";

const VALUES = new Map<string, Primitive>([
  ["undefined", undefined],
  ["NaN", NaN],
  ["Infinity", Infinity],
]);

const OUTSIDE_WORLD = new Set([
  "fetch",
  "process",
  "require",
  "performance",
  "crypto",
  "navigator",
  "window",
  "document",
  "XMLHttpRequest",
  "WebSocket",
  "localStorage",
]);
const ASYNCHRONOUS = new Set([
  "Promise",
  "setTimeout",
  "setInterval",
  "setImmediate",
  "queueMicrotask",
]);
const ADVICE = new Map([
  ["eval", "write the code in the source"],
  ["Intl", "format by hand, since a module has no room for locale data"],
]);

/** The sandbox has these, and a module does not. */
const LEFT_OUT = new Set(["eval", "Intl", "Promise", "Proxy", "WeakRef", "FinalizationRegistry"]);

export function unknownName(name: string): Diagnostic {
  if (OUTSIDE_WORLD.has(name)) return inputOrOutput(name);
  return ASYNCHRONOUS.has(name) ? asynchronousCode() : unsupportedBuiltIn(name, ADVICE.get(name));
}

/** Whether Node has the name, so that a `ReferenceError` would not be its answer. */
function isOfTheHost(name: string): boolean {
  return name in globalThis || OUTSIDE_WORLD.has(name);
}

export function lowerGlobal(lowering: Lowering, node: ts.Identifier): Expression {
  const name = node.text;
  if (VALUES.has(name)) return literal(VALUES.get(name));
  const { origin, path } = lowering.module.source;
  // A package may only be asking whether a value is one, as in `x instanceof Promise`.
  const known = LEFT_OUT.has(name) && origin === "user" ? undefined : lowering.module.global(name);
  if (known) return known;
  if (isOfTheHost(name) || (origin !== "package" && /\.[cm]?tsx?$/.test(path)))
    return lowering.refuse(node, unknownName(name));
  return lowering.isGeneral
    ? lowering.helper("readGlobal", literal(name))
    : lowering.generalise(node, `the global \`${name}\``);
}

/** Those that a default value or the head of a loop can name, but that have no value yet. */
function laterDeclarations(holder: ts.Node, part: ts.Node): readonly { name: ts.BindingName }[] {
  if (ts.isParameter(holder) && part === holder.initializer) {
    const { parameters } = holder.parent;
    return parameters.slice(parameters.indexOf(holder));
  }
  if (!(ts.isForInStatement(holder) || ts.isForOfStatement(holder)) || part !== holder.expression)
    return [];
  const list = holder.initializer;
  return ts.isVariableDeclarationList(list) && list.flags & ts.NodeFlags.BlockScoped
    ? list.declarations
    : [];
}

function isReadTooEarly(node: ts.Identifier): boolean {
  // Within a function or class, the name may be read later, or be another's.
  for (
    let part: ts.Node = node;
    part.parent && !ts.isFunctionLike(part) && !ts.isClassLike(part);
    part = part.parent
  ) {
    const later = laterDeclarations(part.parent, part);
    if (later.some(({ name }) => boundNames(name).includes(node.text))) return true;
  }
  return false;
}

export function lowerIdentifier(lowering: Lowering, node: ts.Identifier): Expression {
  if (isReadTooEarly(node))
    return raise("ReferenceError", `Cannot access '${node.text}' before initialization`);
  return (
    aliasOf(lowering, node.text)?.value ?? lowering.find(node.text) ?? lowerGlobal(lowering, node)
  );
}

/** `typeof` of a name that is not declared is no error. */
export function lowerTypeOf(lowering: Lowering, { expression }: ts.TypeOfExpression): Expression {
  const node = unwrap(expression);
  if (
    !ts.isIdentifier(node) ||
    lowering.inPrelude ||
    VALUES.has(node.text) ||
    lowering.find(node.text)
  )
    return operate("typeof", lowering.expression(node));
  const name = node.text;
  const type = lowering.module.typeOfGlobal(name);
  const mayAppear = lowering.isGeneral && type === "undefined" && !isOfTheHost(name);
  return mayAppear ? lowering.helper("typeOfGlobal", literal(name)) : literal(type);
}

const SYMBOLS = ["iterator", "toStringTag"];

/** The key that stands for a well-known symbol. */
function symbolKey(lowering: Lowering, node: ts.Expression): Expression | undefined {
  const inner = unwrap(node);
  if (!ts.isPropertyAccessExpression(inner)) return undefined;
  if (!lowering.inPrelude && !SYMBOLS.includes(inner.name.text)) return undefined;
  const isSymbol =
    ts.isIdentifier(inner.expression) &&
    inner.expression.text === "Symbol" &&
    !lowering.scope.find("Symbol");
  return isSymbol ? literal(hook(inner.name.text)) : undefined;
}

/** An argument, which may be a symbol where a built-in takes it as a key. */
export function lowerArgument(lowering: Lowering, node: ts.Expression): Expression {
  const { parent } = node;
  const isKey =
    ts.isCallExpression(parent) &&
    parent.arguments[1] === node &&
    parent.expression.getText() === "Object.getOwnPropertyDescriptor" &&
    !lowering.isGeneral;
  return isKey ? lowerComputedKey(lowering, node) : lowering.expression(node);
}

/** An expression between square brackets. */
export function lowerComputedKey(lowering: Lowering, node: ts.Expression): Expression {
  if (!ts.isPrivateIdentifier(node)) return symbolKey(lowering, node) ?? lowering.expression(node);
  return (
    lowering.scope.resolve(node.text) ??
    literal(hiddenName(privateName(node, lowering.module.identity)))
  );
}

export function lowerKey(lowering: Lowering, name: ts.PropertyName): Expression {
  if (ts.isComputedPropertyName(name)) return lowerComputedKey(lowering, name.expression);
  if (ts.isPrivateIdentifier(name)) return lowerComputedKey(lowering, name);
  if (ts.isNumericLiteral(name)) return literal(String(Number(name.text)));
  if (ts.isBigIntLiteral(name)) return literal(String(BigInt(name.text.slice(0, -1))));
  const isHook = lowering.inPrelude && ts.isIdentifier(name) && name.text.startsWith("$");
  return literal(isHook ? hiddenName(name.text) : name.text);
}

export function keyOfAccess(lowering: Lowering, node: Access): Expression {
  return ts.isPropertyAccessExpression(node)
    ? lowerKey(lowering, node.name)
    : lowerComputedKey(lowering, node.argumentExpression);
}

/** A computed key is converted once, before the value is evaluated. */
export function lowerPropertyKey(lowering: Lowering, name: ts.PropertyName): Expression {
  const key = lowerKey(lowering, name);
  return key.kind === "literal" || !ts.isComputedPropertyName(name)
    ? key
    : lowering.helper("toKey", key);
}
