// The exports of an aggregate `WITH STATE HANDLE`. `handles.rs` says how its heap is kept small.
import {
  bind,
  call,
  constant,
  declare,
  defineFunction,
  get,
  invoke,
  literal,
  loop,
  native,
  newVariable,
  NOTHING,
  operate,
  read,
  sequence,
  when,
  write,
} from "../../../ir/build.js";
import type { Entry } from "../../../ir/infer/program.js";
import type { Expression, Global } from "../../../ir/source.js";
import type { AggregateSignature } from "../../../typemap/signature.js";
import { type Step, stepExport } from "../exports.js";
import { layoutOf } from "../layout.js";
import { simple } from "../sql-types.js";
import { ADDRESS, callCrate, repeat } from "./channel.js";
import { type Answer, defineEntry, readArguments } from "./entry.js";
import { finished, resultWriter, type StateCodec, stateCodec } from "./functions.js";
import { SlotSource } from "./memory.js";
import { STREAM_SINK, STREAM_SOURCE } from "./stream.js";
import type { Glue } from "./texts.js";

/** Code in a function of its own, whose variables are all dropped when it returns. */
function apart(name: string, code: Expression): Expression {
  return call(constant(defineFunction(name, [], () => code)));
}

function perform(path: string): Expression {
  return callCrate(path, "void");
}

/** The table of states, which outlives each call. */
class States {
  readonly renew: Expression;
  /** Moves every state to an empty heap, if the heap has grown enough. */
  readonly collect: Expression;
  private readonly table: Expression;

  constructor(
    private readonly glue: Glue,
    codec: StateCodec,
  ) {
    const global: Global = {
      name: "states",
      origin: "prelude",
      kept: true,
    };
    this.table = { kind: "readGlobal", global };
    const table = operate("newTable");
    this.renew = apart(
      "renew_states",
      sequence({ kind: "writeGlobal", global, value: table }, NOTHING),
    );
    const restore = bind("count", STREAM_SOURCE.number("s32"), (count) =>
      repeat(count, this.use("putState", STREAM_SOURCE.number("s32"), codec.read(STREAM_SOURCE))),
    );
    const steps = sequence(
      apart("save_states", this.save(codec)),
      // The journal of a package's changes lies in that heap too.
      call(native("initialise", [], "void")),
      perform("handles::restart_heap"),
      call(native("forget_heap", [], "void")),
      this.renew,
      restore,
      perform("handles::finish_collection"),
    );
    this.collect = apart(
      "collect",
      when(callCrate("handles::is_collection_due", "boolean"), steps),
    );
  }

  /** Calls a function of `prelude/singlestore/handles.ts`. */
  use(name: string, ...values: Expression[]): Expression {
    return call(
      this.glue.prelude.fromPrelude("singlestore/handles.ts", name),
      this.table,
      ...values,
    );
  }

  private save(codec: StateCodec): Expression {
    const cursor = newVariable("cursor");
    const turn = (exit: Expression): Expression =>
      sequence(
        write(cursor, operate("tableSeek", this.table, read(cursor))),
        when(operate("<", read(cursor), literal(0)), exit),
        STREAM_SINK.number("s32", operate("tableKeyAt", this.table, read(cursor))),
        codec.write(get(operate("tableValueAt", this.table, read(cursor)), "state"), STREAM_SINK),
        write(cursor, operate("+", read(cursor), literal(1))),
      );
    return sequence(
      perform("stream::start_writing"),
      STREAM_SINK.number("s32", operate("tableSize", this.table)),
      declare(cursor, literal(0)),
      loop(turn),
    );
  }
}

type Body = (source: SlotSource, answer: Answer) => Expression;

function bodiesOf(
  glue: Glue,
  signature: AggregateSignature,
  steps: Expression,
  states: States,
): Record<Step, Body> {
  const codec = stateCodec(glue, signature);
  const change = (source: SlotSource, method: string, others: () => Expression[]): Expression =>
    bind("handle", source.next(), (handle) => {
      const state = invoke(steps, method, states.use("getState", handle), ...others());
      return states.use("putState", handle, state);
    });
  const take = (source: SlotSource): Expression => states.use("takeState", source.next());
  const toBytes = (state: Expression): Expression =>
    sequence(
      perform("stream::start_writing"),
      codec.write(state, STREAM_SINK),
      callCrate("stream::finish_writing", ADDRESS),
    );
  const fromBytes = (bytes: SlotSource): Expression =>
    sequence(
      callCrate("stream::start_reading", "void", [ADDRESS, bytes.next()], ["Length", bytes.next()]),
      bind("state", codec.read(STREAM_SOURCE), (state) =>
        sequence(perform("stream::finish_reading"), state),
      ),
    );
  // A step may change the states that it is given, so those that must live on are copied deeply.
  const copyState = defineFunction("copy_state", ["handle"], (handle) =>
    bind("area", toBytes(states.use("getState", handle)), (area) =>
      fromBytes(SlotSource.at(area, layoutOf(simple("LONGBLOB")))),
    ),
  );
  const copy = (source: SlotSource): Expression => call(constant(copyState), source.next());
  return {
    initialize: () => states.use("addState", invoke(steps, "init")),
    iterate: (source) =>
      change(source, "step", () => readArguments(glue, signature.parameters, source)),
    merge: (source) => change(source, "merge", () => [take(source)]),
    terminate: (source, answer) =>
      answer(finished(signature, steps, take(source)), resultWriter(glue, signature.result)),
    serialize: (source) => toBytes(take(source)),
    deserialize: (source) => states.use("addState", fromBytes(source)),
    copymerge: (source) =>
      states.use("addState", invoke(steps, "merge", copy(source), copy(source))),
    clone: (source) => states.use("addState", copy(source)),
    destroy: (source) => sequence(take(source), literal(0)),
  };
}

export function handleEntries(
  glue: Glue,
  signature: AggregateSignature,
  steps: Expression,
  wanted: readonly Step[],
): Entry[] {
  const states = new States(glue, stateCodec(glue, signature));
  const bodies = bodiesOf(glue, signature, steps, states);
  return wanted.map((step): Entry => {
    const entry = defineEntry(signature, stepExport(signature, step, glue.crossing), bodies[step]);
    // A collection may neither overwrite an argument nor a result that the host has yet to read.
    const collectsFirst = step === "terminate" || step === "serialize";
    const around = (...values: Expression[]): Expression =>
      sequence(
        when(callCrate("handles::enter", "boolean"), NOTHING, states.renew),
        collectsFirst ? states.collect : NOTHING,
        bind("result", call(constant(entry.definition), ...values), (result) =>
          sequence(collectsFirst ? NOTHING : states.collect, perform("handles::leave"), result),
        ),
      );
    const names = entry.parameters.map(() => "slot");
    return { ...entry, definition: defineFunction(step, names, around), keepsHeap: true };
  });
}
