// The exports of scalar functions, table functions, and aggregates whose state crosses with each row.
import { array, bind, call, choose, invoke, operate, sequence } from "../../../ir/build.js";
import type { Entry } from "../../../ir/infer/program.js";
import type { Expression } from "../../../ir/source.js";
import type { BoundaryType } from "../../../typemap/boundary.js";
import { mismatch } from "../../../typemap/glue/checks.js";
import { withContents } from "../../../typemap/glue/collections.js";
import { lasting } from "../../../typemap/glue/lasting.js";
import type {
  AggregateSignature,
  ScalarSignature,
  Signature,
  TableSignature,
} from "../../../typemap/signature.js";
import { functionExport, stateCrossing, stepExport, STEPS } from "../exports.js";
import type { Sink, Source } from "./channel.js";
import { type Answer, defineEntry, readArguments } from "./entry.js";
import { readValue } from "./read.js";
import type { Glue } from "./texts.js";
import { writeValue } from "./write.js";

type Writer = Parameters<Answer>[1];

export function resultWriter(glue: Glue, type: BoundaryType): Writer {
  return (value, sink) => writeValue(glue, type, value, sink, "the result");
}

function callBody(
  glue: Glue,
  { parameters }: Signature,
  body: Expression,
  source: Source,
): Expression {
  return lasting(readArguments(glue, parameters, source), (...values) => call(body, ...values));
}

export function scalarEntry(glue: Glue, signature: ScalarSignature, body: Expression): Entry {
  return defineEntry(signature, functionExport(signature, glue.crossing), (source, answer) =>
    answer(callBody(glue, signature, body, source), resultWriter(glue, signature.result)),
  );
}

/** The type of a row as the body gives it. Each form has the same slots in the same order. */
function givenRowType({ row, rowForm }: TableSignature): BoundaryType {
  const elements = row.fields.map((field) => field.type);
  if (rowForm === "tuple") return { kind: "tuple", elements };
  return (rowForm === "value" ? elements[0] : undefined) ?? row;
}

/** The server takes one whole list, so a generator runs to its end. */
function collectRows({ prelude }: Glue, table: Expression): Expression {
  const collected = bind("rows", array(), (rows) =>
    sequence(call(prelude.library.helper("pushAll"), rows, table), rows),
  );
  const failure = mismatch("the result", "an array or a generator of rows");
  const otherwise = choose(operate("isObject", table), collected, failure);
  return choose(operate("isArray", table), table, otherwise);
}

export function tableEntry(glue: Glue, signature: TableSignature, body: Expression): Entry {
  const exported = functionExport(signature, glue.crossing);
  const row = exported.result.kind === "array" ? exported.result.element : exported.result;
  const type = { kind: "list", element: givenRowType(signature) } as const;
  const writeRows = (table: Expression, sink: Sink): Expression =>
    withContents(glue.prelude, type, collectRows(glue, table), "the result", (contents) =>
      sink.list(row, contents, (each, value = table) =>
        writeValue(glue, type.element, value, each, "a row"),
      ),
    );
  return defineEntry(signature, exported, (source, answer) =>
    answer(callBody(glue, signature, body, source), writeRows),
  );
}

export interface StateCodec {
  read(source: Source): Expression;
  write: Writer;
}

export function stateCodec({ prelude, crossing }: Glue, { state }: AggregateSignature): StateCodec {
  const glue = { prelude, crossing: stateCrossing(crossing) };
  return {
    read: (source) => readValue(glue, state, source, "the state"),
    write: (value, sink) => writeValue(glue, state, value, sink, "the state"),
  };
}

export function finished(
  signature: AggregateSignature,
  steps: Expression,
  state: Expression,
): Expression {
  return signature.hasFinish ? invoke(steps, "finish", state) : state;
}

export function recordEntries(
  glue: Glue,
  signature: AggregateSignature,
  steps: Expression,
): Entry[] {
  const { read, write } = stateCodec(glue, signature);
  const bodies: Record<(typeof STEPS)[number], (source: Source, answer: Answer) => Expression> = {
    initialize: (_, answer) => answer(invoke(steps, "init"), write),
    iterate: (source, answer) =>
      answer(
        invoke(steps, "step", read(source), ...readArguments(glue, signature.parameters, source)),
        write,
      ),
    merge: (source, answer) => answer(invoke(steps, "merge", read(source), read(source)), write),
    terminate: (source, answer) =>
      answer(finished(signature, steps, read(source)), resultWriter(glue, signature.result)),
  };
  return STEPS.map((step) =>
    defineEntry(signature, stepExport(signature, step, glue.crossing), bodies[step]),
  );
}
