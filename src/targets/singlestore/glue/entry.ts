// One export: its Wasm signature, and where its arguments and result lie.
import { required } from "../../../diagnostics/diagnostic.js";
import { bind, coerced, defineFunction, sequence } from "../../../ir/build.js";
import type { Entry } from "../../../ir/infer/program.js";
import type { NativeType } from "../../../ir/native.js";
import type { Expression } from "../../../ir/source.js";
import type { Field } from "../../../typemap/boundary.js";
import { lasting } from "../../../typemap/glue/lasting.js";
import type { Signature } from "../../../typemap/signature.js";
import { EXPORT_PREFIX } from "../../wasm/export-names.js";
import type { WasmExport } from "../exports.js";
import { type Layout, layoutOf, MOST_FLAT_PARAMETERS, recordOf, type Slot } from "../layout.js";
import { ADDRESS, type Sink, SLOT_TYPES, type Source } from "./channel.js";
import { MemorySink, SlotSource, takeBytes } from "./memory.js";
import { readValue } from "./read.js";
import type { Glue } from "./texts.js";

/** Gives the export's Wasm result, from a value and the code that writes one. */
export type Answer = (
  value: Expression,
  write: (value: Expression, sink: Sink) => Expression,
) => Expression;

const NARROW = new Set(["bool", "s8", "s16"]);

function parameterType({ name }: Slot): NativeType {
  return NARROW.has(name) ? "Int32" : SLOT_TYPES[name].native;
}

/** The ABI does not say what the high bits of a narrow integer hold. */
function narrowed({ name }: Slot, value: Expression): Expression {
  const type = SLOT_TYPES[name].native;
  return NARROW.has(name) ? coerced(value, type) : value;
}

/** A result of one slot is a number, perhaps inside records, and is the value of its code. */
class DirectSink extends MemorySink {
  override number(_name: string, value: Expression): Expression {
    return value;
  }
}

function answerIn(layout: Layout): Answer {
  return (outcome, write) =>
    lasting([outcome], (value) => {
      if (layout.slots.length === 1) return write(value, new DirectSink(value, layout));
      return bind("area", takeBytes(layout.size), (area) =>
        sequence(write(value, new MemorySink(area, layout)), area),
      );
    });
}

export function defineEntry(
  signature: Signature,
  exported: WasmExport,
  body: (source: SlotSource, answer: Answer) => Expression,
): Entry {
  const input = layoutOf(recordOf(exported.parameters));
  const output = layoutOf(exported.result);
  const isFlat = input.slots.length <= MOST_FLAT_PARAMETERS;
  const parameters = isFlat ? input.slots.map(parameterType) : [ADDRESS];
  const sourceOf = (values: Expression[]): SlotSource =>
    isFlat
      ? new SlotSource(
          input.slots.map((slot, index) => narrowed(slot, required(values[index], "a slot"))),
        )
      : SlotSource.at(required(values[0], "the address of the arguments"), input);
  const [only, second] = output.slots;
  return {
    exportName: EXPORT_PREFIX + exported.name,
    parameters,
    result: only && !second ? parameterType(only) : ADDRESS,
    definition: defineFunction(
      "glue",
      parameters.map(() => "slot"),
      (...values) => body(sourceOf(values), answerIn(output)),
    ),
    reachedFrom: { name: signature.name, span: signature.span },
  };
}

export function readArguments(
  glue: Glue,
  parameters: readonly Field[],
  source: Source,
): Expression[] {
  return parameters.map(({ name, type }) =>
    readValue(glue, type, source, `the argument \`${name}\``),
  );
}
