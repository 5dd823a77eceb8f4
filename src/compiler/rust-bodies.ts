// The `declare function`s whose bodies are in Rust.
import type { Expression } from "../ir/source.js";
import type { BoundaryType } from "../typemap/boundary.js";
import type { Prelude } from "../typemap/glue/checks.js";
import { snakeCase } from "../typemap/names.js";
import { callRustBody } from "../typemap/rust-body/call.js";
import type { Signature, TableSignature } from "../typemap/signature.js";

function rowsOf({ row, rowForm }: TableSignature): BoundaryType {
  const columns = row.fields.map((field) => field.type);
  const single = rowForm === "value" ? columns[0] : undefined;
  const element = rowForm === "object" ? row : (single ?? { kind: "tuple", elements: columns });
  return { kind: "list", element };
}

/** The function for the declaration whose name starts at `position`, if its body is in Rust. */
export function findRustBody(
  signatures: readonly Signature[],
  prelude: Prelude,
  path: string,
  position: number,
): Expression | undefined {
  const signature = signatures.find(
    ({ span }) => span.source.path === path && span.start === position,
  );
  if (!signature || signature.kind === "aggregate" || signature.implementation.kind !== "rust")
    return undefined;
  const { name, parameters, implementation, span } = signature;
  const result = signature.kind === "table" ? rowsOf(signature) : signature.result;
  return callRustBody(
    prelude,
    { name: snakeCase(name), parameters, result },
    implementation.path,
    span,
  );
}
