// An annotated function, as both databases see it.
import type { Span } from "../diagnostics/diagnostic.js";
import type { BoundaryType, Field, RecordType } from "./boundary.js";

interface Common {
  /** The name under which its file exports it. */
  readonly name: string;
  readonly databaseName: string;
  /** Its name in the source. `span.source.path` is the file. */
  readonly span: Span;
  /** For an aggregate, those of `step` after the state. */
  readonly parameters: readonly Field[];
}

export type Implementation =
  | { readonly kind: "typescript" }
  /** `path` is absolute, and names a `.rs` file or a crate's folder. */
  | { readonly kind: "rust"; readonly path: string }
  /** With `vectorised`, parameters and result are `Column<T>`, and the signature holds each `T`. */
  | { readonly kind: "remote"; readonly vectorised: boolean; readonly takesSignal: boolean };

export interface ScalarSignature extends Common {
  readonly kind: "scalar";
  readonly implementation: Implementation;
  readonly result: BoundaryType;
}

export interface TableSignature extends Common {
  readonly kind: "table";
  readonly implementation: Implementation;
  /** The columns. Those of a tuple or a single value are named `a`, `b` and so on. */
  readonly row: RecordType;
  /** What the body gives for each row. */
  readonly rowForm: "object" | "tuple" | "value";
}

export interface AggregateSignature extends Common {
  readonly kind: "aggregate";
  readonly state: BoundaryType;
  /** The state's type, if there is no `finish`. */
  readonly result: BoundaryType;
  readonly hasMerge: boolean;
  readonly hasFinish: boolean;
}

export type Signature = ScalarSignature | TableSignature | AggregateSignature;
