// The texts that an error of a body in Rust can have: the literals of its source, and those of `std`.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { RustBody } from "../../ir/native.js";
import { type ErrorText, VARIES } from "../../targets/contract/target.js";
import { DISK } from "../files.js";

const MOST_LITERALS = 200;

const STANDARD: Readonly<Record<string, readonly string[]>> = {
  Panic: [
    "attempt to divide by zero",
    "attempt to calculate the remainder with a divisor of zero",
    "index out of bounds",
    "out of range for slice",
    "is not a char boundary",
    "called `Option::unwrap()` on a `None` value",
    "called `Result::unwrap()` on an `Err` value",
    "capacity overflow",
  ],
  Error: ["invalid digit found in string", "invalid float literal", "from empty string"],
};

/** Comments and characters are matched only so that a quote in one does not start a string. */
const TOKEN = /\/\/.*|\/\*[^]*?\*\/|'(?:\\.|[^'])'|\br(#*)"([^]*?)"\1|"((?:[^"\\]|\\[^])*)"/g;
const IN_PANIC = /\b(?:expect|(?:panic|assert\w*|unreachable|unimplemented|todo)!)\s*\([^;{}]*$/;
const IN_ERROR = /\b(?:Err|ok_or\w*|map_err|error|bail!|anyhow!|ensure!)\s*\([^;{}]*$/;
const LOOK_BEHIND = 200;

function filesOf(path: string): string[] {
  if (path.endsWith(".rs")) return [path];
  const folder = join(path, "src");
  if (!DISK.directoryExists(folder)) return [];
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names.flatMap((name) => (name.endsWith(".rs") ? join(folder, name) : [])).sort();
}

function messageOf(literal: string): string {
  return literal
    .replace(/\\\n\s*/g, "")
    .replace(
      /\\(["'\\])|\\u\{\w+\}|\\x..|\\.|\{\{|\}\}|\{[^{}]*\}/g,
      (_, quote) => quote ?? VARIES,
    );
}

function literalsIn(source: string): ErrorText[] {
  return [...source.matchAll(TOKEN)].flatMap(({ 2: raw, 3: plain, index }) => {
    const message = messageOf(raw ?? plain ?? "");
    const before = source.slice(Math.max(0, index - LOOK_BEHIND), index);
    if (!/\p{L}{2}/u.test(message)) return [];
    if (IN_PANIC.test(before)) return [{ name: "Panic", message }];
    // Elsewhere, as in a constant or a `Display`, only what reads as prose may be a message.
    return IN_ERROR.test(before) || /\p{L} \p{L}/u.test(message)
      ? [{ name: "Error", message }]
      : [];
  });
}

export function rustErrors(bodies: readonly RustBody[]): ErrorText[] {
  if (bodies.length === 0) return [];
  const files = new Set(bodies.flatMap(({ path }) => filesOf(path)));
  const own = [...files].flatMap((file) => literalsIn(readFileSync(file, "utf8")));
  const standard = Object.entries(STANDARD).flatMap(([name, messages]) =>
    messages.map((message) => ({ name, message, isInData: true })),
  );
  return [{ name: "Panic", message: VARIES }, ...own.slice(0, MOST_LITERALS), ...standard];
}
