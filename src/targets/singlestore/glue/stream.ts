// An aggregate's state as a stream of bytes. `stream.rs` gives the format.
import { bind, literal, sequence, when } from "../../../ir/build.js";
import { callCrate, elementOf, repeat, type Sink, SLOT_TYPES, type Source } from "./channel.js";
import { withSteadyCount } from "./memory.js";

export const STREAM_SOURCE: Source = {
  number: (name) => callCrate(`stream::read::<${SLOT_TYPES[name].rust}>`, SLOT_TYPES[name].native),
  text: () => callCrate("stream::read_text", "string"),
  array: (name) => callCrate(`stream::read_array::<${elementOf(name)}>`, name),
  list: (_element, start, each) =>
    bind("count", callCrate("stream::read_count", "Length"), (count) =>
      sequence(start(count), repeat(count, each(STREAM_SOURCE))),
    ),
};

export const STREAM_SINK: Sink = {
  number(name, value) {
    const { rust, native } = SLOT_TYPES[name];
    return callCrate(`stream::write::<${rust}>`, "void", [native, value]);
  },
  text: (value) => callCrate("stream::write_text", "void", ["string", value]),
  array: (name, value) => callCrate("stream::write_array", "void", [name, value]),
  list: (_element, contents, each) =>
    withSteadyCount(contents, (count, visit) =>
      sequence(
        STREAM_SINK.number("s32", count),
        visit((...parts) => each(STREAM_SINK, ...parts)),
      ),
    ),
  nullable: (isAbsent, writeValue) =>
    when(
      isAbsent,
      STREAM_SINK.number("bool", literal(0)),
      sequence(STREAM_SINK.number("bool", literal(1)), writeValue()),
    ),
};
