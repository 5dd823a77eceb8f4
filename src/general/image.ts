// The objects of a module as the bytes from which the runtime's `load.rs` builds them.
import { ByteWriter, largestFirst } from "../codegen/bytes.js";
import { required } from "../diagnostics/diagnostic.js";
import {
  ACCESSOR,
  contentsOf,
  ENUMERABLE,
  type HeapObject,
  type HeapValue,
  type Interior,
  isCallable,
  isHeapObject,
  newHeapObject,
  ORDINARY,
} from "../ir/heap.js";
import type { TypedArrayName } from "../ir/native.js";
import type { ConstantSize } from "../ir/typed.js";
import { MISSING, NO_VALUE } from "./contents.js";
import { isIndex, wellKnownName } from "./keys.js";
import { kindOf } from "./natives.js";
import type { World } from "./world.js";

const TAGS = {
  special: 0,
  integer: 1,
  symbol: 2,
  text: 3,
  object: 4,
  bigint: 5,
  cell: 6,
  name: 7,
  double: 8,
};
const SPECIALS: readonly HeapValue[] = [NO_VALUE, undefined, null, false, true];
const HOLE = 5;
const STATES = { inextensible: 2, lazy: 8, users: 32, fixedLength: 64 };

const OBJECT_BYTES = 64;
const ENTRY_BYTES = 24;
const KEY_BYTES = 36;
const TEXT_BYTES = 28;

class ImageWriter {
  readonly places = new ByteWriter();
  readonly output = new ByteWriter();
  readonly sizes = new Map<string, number>();
  readonly objects: HeapObject[] = [];
  private readonly numbers = new Map<HeapObject | bigint, number>();
  private readonly roots = new Map<HeapObject, string>();
  private readonly texts = new Map<string, number>();
  private readonly chargedKeys = new Set<string>();
  private root = "the built-ins";

  constructor(
    private readonly world: World,
    private readonly codes: readonly string[],
  ) {}

  value(value: HeapValue): void {
    const { output } = this;
    const write = (tag: number, payload: number): void =>
      [tag, payload].forEach((each) => output.count(each));
    if (isHeapObject(value) && value.interior.kind === "symbol")
      return write(TAGS.symbol, this.world.keys.numberOf(value.interior.key));
    if (isHeapObject(value) && !this.world.realm.problemOf(value))
      return write(value.interior.kind === "cell" ? TAGS.cell : TAGS.object, this.numberOf(value));
    if (isHeapObject(value)) return write(TAGS.special, HOLE);
    if (typeof value === "bigint") return write(TAGS.bigint, this.numberOf(value));
    if (typeof value === "string") return this.text(value);
    if (typeof value !== "number") return write(TAGS.special, SPECIALS.indexOf(value));
    if (Object.is(value | 0, value)) return write(TAGS.integer, value >>> 0);
    output.count(TAGS.double);
    output.number(value);
  }

  /** Filling an object may place more. */
  fillAll(): void {
    for (const object of this.objects) {
      this.root = this.roots.get(object) ?? this.root;
      this.fill(object);
    }
  }

  private charge(bytes: number): void {
    this.sizes.set(this.root, (this.sizes.get(this.root) ?? 0) + bytes);
  }

  private text(text: string): void {
    const { output } = this;
    const name = this.world.keys.names.get(text);
    output.count(name === undefined ? TAGS.text : TAGS.name);
    const known = name ?? this.texts.get(text);
    output.count(known ?? this.texts.size);
    if (known !== undefined) return;
    this.texts.set(text, this.texts.size);
    output.text(text);
    this.charge(TEXT_BYTES + text.length);
  }

  numberOf(value: HeapObject | bigint): number {
    const known = this.numbers.get(value);
    if (known !== undefined) return known;
    const object = typeof value === "bigint" ? newHeapObject({ kind: "boxed", value }) : value;
    const buffer = object.interior.kind === "view" ? this.numberOf(object.interior.buffer) : 0;
    const name = object.builtIn ? "the built-ins" : this.world.realm.nameOf(object);
    this.roots.set(object, name ?? this.root);
    this.numbers.set(value, this.objects.push(object) - 1);
    if (typeof value === "bigint") {
      this.places.count(5);
      this.places.text(String(value));
    } else {
      this.place(object, buffer);
    }
    return this.objects.length - 1;
  }

  private place(object: HeapObject, buffer: number): void {
    const { interior, prototype } = object;
    let counts = [0];
    if (interior.kind === "array") counts = [1, interior.length];
    else if (isCallable(object))
      counts = [2, this.codes.indexOf(required(this.world.codeNames.get(object), "code"))];
    else if (interior.kind === "buffer") counts = [3];
    else if (interior.kind === "table" && !prototype) counts = [4];
    else if (interior.kind === "view" && interior.name !== "DataView")
      counts = [
        6,
        buffer,
        kindOf(interior.name as TypedArrayName),
        interior.offset,
        interior.length,
      ];
    for (const count of counts) this.places.count(count);
    if (interior.kind === "buffer") this.places.block(interior.bytes);
  }

  private stateOf(object: HeapObject, isLazy: boolean): number {
    const { world } = this;
    const length = object.interior.kind === "array" ? object.properties.get("length") : undefined;
    return (
      (object.extensible ? 0 : STATES.inextensible) |
      (isLazy ? STATES.lazy : 0) |
      (world.realm.isUsers(world.contents.owners.get(object) ?? object) ? STATES.users : 0) |
      (length?.flags === 0 ? STATES.fixedLength : 0)
    );
  }

  private fill(object: HeapObject): void {
    const { output, world } = this;
    const { interior, prototype } = object;
    const isLazy = world.contents.isLazy(object, (each) => world.held.has(each));
    const state = this.stateOf(object, isLazy);
    this.value(prototype);
    output.count(state);
    output.count(state & STATES.fixedLength && !object.extensible ? ENUMERABLE : ORDINARY);

    const hasOne =
      interior.kind === "cell" || (interior.kind === "view" && interior.name !== "DataView");
    const own = hasOne ? contentsOf({ ...object, properties: new Map() }) : [];
    const elements = interior.kind === "array" ? (interior.elements ?? []) : own;
    output.count(elements.length);
    for (let index = 0; index < elements.length; index++)
      this.value(index in elements ? elements[index] : NO_VALUE);
    this.charge(
      OBJECT_BYTES + 8 * elements.length + (interior.kind === "buffer" ? interior.bytes.length : 0),
    );

    if (interior.kind === "table" && !prototype) {
      output.count(interior.entries.length);
      for (const [key, value] of interior.entries) [key, value].forEach((each) => this.value(each));
      return this.charge(2 * ENTRY_BYTES * interior.entries.length);
    }
    const properties = isLazy ? [] : [...(world.held.get(object)?.properties ?? [])];
    output.count(properties.length);
    this.charge(ENTRY_BYTES * properties.length);
    for (const [key, { flags, value, getter, setter }] of properties) {
      if (!this.chargedKeys.has(key) && !isIndex(key)) this.charge(KEY_BYTES + key.length);
      this.chargedKeys.add(key);
      output.count(world.keys.numberOf(key));
      output.count(flags);
      const isPair = flags & ACCESSOR && !(flags & MISSING);
      this.value(
        isPair ? newHeapObject({ kind: "array", length: 2, elements: [getter, setter] }) : value,
      );
    }
  }
}

/** `slots` are the values that the runtime and the code find by their place. */
export function writeImage(
  world: World,
  slots: readonly HeapValue[],
): { input: Uint8Array; sizes: ConstantSize[] } {
  const { keys, held, realm } = world;
  // All keys come first, so that a text which is also a key is stored once.
  for (const { properties } of held.values())
    for (const key of properties.keys()) keys.numberOf(key);
  const writer = new ImageWriter(world, [...world.codes.keys()]);
  for (const value of slots) {
    if (
      typeof value === "bigint" ||
      (isHeapObject(value) && value.interior.kind !== "symbol" && held.has(value))
    )
      writer.numberOf(value);
  }
  writer.fillAll();
  for (const value of slots) writer.value(value);

  const input = new ByteWriter();
  input.count(keys.names.size);
  for (const name of keys.names.keys()) input.text(name);
  input.count(keys.symbols.size);
  for (const key of keys.symbols.keys()) {
    const wellKnown = wellKnownName(key);
    const symbol = realm.symbolOf(key)?.interior as Interior<"symbol"> | undefined;
    const description = wellKnown
      ? `Symbol.${wellKnown}`
      : (/#\S+/.exec(key)?.[0] ?? symbol?.description);
    input.count(description === undefined ? 0 : 1);
    if (description !== undefined) input.text(description);
  }
  input.count(writer.objects.length);
  for (const part of [writer.places, writer.output]) input.raw(part.finish());
  return { input: input.finish(), sizes: largestFirst(writer.sizes) };
}
