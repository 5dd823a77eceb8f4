// The signature of a `@udf`.
import { ts } from "ts-morph";
import type { BoundaryType, RecordType } from "../../typemap/boundary.js";
import { columnName } from "../../typemap/names.js";
import type { Implementation, Signature, TableSignature } from "../../typemap/signature.js";
import type { Declaration, Parameter } from "./declaration.js";
import { spanOf } from "./program.js";
import type { Place } from "./types.js";

/** Where the body is. Whether a remote one is vectorised is read from its types. */
export type Body = Exclude<Implementation, { kind: "remote" }> | { readonly kind: "remote" };

const COLUMN_ADVICE = "in a vectorised function, every parameter and the result is a `Column<T>`";

/** The `T` of a `Wrapper<T>` as it is written. */
function innerNode(node: ts.TypeNode | undefined): ts.TypeNode | undefined {
  return node && ts.isTypeReferenceNode(node) ? node.typeArguments?.[0] : undefined;
}

function parametersOf(declaration: Declaration, signature: ts.Signature): Parameter[] {
  const { checker } = declaration.known;
  return signature.parameters.flatMap((symbol, index) => {
    const node = symbol.valueDeclaration;
    const written = node && ts.isParameter(node) ? node : undefined;
    const span = written ? spanOf(written.type ?? written) : declaration.names.span;
    if (written?.dotDotDotToken) {
      const problem = "a function in the database has a fixed number of parameters";
      declaration.report(problem, "take an array instead", spanOf(written));
      return [];
    }
    const name = !written || ts.isIdentifier(written.name) ? symbol.name : `argument${index + 1}`;
    const declared = checker.getTypeOfSymbol(symbol);
    // NULL stands for a missing argument, so that the default applies.
    const type = written?.initializer
      ? checker.getNullableType(declared, ts.TypeFlags.Undefined)
      : declared;
    return [{ name, type, span, node: written?.type }];
  });
}

/** A remote function's last parameter may take the signal that cancels it. SQL does not see it. */
function endsWithSignal({ known }: Declaration, parameters: readonly Parameter[]): boolean {
  const last = parameters.at(-1);
  if (!last) return false;
  return known.builtInName(known.checker.getNonNullableType(last.type)) === "AbortSignal";
}

function resultOf(declaration: Declaration, signature: ts.Signature, body: Body): Parameter {
  const { known } = declaration;
  const written = signature.declaration?.type;
  const node = written && ts.isTypeNode(written) ? written : undefined;
  const span = node ? spanOf(node) : declaration.names.span;
  const type = signature.getReturnType();
  if (known.builtInName(type) !== "Promise") return { name: "result", type, span, node };
  if (body.kind !== "remote") {
    const advice = "add `@remote` to run it in Node as a SingleStore external function";
    declaration.report("a function in the database cannot return a promise", advice, span);
  }
  const awaited = known.checker.getAwaitedType(type) ?? type;
  return { name: "result", type: awaited, span, node: innerNode(node) };
}

function readRow(
  declaration: Declaration,
  type: ts.Type,
  place: Place,
): Pick<TableSignature, "row" | "rowForm"> {
  const read = declaration.readType(type, { ...place, name: "row", node: innerNode(place.node) });
  const row = read.kind === "frozen" ? read.inner : read;
  if (row.kind === "record") return { row, rowForm: "object" };
  const columns: readonly BoundaryType[] = row.kind === "tuple" ? row.elements : [read];
  const record: RecordType = {
    kind: "record",
    databaseName: `${declaration.names.databaseName}_row`,
    fields: columns.map((column, index) => {
      const name = columnName(index);
      return { name, databaseName: name, type: column };
    }),
  };
  if (row.kind === "nullable" && row.inner.kind === "record") {
    declaration.report("a row of a table cannot be null", "leave the row out", place.span);
  }
  declaration.records.set(record, place.span);
  return { row: record, rowForm: row.kind === "tuple" ? "tuple" : "value" };
}

function soleSignature(declaration: Declaration): ts.Signature | undefined {
  const { known, node } = declaration;
  const [signature, overload] = known.checker.getTypeAtLocation(node).getCallSignatures();
  if (!signature) {
    const advice = "put it on a function, or use `@aggregate` for an aggregate";
    declaration.report("`@udf` is on something that is not a function", advice);
  } else if (overload) {
    declaration.report("a UDF cannot have overloads", "export one function for each signature");
  } else if (signature.typeParameters?.length) {
    declaration.report("a UDF cannot be generic", "export a function that calls it with one type");
  } else {
    return signature;
  }
  return undefined;
}

function checkBody(declaration: Declaration, body: Body): void {
  const isDeclared = ts.getCombinedModifierFlags(declaration.node) & ts.ModifierFlags.Ambient;
  if (body.kind === "rust" && !isDeclared) {
    const advice = "write `export declare function`, with no body";
    declaration.report("a `@rust` function has its body in Rust", advice);
  }
  if (body.kind !== "rust" && isDeclared) {
    declaration.report("this function has no body", "write one, or name one with `@rust PATH`");
  }
}

export function readFunction(declaration: Declaration, body: Body): Signature | undefined {
  const { known, names } = declaration;
  const signature = soleSignature(declaration);
  if (!signature) return undefined;
  checkBody(declaration, body);
  const written = parametersOf(declaration, signature);
  const takesSignal = body.kind === "remote" && endsWithSignal(declaration, written);
  if (takesSignal) written.pop();
  const returned = resultOf(declaration, signature, body);

  const vectorised =
    body.kind === "remote" &&
    [...written, returned].some(({ type }) => known.unwrap(type, "Column"));
  const ofOneRow = (part: Parameter): Parameter => {
    if (!vectorised) return part;
    const type = known.unwrap(part.type, "Column");
    if (!type) declaration.report("this is not a `Column<T>`", COLUMN_ADVICE, part.span);
    return { ...part, type: type ?? known.checker.getStringType(), node: innerNode(part.node) };
  };
  const implementation: Implementation =
    body.kind === "remote" ? { kind: "remote", vectorised, takesSignal } : body;
  const parameters = declaration.readParameters(written.map(ofOneRow));
  const common = { ...names, parameters, implementation };
  const result = ofOneRow(returned);
  const row = known.unwrap(result.type, "Table");
  return row
    ? { kind: "table", ...common, ...readRow(declaration, row, result) }
    : { kind: "scalar", ...common, result: declaration.readType(result.type, result) };
}
