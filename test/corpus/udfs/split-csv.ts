class CsvError extends Error {
  constructor(
    message: string,
    readonly column: number,
  ) {
    super(`${message} at column ${column}`);
    this.name = "CsvError";
  }
}

/** @udf */
export function splitCsv(line: string, separator: string): string[] {
  const fields = [""];
  let state: "plain" | "quoted" | "closed" = "plain";
  for (const char of line) {
    if (state === "quoted") {
      if (char === '"') state = "closed";
      else fields[fields.length - 1] += char;
    } else if (char === '"') {
      if (state === "closed") fields[fields.length - 1] += '"';
      state = "quoted";
    } else if (char === separator) {
      fields.push("");
      state = "plain";
    } else {
      fields[fields.length - 1] += char;
    }
  }
  if (state === "quoted") throw new CsvError("Unclosed quote", line.length);
  return fields;
}
