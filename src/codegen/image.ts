// The objects that set-up left, as bytes and as the Rust that builds them from those.
//
// The Rust has a function for each type, however many objects there are. It runs once, during the
// build. Every object gets its place first and its contents later, so cycles and depth do not matter.
import { required } from "../diagnostics/diagnostic.js";
import { fieldType, type HeapShape, shapesIn } from "../ir/lattice.js";
import { KEY, rootOf, VALUE } from "../ir/shape.js";
import type { Expression, Image } from "../ir/source.js";
import {
  type Constants,
  type ConstantSize,
  LARGEST_SAVED_BUFFER,
  type StaticVariable,
} from "../ir/typed.js";
import {
  isCharacterMember,
  isNumber,
  isSingleton,
  keyOf,
  type Member,
  type Type,
  typeOf,
} from "../ir/types.js";
import { ByteWriter, largestFirst } from "./bytes.js";
import { type Entries, fieldOf, holderIn } from "./image-contents.js";
import { fieldWrapper, isStruct } from "./layout.js";
import { braces, match } from "./syntax.js";
import type { RustTypes } from "./types.js";

const TEXT_HEADER_BYTES = 24;

interface Placed {
  readonly image: Image;
  readonly member: Member;
  readonly root: string;
}

export interface PrintedImage {
  /** The statements of the set-up function. */
  readonly steps: readonly string[];
  readonly items: readonly string[];
  readonly input: Uint8Array;
  readonly sizes: readonly ConstantSize[];
}

export class ImagePrinter {
  private readonly items: string[] = [];
  private readonly readers = new Map<string, string>();
  private readonly output = new ByteWriter();
  private readonly texts = new Map<string, number>();
  private readonly numbers = new Map<Image, number>();
  private readonly placed: Placed[] = [];
  /** Each kind of object that has a place, with the Rust that makes the place and that fills it. */
  private readonly kinds = new Map<string, { number: number; place: string; fill: string }>();
  private readonly sizes = new Map<string, number>();
  private root = "";

  constructor(
    private readonly constants: Constants,
    private readonly types: RustTypes,
    private readonly staticName: (variable: StaticVariable) => string,
  ) {}

  print(variables: readonly StaticVariable[]): PrintedImage {
    const roots = variables.flatMap((variable) => {
      const value = this.constants.roots.get(variable);
      if (!value) return [];
      this.root = variable.name;
      this.write(variable.type, value);
      return `${this.staticName(variable)}.set(${this.readerOf(variable.type)});`;
    });
    const places = new ByteWriter();
    // Filling an object may find more of them.
    for (const { image, member, root } of this.placed) {
      this.root = root;
      this.writeObject(image, member, places);
    }
    const input = new ByteWriter();
    input.count(this.placed.length);
    for (const part of [places, this.output]) input.raw(part.finish());
    const arms = (side: "place" | "fill"): string[] => [
      ...[...this.kinds.values()].map((kind) => `${kind.number} => ${kind[side]}`),
      "_ => ()",
    ];
    const steps = [
      "let input = &mut image::Input::new(input);",
      `input.place_all(|input, kind| ${match("kind", arms("place")).text});`,
      ...roots,
      `input.fill_all(|input, kind, number| ${match("kind", arms("fill")).text});`,
    ];
    const saving = this.constants.hasChangedBytes
      ? [`input.save_buffers(${LARGEST_SAVED_BUFFER});`]
      : [];
    return {
      steps: roots.length > 0 ? [...steps, ...saving] : [],
      items: this.items,
      input: input.finish(),
      sizes: largestFirst(this.sizes),
    };
  }

  private charge(bytes: number): void {
    this.sizes.set(this.root, (this.sizes.get(this.root) ?? 0) + bytes);
  }

  private isInline(member: Member): member is Member & { kind: "shape" } {
    return member.kind === "shape" && this.types.layouts.of(rootOf(member.shape)).inline;
  }

  private numberOf(image: Image, member: Member): number {
    const picture = image.picture();
    if (picture.kind === "view")
      this.numberOf(picture.buffer, { kind: "opaque", rust: "typed_array::Buffer" });
    if (!this.numbers.has(image))
      this.numbers.set(image, this.placed.push({ image, member, root: this.root }) - 1);
    return this.numbers.get(image) ?? 0;
  }

  private write(type: Type, value: Expression): void {
    if (isSingleton(type)) return;
    const member = holderIn(type, value, this.constants);
    const { output } = this;
    if (type.members.length > 1) output.count(type.members.indexOf(member));
    this.charge(isNumber(member) ? 8 : 4);
    if (value.kind === "image") {
      if (this.isInline(member)) this.writeFields(value.image, rootOf(member.shape));
      else output.count(this.numberOf(value.image, member));
    }
    if (value.kind !== "literal" || this.types.payload(member) === undefined) return;
    if (isCharacterMember(member)) output.count(String(value.value).codePointAt(0) ?? 0);
    else if (member.kind === "string" || member.kind === "bigint")
      this.writeText(String(value.value));
    else output.number(Number(value.value));
  }

  /** Equal texts are one string. */
  private writeText(text: string): void {
    const known = this.texts.get(text);
    this.output.count(known ?? this.texts.size);
    if (known !== undefined) return;
    this.texts.set(text, this.texts.size);
    this.output.text(text);
    this.charge(TEXT_HEADER_BYTES + text.length);
  }

  private writeFields(image: Image, shape: HeapShape): void {
    for (const [name, { type }] of shape.fields) {
      const value = fieldOf(image, name);
      if (fieldWrapper(shape, name) === "Late") this.output.count(value ? 1 : 0);
      if (value) this.write(type, value);
    }
  }

  private payloadReader(member: Member): string {
    const payload = this.types.payload(member);
    if (this.isInline(member)) return `(${this.structReader(rootOf(member.shape))})`;
    const plain = {
      bool: "input.number() != 0.0",
      i64: "input.number() as i64",
      f64: "input.number()",
      u16: "input.count() as u16",
      u32: "input.count() as u32",
    };
    if (member.kind === "string" && !isCharacterMember(member)) return "input.text()";
    if (member.kind === "bigint") return "input.bigint()";
    return (
      (member.kind !== "opaque" && plain[payload as keyof typeof plain]) ||
      `input.object::<${payload}>()`
    );
  }

  private readerOf(type: Type): string {
    if (isSingleton(type)) return "()";
    const [only, second] = type.members;
    if (!only) return "failure::trap()";
    if (!second) return this.payloadReader(only);
    const key = `${this.types.of(type)} ${type.members.map(keyOf)}`;
    if (!this.readers.has(key)) {
      // The name of each compiled function ends in `_` and a number.
      const name = `read_constant${this.readers.size}`;
      this.readers.set(key, name);
      const arms = type.members.map((member, index) => {
        const payload =
          this.types.payload(member) === undefined ? "()" : this.payloadReader(member);
        return `${index} => ${this.types.wrap(type, member, payload)}`;
      });
      const body = match("input.count()", [...arms, "_ => failure::trap()"]).text;
      this.items.push(
        `fn ${name}(input: &mut image::Input) -> ${this.types.of(type)} ${braces([body])}`,
      );
    }
    return `${this.readers.get(key)}(input)`;
  }

  private structReader(shape: HeapShape): string {
    const fields = [...shape.fields].map(([name, { type }]) => {
      const wrapper = fieldWrapper(shape, name);
      const value = wrapper ? `${wrapper}::new(${this.readerOf(type)})` : this.readerOf(type);
      const held =
        wrapper === "Late" ? `if input.count() == 1 { ${value} } else { Late::unset() }` : value;
      return `${this.types.fieldName(shape, name)}: ${held},`;
    });
    return `${this.types.structName(shape)} ${braces(fields)}`;
  }

  private startKind(
    places: ByteWriter,
    key: string,
    describe: () => readonly [place: string, fill: string],
  ): void {
    if (!this.kinds.has(key)) {
      const [place, fill] = describe();
      this.kinds.set(key, {
        number: this.kinds.size,
        place: `{ let made = ${place}; input.place(made) }`,
        fill,
      });
    }
    places.count(this.kinds.get(key)?.number ?? 0);
  }

  private writeObject(image: Image, member: Member, places: ByteWriter): void {
    const picture = image.picture();
    const type = this.types.payload(member) ?? "";
    const made = this.constants.made.get(image);
    if (made)
      return this.startKind(places, this.staticName(made), () => [
        `${this.staticName(made)}.get()`,
        "()",
      ]);
    if (picture.kind === "buffer") {
      this.startKind(places, type, () => ["input.buffer()", "()"]);
      this.charge(picture.bytes.length);
      return places.block(picture.bytes);
    }
    if (picture.kind === "view") {
      this.startKind(places, type, () => [
        `<${type}>::view(&input.object(), input.count(), input.count())`,
        "()",
      ]);
      for (const part of [this.numbers.get(picture.buffer) ?? 0, picture.offset, picture.length])
        places.count(part);
      return;
    }
    const shape = required(shapesIn(typeOf(member))[0], "a shape");
    this.startKind(places, `${shape.identity}`, () => this.describeShape(shape, type));
    this.charge(16);
    if (isStruct(shape)) return this.writeFields(image, shape);
    if (picture.kind === "table") return this.writeEntries(picture.entries, shape);
    const elements = picture.kind === "array" ? picture.elements : [];
    this.output.count(elements.length);
    for (const element of elements) {
      this.output.count(element ? 1 : 0);
      if (element) this.write(fieldType(shape, VALUE), element);
    }
  }

  private writeEntries(entries: Entries, shape: HeapShape): void {
    this.output.count(entries.length);
    const isFixed = this.types.fixedTables.has(shape);
    const keys = entries.map(([key]) =>
      key.kind === "literal" && isFixed ? Buffer.from(String(key.value)) : Buffer.of(),
    );
    if (isFixed) {
      this.output.block(Buffer.concat(keys));
      for (const key of keys) this.output.count(key.length);
    }
    entries.forEach(([key, value], index) => {
      this.charge(isFixed ? 8 + (keys[index]?.length ?? 0) : 20);
      if (!isFixed) this.write(fieldType(shape, KEY), key);
      this.write(fieldType(shape, VALUE), value);
    });
  }

  private describeShape(shape: HeapShape, type: string): [place: string, fill: string] {
    const { recursive } = this.types.layouts.of(shape);
    const object = `input.object_at::<${type}>(number)`;
    if (isStruct(shape)) {
      const value = recursive
        ? `Chained::new(${this.structReader(shape)})`
        : this.structReader(shape);
      return [`unsafe { <${type}>::unfilled() }`, `unsafe { Shared::fill(&${object}, ${value}) }`];
    }
    const empty = `<${this.types.container(shape)}>::empty()`;
    const readers = [KEY, VALUE].map((name) => `|input| ${this.readerOf(fieldType(shape, name))}`);
    const given =
      shape.kind === "table" && !this.types.fixedTables.has(shape) ? readers : readers.slice(1);
    return [recursive ? `${type}(${empty})` : empty, `${object}.fill(input, ${given.join(", ")})`];
  }
}
