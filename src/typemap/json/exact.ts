// JSON whose numbers keep every digit, which `JSON.parse` in Node 20 cannot do.

/** A number that a double would not print back as it was written. */
export class ExactNumber {
  constructor(readonly text: string) {}

  toJSON(): number {
    return Number(this.text);
  }
}

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** As `JSON.parse`, with an `ExactNumber` where a number needs one. It throws the same errors. */
export function parseJson(text: string): unknown {
  const plain: unknown = JSON.parse(text);
  const numbers: (number | ExactNumber)[] = [];
  // Each number gives way to its index in `numbers`.
  const indexed = text.replace(STRING_OR_NUMBER, (token) => {
    if (token.startsWith('"')) return token;
    const value = Number(token);
    const isExact = String(value) === token && Math.abs(value) <= Number.MAX_SAFE_INTEGER;
    return String(numbers.push(isExact ? value : new ExactNumber(token)) - 1);
  });
  if (numbers.every((value) => typeof value === "number")) return plain;
  return JSON.parse(indexed, (_key, value: unknown) =>
    typeof value === "number" ? numbers[value] : value,
  );
}
