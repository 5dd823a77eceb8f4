// The columns of a remote function's requests and replies.
import type { Field } from "../../../typemap/boundary.js";
import type {
  Implementation,
  ScalarSignature,
  Signature,
  TableSignature,
} from "../../../typemap/signature.js";
import { type WireColumn, wireColumn } from "./columns.js";
import type { Receiver } from "./values/checks.js";

export type RemoteSignature = (ScalarSignature | TableSignature) & {
  readonly implementation: Extract<Implementation, { kind: "remote" }>;
};

export interface Layout {
  readonly parameters: readonly WireColumn[];
  readonly results: readonly WireColumn[];
}

export function isRemote(signature: Signature): signature is RemoteSignature {
  return signature.kind !== "aggregate" && signature.implementation.kind === "remote";
}

export function layoutOf(signature: RemoteSignature, receiver: Receiver): Layout {
  const columnsOf = (fields: readonly Field[], role: string): WireColumn[] =>
    fields.map(({ name, type }) => wireColumn(type, `the ${role} ${name}`, receiver));
  return {
    parameters: columnsOf(signature.parameters, "argument"),
    results:
      signature.kind === "table"
        ? columnsOf(signature.row.fields, "column")
        : [wireColumn(signature.result, "the result", receiver)],
  };
}
