// The prelude's `declare function`s: a Rust function if tagged `@rust` or `@specialised`, or else an intrinsic.
import { ts } from "ts-morph";
import { required } from "../../diagnostics/diagnostic.js";
import { calleeAt, isNativeInteger, isTypedArrayName, type NativeType } from "../../ir/native.js";
import type { Constant } from "../../ir/source.js";

const PLAIN_TYPES = [
  "string",
  "Unit",
  "Point",
  "number",
  "Float32",
  "boolean",
  "bigint",
  "void",
  "never",
  "TypedArray",
  "Same",
];

export type FindAlias = (name: string) => ts.TypeNode | undefined;

function nativeType(node: ts.TypeNode, findAlias: FindAlias): NativeType {
  if (ts.isUnionTypeNode(node))
    return { optional: nativeType(required(node.types[0], "a type"), findAlias) };
  const name = (ts.isTypeReferenceNode(node) ? node.typeName : node).getText() as NativeType &
    string;
  if (PLAIN_TYPES.includes(name) || isNativeInteger(name) || isTypedArrayName(name)) return name;
  const [argument] = ts.isTypeReferenceNode(node) ? (node.typeArguments ?? []) : [];
  if (argument && ts.isLiteralTypeNode(argument) && ts.isStringLiteral(argument.literal))
    return { opaque: argument.literal.text };
  return nativeType(required(findAlias(name), `a native type named ${name}`), findAlias);
}

export function findTag(node: ts.Node, name: string): string | undefined {
  const tag = ts.getJSDocTags(node).find((each) => each.tagName.text === name);
  return tag && (ts.getTextOfJSDocComment(tag.comment) ?? "").trim();
}

export function declaredFunction(
  node: ts.FunctionDeclaration,
  name: string,
  findAlias: FindAlias,
): Constant {
  const isSpecialised = findTag(node, "specialised") !== undefined;
  const rust = isSpecialised ? `specialised::${name}` : findTag(node, "rust");
  if (rust === undefined) return { kind: "intrinsic", name };
  const parameters = node.parameters.map((parameter) => {
    const type = nativeType(required(parameter.type, `the parameter types of ${name}`), findAlias);
    return parameter.questionToken ? { optional: type } : type;
  });
  return {
    kind: "native",
    name,
    rust: calleeAt(rust),
    isSpecialised,
    parameters,
    takesReceiver: node.parameters[0]?.name.getText() === "this",
    result: nativeType(required(node.type, `the result type of ${name}`), findAlias),
    mutates: findTag(node, "mutates") !== undefined,
    view: findTag(node, "view") !== undefined,
  };
}
