// Test arguments reach the module at run time, so that the compiler cannot fold them away.
// The decoder of each one is written from the values that it takes.

type Kind = { name: string; samples: unknown[] };

function kindOf(value: unknown): string {
  if (value === null) return "null";
  if (typeof value !== "object") return typeof value;
  return value.constructor === Object
    ? `{${JSON.stringify(Object.keys(value))}`
    : value.constructor.name;
}

export class Codec {
  private readonly kinds: Kind[] = [];
  private readonly parts = new Map<string, Codec>();

  /** With `integers`, numbers are held as the 32-bit integers of an `Int`. */
  constructor(
    samples: readonly unknown[],
    private readonly integers: boolean,
  ) {
    for (const sample of samples) {
      const name = kindOf(sample);
      const kind = this.kinds.find((each) => each.name === name);
      if (kind) kind.samples.push(sample);
      else this.kinds.push({ name, samples: [sample] });
    }
  }

  /** An expression that reads one value through `next()`. */
  decoder(): string {
    const readers = this.kinds.map((kind) => this.reader(kind));
    if (readers.length <= 1) return readers[0] ?? "undefined";
    const cases = readers.map((reader, index) => `case ${index}: return ${reader};`);
    return `(() => { switch (next()) { ${cases.slice(1).join(" ")} default: return ${readers[0]}; } })()`;
  }

  encode(value: unknown, stream: number[]): void {
    const index = this.kinds.findIndex((each) => each.name === kindOf(value));
    const kind = this.kinds[index]!;
    if (this.kinds.length > 1) stream.push(index);
    if (typeof value === "string" || typeof value === "bigint") {
      const text = String(value);
      stream.push(text.length);
      for (let position = 0; position < text.length; position++)
        stream.push(text.charCodeAt(position));
    } else if (typeof value === "number" || typeof value === "boolean" || value instanceof Date) {
      stream.push(Number(value));
    } else if (
      value instanceof Map ||
      value instanceof Set ||
      Array.isArray(value) ||
      ArrayBuffer.isView(value)
    ) {
      const items = [...(value as Iterable<unknown>)];
      stream.push(items.length);
      for (const item of items) this.items(kind).encode(item, stream);
    } else if (value) {
      for (const [key, item] of Object.entries(value)) this.field(kind, key).encode(item, stream);
    }
  }

  private part(key: string, samples: () => unknown[]): Codec {
    const codec = this.parts.get(key) ?? new Codec(samples(), this.integers);
    this.parts.set(key, codec);
    return codec;
  }

  private items({ name, samples }: Kind): Codec {
    return this.part(name, () => samples.flatMap((sample) => [...(sample as Iterable<unknown>)]));
  }

  private field({ name, samples }: Kind, key: string): Codec {
    return this.part(`${name} ${key}`, () =>
      samples.map((sample) => Reflect.get(sample as object, key)),
    );
  }

  private reader(kind: Kind): string {
    const { name, samples } = kind;
    if (name === "null" || name === "undefined") return name;
    if (name === "number") return this.integers ? "(next() | 0)" : "next()";
    if (name === "boolean") return "(next() === 1)";
    if (name === "string") return "readText(next)";
    if (name === "bigint") return "BigInt(readText(next))";
    if (name === "Date") return "new Date(next())";
    if (name.startsWith("{")) {
      const fields = Object.keys(samples[0] as object).map(
        (key) => `[${JSON.stringify(key)}]: ${this.field(kind, key).decoder()}`,
      );
      return `({ ${fields.join(", ")} })`;
    }
    const fill = `for (let count = next(); count > 0; count--) items.push(${this.items(kind).decoder()});`;
    const array = `(() => { const items = []; ${fill} return items; })()`;
    return name === "Array" ? array : `new ${name}(${array})`;
  }
}
