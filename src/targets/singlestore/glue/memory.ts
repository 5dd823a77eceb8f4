// Arguments and results in the canonical layout.
import { required } from "../../../diagnostics/diagnostic.js";
import {
  bind,
  declare,
  literal,
  newVariable,
  NOTHING,
  operate,
  raise,
  read,
  sequence,
  when,
  write,
} from "../../../ir/build.js";
import type { NativeType, TypedArrayName } from "../../../ir/native.js";
import type { Filler } from "../../../ir/operator.js";
import type { Expression, Variable } from "../../../ir/source.js";
import { isAbsent } from "../../../typemap/glue/checks.js";
import type { Contents } from "../../../typemap/glue/collections.js";
import { type Layout, layoutOf, type NumberName, type Slot, type SlotName } from "../layout.js";
import type { SqlType } from "../sql-types.js";
import {
  ADDRESS,
  callCrate,
  elementOf,
  repeat,
  type Sink,
  SLOT_TYPES,
  type Source,
} from "./channel.js";

type Argument = readonly [NativeType, Expression];

function size(bytes: number): Argument {
  return ["Length", literal(bytes)];
}

function advance(cursor: Variable, layout: Layout): Expression {
  const next = callCrate("memory::advance", ADDRESS, [ADDRESS, read(cursor)], size(layout.size));
  return write(cursor, next);
}

export function takeBytes(bytes: number): Expression {
  return callCrate("memory::take", ADDRESS, size(bytes));
}

/** The lists that a function of `memory.rs` decodes at once, by their element. */
const FILLERS: Partial<Record<SlotName, readonly [Filler, rust: string]>> = {
  float64: ["fillFloats", "doubles"],
  s32: ["fillIntegers", "integers"],
};

function fillNumbers(
  numbers: Expression,
  { slots }: Layout,
  address: Expression,
  count: Expression,
): Expression | undefined {
  const [slot, ...others] = slots;
  const [filler, rust] = (slot && FILLERS[slot.name]) ?? [];
  if (!filler || others.length > 0) return undefined;
  const list = callCrate("memory::list", { opaque: "u64" }, [ADDRESS, address], ["Length", count]);
  return operate(filler, numbers, literal(`udfc_singlestore::memory::${rust}`), list);
}

/** Reads the slots of a flattened type, which are Wasm parameters or loads. */
export class SlotSource implements Source {
  private position = 0;

  constructor(private readonly slots: readonly Expression[]) {}

  static at(address: Expression, layout: Layout): SlotSource {
    const loads = layout.slots.map(({ name, offset }) => {
      const { rust, native } = SLOT_TYPES[name];
      return callCrate(`memory::load::<${rust}>`, native, [ADDRESS, address], size(offset));
    });
    return new SlotSource(loads);
  }

  next(): Expression {
    return required(this.slots[this.position++], "another slot");
  }

  number(): Expression {
    return this.next();
  }

  text(): Expression {
    return callCrate(
      "memory::borrow_text",
      "string",
      [ADDRESS, this.next()],
      ["Length", this.next()],
    );
  }

  array(name: TypedArrayName, check?: (size: Expression) => Expression): Expression {
    const address = this.next();
    const path = `memory::borrow_array::<${elementOf(name)}>`;
    return bind("size", this.next(), (bytes) =>
      sequence(
        check?.(bytes) ?? NOTHING,
        callCrate(path, name, [ADDRESS, address], ["Length", bytes]),
      ),
    );
  }

  list(
    element: SqlType,
    start: (count: Expression) => Expression,
    each: (source: Source) => Expression,
    numbers?: Expression,
  ): Expression {
    const layout = layoutOf(element);
    const cursor = newVariable("address");
    const first = declare(cursor, this.next());
    const turn = sequence(each(SlotSource.at(read(cursor), layout)), advance(cursor, layout));
    return bind("count", this.next(), (count) => {
      const oneByOne = sequence(start(count), repeat(count, turn));
      const filled = numbers && fillNumbers(numbers, layout, read(cursor), count);
      return sequence(first, filled ? when(isAbsent(filled), oneByOne) : oneByOne);
    });
  }
}

export class MemorySink implements Sink {
  private position = 0;

  constructor(
    private readonly address: Expression,
    private readonly layout: Layout,
  ) {}

  number(_name: NumberName, value: Expression): Expression {
    return this.store(this.next(), value);
  }

  text(value: Expression): Expression {
    return this.slice("memory::store_text", ["string", value]);
  }

  array(name: TypedArrayName, value: Expression): Expression {
    return this.slice("memory::store_array", [name, value]);
  }

  list(
    element: SqlType,
    contents: Contents,
    each: (sink: Sink, ...parts: Expression[]) => Expression,
  ): Expression {
    const layout = layoutOf(element);
    const [addressSlot, lengthSlot] = [this.next(), this.next()];
    const cursor = newVariable("address");
    return withSteadyCount(contents, (count, visit) =>
      sequence(
        declare(
          cursor,
          callCrate("memory::take_list", ADDRESS, ["Length", count], size(layout.size)),
        ),
        this.store(addressSlot, read(cursor)),
        this.store(lengthSlot, count),
        visit((...parts) =>
          sequence(each(new MemorySink(read(cursor), layout), ...parts), advance(cursor, layout)),
        ),
      ),
    );
  }

  nullable(isNull: Expression, writeValue: () => Expression): Expression {
    const start = this.position;
    const present = sequence(this.number("bool", literal(1)), writeValue());
    // The host reads the value whatever the flag says, and zeros are a value of every type.
    const zeros = this.layout.slots.slice(start, this.position).map(({ name, offset }) => {
      const zero = ZEROED_AS[name] ?? name;
      return this.store({ name: zero, offset }, literal(0));
    });
    return when(isNull, sequence(...zeros), present);
  }

  private next(): Slot {
    return required(this.layout.slots[this.position++], "another slot");
  }

  private store({ name, offset }: Slot, value: Expression): Expression {
    const { rust, native } = SLOT_TYPES[name];
    const place = [[ADDRESS, this.address], size(offset)] as const;
    return callCrate(`memory::store::<${rust}>`, "void", ...place, [native, value]);
  }

  private slice(path: string, value: Argument): Expression {
    const { offset } = this.next();
    this.next();
    return callCrate(path, "void", [ADDRESS, this.address], size(offset), value);
  }
}

/** Opaque slots take no literal, so a slot of the same size stands in. */
const ZEROED_AS: Partial<Record<SlotName, SlotName>> = { address: "length", s64: "float64" };

/** A getter could change a collection while it is written, after its count has been. */
export function withSteadyCount(
  contents: Contents,
  use: (count: Expression, visit: Contents["each"]) => Expression,
): Expression {
  const left = newVariable("left");
  const changed = raise("TypeError", "a collection changed while it was being returned");
  const isDone = operate("<=", read(left), literal(0));
  const countOne = when(isDone, changed, write(left, operate("-", read(left), literal(1))));
  const visit: Contents["each"] = (each) =>
    sequence(
      contents.each((...parts) => sequence(countOne, each(...parts))),
      when(isDone, NOTHING, changed),
    );
  return bind("count", contents.count, (count) =>
    sequence(declare(left, count), use(count, visit)),
  );
}
