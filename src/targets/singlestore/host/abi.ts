// Lowering SQL values into a module and lifting them out, by the canonical ABI.
import { required } from "../../../diagnostics/diagnostic.js";
import type { WasmFunction } from "../objects.js";
import {
  abiNameOf,
  type Layout,
  layoutOf,
  MOST_FLAT_PARAMETERS,
  recordOf,
  type SlotName,
} from "../layout.js";
import type { SqlValue } from "../psql/syntax.js";
import type { SqlType } from "../sql-types.js";

type Flat = number | bigint;
type Exported = (...values: Flat[]) => Flat;

const ACCESSORS = {
  bool: "Uint8",
  s8: "Int8",
  s16: "Int16",
  s32: "Int32",
  s64: "BigInt64",
  float32: "Float32",
  float64: "Float64",
  address: "Uint32",
  length: "Uint32",
} as const satisfies Record<SlotName, string>;

const layouts = new WeakMap<SqlType, Layout>();

function knownLayout(type: SqlType): Layout {
  const layout = layouts.get(type) ?? layoutOf(type);
  layouts.set(type, layout);
  return layout;
}

/** One instance of a module, as the server sees it. */
export class Guest {
  private readonly memory: WebAssembly.Memory;
  private readonly inputs = new Map<WasmFunction, SqlType>();
  private lastView = new DataView<ArrayBuffer>(new ArrayBuffer(0));

  constructor(readonly exports: WebAssembly.Exports) {
    this.memory = exports["memory"] as WebAssembly.Memory;
  }

  get size(): number {
    return this.memory.buffer.byteLength;
  }

  call(target: WasmFunction, values: readonly SqlValue[]): SqlValue {
    const input = this.inputs.get(target) ?? recordOf(target.parameters);
    this.inputs.set(target, input);
    const passed =
      knownLayout(input).slots.length > MOST_FLAT_PARAMETERS
        ? [this.lowerAll(input, [values])]
        : this.lower(input, values);
    const result = this.invoke(target.exportName, ...passed);
    const layout = knownLayout(target.result);
    return this.lift(
      target.result,
      layout.slots.length > 1 ? this.load(layout, Number(result)) : [result],
    );
  }

  private invoke(name: string, ...values: Flat[]): Flat {
    return (this.exports[name] as Exported)(...values);
  }

  /** Growing the memory detaches its buffer. */
  private view(): DataView {
    const { buffer } = this.memory;
    if (this.lastView.buffer !== buffer) this.lastView = new DataView(buffer);
    return this.lastView;
  }

  private allocate(size: number, alignment: number): number {
    return Number(this.invoke("canonical_abi_realloc", 0, 0, alignment, size));
  }

  private lower(type: SqlType, value: SqlValue): Flat[] {
    if (type.kind === "simple") {
      if (typeof value === "number" || typeof value === "bigint") return [value];
      const bytes = typeof value === "string" ? Buffer.from(value) : (value as Uint8Array);
      const address = this.allocate(bytes.length, 1);
      new Uint8Array(this.memory.buffer).set(bytes, address);
      return [address, bytes.length];
    }
    const parts = value as readonly SqlValue[];
    if (type.kind === "array") return [this.lowerAll(type.element, parts), parts.length];
    return type.fields.flatMap((field, index) => this.lower(field.type, parts[index] ?? null));
  }

  /** Lays the values out one after another, and gives the address of the first. */
  private lowerAll(type: SqlType, values: readonly SqlValue[]): number {
    const { size, alignment, slots } = knownLayout(type);
    const start = this.allocate(size * values.length, alignment);
    values.forEach((value, position) => {
      const flat = this.lower(type, value);
      slots.forEach(({ name, offset }, index) =>
        this.view()[`set${ACCESSORS[name]}`](
          start + position * size + offset,
          flat[index] as never,
          true,
        ),
      );
    });
    return start;
  }

  private load({ slots }: Layout, address: number): Flat[] {
    return slots.map(({ name, offset }) =>
      this.view()[`get${ACCESSORS[name]}`](address + offset, true),
    );
  }

  /** Takes the type's slots from the front of `flat`, and frees each string and list once copied. */
  private lift(type: SqlType, flat: Flat[]): SqlValue {
    if (type.kind === "record") return type.fields.map((field) => this.lift(field.type, flat));
    const first = required(flat.shift(), "another slot");
    if (knownLayout(type).slots.length === 1) return first;
    const [address, length] = [Number(first), Number(flat.shift())];
    if (type.kind === "simple") {
      const bytes = Buffer.from(this.memory.buffer, address, length);
      const value = abiNameOf(type.name) === "string" ? bytes.toString() : new Uint8Array(bytes);
      this.invoke("canonical_abi_free", address, length, 1);
      return value;
    }
    const layout = knownLayout(type.element);
    const items = Array.from({ length }, (_, index) =>
      this.lift(type.element, this.load(layout, address + index * layout.size)),
    );
    this.invoke("canonical_abi_free", address, length * layout.size, layout.alignment);
    return items;
  }
}
