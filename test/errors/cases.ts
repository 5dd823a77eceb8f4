// Calls that fail, with what a client must be told of each.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { compile, type CompileOptions } from "../../src/commands/compile.js";

const FILES = ["udfs.ts", "body.ts"];

export const TEXT = '"private"';

export const CASES: [kind: number, name: string, error: string][] = [
  [0, "attempt", "RangeError: size must be positive"],
  [1, "attempt", "RangeError: ... is not below ..."],
  [2, "attempt", "Invalid: the field ... is invalid"],
  [3, "attempt", "TypeError: three is not allowed"],
  [4, "attempt", "TypeError: four is not allowed"],
  [5, "attempt", "Uncaught: plain text"],
  [6, "attempt", "RangeError: Invalid count value"],
  [7, "attempt", "Error: ..."],
  [8, "attempt", "TypeError: the result is not an integer from"],
  [9, "attempt", "RangeError: out of memory"],
  [10, "attempt", 'Error: it\'s "image/*", */ or $$ (größer)'],
  [11, "size_of", "does not match its type: $ is not an object"],
  [12, "attempt_in_rust", "Error: the code ... is unknown"],
  [13, "attempt_in_rust", "Panic: cannot go on after ..."],
  [14, "attempt_in_rust", "Panic: index out of bounds"],
  [15, "attempt_in_rust", "RangeError: out of memory"],
];

export function compileCases(options: CompileOptions, files = FILES) {
  return compile({ ...options, files: files.map((file) => join(import.meta.dirname, file)) });
}

function placeOf(kind: number): string {
  const marker = new RegExp(String.raw`\S (//|/\*)( \d+,)* ${kind}\b`);
  const places = FILES.flatMap((file) =>
    readFileSync(join(import.meta.dirname, file), "utf8")
      .split("\n")
      .flatMap((line, index) => (marker.test(line) ? `${file}:${index + 1}` : [])),
  );
  expect(places).toHaveLength(1);
  return places[0]!;
}

/** An identifier of WAT has no spaces, and lacks some marks. */
const letters = (text: string) => text.replace(/[\s_$]+/g, " ");

export function expectTold(shown: string | undefined, kind: number, error: string): void {
  expect(letters(shown ?? "")).toContain(letters(error));
  expect(letters(shown ?? "")).toMatch(new RegExp(`at ${placeOf(kind)}\\b`));
  expect(shown).not.toContain("private");
}
