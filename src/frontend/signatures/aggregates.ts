// The signature of an `@aggregate`.
import { ts } from "ts-morph";
import { isDeepStrictEqual } from "node:util";
import type { AggregateSignature } from "../../typemap/signature.js";
import type { Declaration, Parameter } from "./declaration.js";
import { spanOf } from "./program.js";

const FORM = "write `export const name: Aggregate<State, [value: number], Result> = { ... }`";

/** The declared type and the value, of `x: T = value`, `value satisfies T` or `value as T`. */
function partsOf({ node }: Declaration): [ts.TypeNode | undefined, ts.Expression | undefined] {
  if (!ts.isVariableDeclaration(node)) return [undefined, undefined];
  const { type, initializer } = node;
  if (initializer && (ts.isSatisfiesExpression(initializer) || ts.isAsExpression(initializer))) {
    return [type ?? initializer.type, initializer.expression];
  }
  return [type, initializer];
}

/** The optional parts decide which statements are written, so they must be known now. */
function hasPart(declaration: Declaration, value: ts.Type, name: string): boolean {
  const property = value.getProperty(name);
  if (!property) return false;
  const type = declaration.known.checker.getTypeOfSymbol(property);
  if (type.flags & ts.TypeFlags.Undefined) return false;
  if (!declaration.known.isFunction(type)) {
    const advice = "give the aggregate as an object literal, or as a value of a type that says so";
    declaration.report(`it is not known whether this aggregate has \`${name}\``, advice);
  }
  return true;
}

/** Each is named by its label in the tuple, or else as `step` names it. */
function argumentsOf(
  declaration: Declaration,
  tuple: ts.Type,
  value: ts.Type,
  place: Pick<Parameter, "span">,
): Parameter[] {
  const { known } = declaration;
  const elements = known.checker.isTupleType(tuple) ? known.fixedElements(tuple) : undefined;
  if (!elements) {
    const advice = "list them in a tuple, as in `[value: number, weight: number | null]`";
    declaration.report("an aggregate has a fixed number of arguments", advice, place.span);
    return [];
  }
  const labels = (tuple as ts.TupleTypeReference).target.labeledElementDeclarations;
  const step = value.getProperty("step");
  const [signature] = step ? known.checker.getTypeOfSymbol(step).getCallSignatures() : [];
  return elements.map((type, index) => {
    const label = labels?.[index];
    const named = label ?? signature?.parameters[index + 1]?.valueDeclaration;
    const written = named && ts.getNameOfDeclaration(named);
    const name = written && ts.isIdentifier(written) ? written.text : `argument${index + 1}`;
    return { name, type, span: label ? spanOf(label) : place.span, node: label?.type };
  });
}

export function readAggregate(declaration: Declaration): AggregateSignature | undefined {
  const { known, names } = declaration;
  const [written, initializer] = partsOf(declaration);
  const declared = written && known.checker.getTypeFromTypeNode(written);
  const isAggregate = declared && known.publicName(declared) === "Aggregate";
  const [stateType, tuple, resultType] = isAggregate ? known.argumentsOf(declared) : [];
  if (!written || !initializer || !stateType || !tuple || !resultType) {
    declaration.report("`@aggregate` needs a constant of the type `Aggregate`", FORM);
    return undefined;
  }
  const nodes = ts.isTypeReferenceNode(written) ? written.typeArguments : undefined;
  const placeOf = (index: number, name: string): Omit<Parameter, "type"> => {
    const node = nodes?.[index];
    return { name, node, span: spanOf(node ?? written) };
  };
  const value = known.checker.getTypeAtLocation(initializer);
  const hasMerge = hasPart(declaration, value, "merge");
  const hasFinish = hasPart(declaration, value, "finish");
  const state = declaration.readType(stateType, placeOf(0, "state"));
  const parameters = declaration.readParameters(
    argumentsOf(declaration, tuple, value, placeOf(1, "arguments")),
  );
  const result =
    resultType === stateType ? state : declaration.readType(resultType, placeOf(2, "result"));
  if (!hasFinish && !isDeepStrictEqual(result, state)) {
    const advice = "add `finish`, or leave out the third type argument";
    declaration.report("without `finish`, the result is the state", advice);
  }
  return { kind: "aggregate", ...names, parameters, state, result, hasMerge, hasFinish };
}
