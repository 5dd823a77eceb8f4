// The names under which a failed call ends, in a module's name section and in its text.
import { posix } from "node:path";
import { lineAndColumn, type Span } from "../../../diagnostics/diagnostic.js";
import {
  entriesOf,
  joined,
  Reader,
  readSections,
  sized,
  unsigned,
  vector,
} from "../../../toolchain/sections.js";
import { type ErrorText, VARIES } from "../../contract/target.js";

const LONGEST_MESSAGE = 200;
const CUSTOM_SECTION = 0;
const FUNCTION_NAMES = 1;

/** By the index of each function. */
export type Names = ReadonlyMap<number, string>;

/** It has no folder, since that would tell every client of the machine that built the module. */
export function placeName(span: Span): string {
  return `at ${posix.basename(span.source.path)}:${lineAndColumn(span).line}`;
}

export function errorName({ name, message }: ErrorText): string {
  const shown =
    message.length > LONGEST_MESSAGE ? message.slice(0, LONGEST_MESSAGE) + VARIES : message;
  return `${name}: ${shown}`.replaceAll(VARIES, "...").replace(/\p{Cc}/gu, " ");
}

export function withNames(wasm: Uint8Array, names: Names): Uint8Array {
  const entries = [...names].map(([index, name]) =>
    joined(unsigned(index), sized(Buffer.from(name))),
  );
  const section = joined(sized(Buffer.from("name")), [FUNCTION_NAMES], sized(vector(entries)));
  return new Uint8Array(joined(wasm, [CUSTOM_SECTION], sized(section)));
}

/** Those of errors and places, which unlike a compiler's own have a space. */
export function namesIn(wasm: Uint8Array): Names {
  const readers = readSections(wasm).custom.map((content) => new Reader(content));
  const reader = readers.find((each) => each.name() === "name");
  while (reader && !reader.isDone) {
    const [kind, content] = [reader.byte(), reader.sized()];
    if (kind !== FUNCTION_NAMES) continue;
    const entries = entriesOf(content, (each) => ({ index: each.unsigned(), name: each.name() }));
    return new Map(
      entries.flatMap(({ index, name }) => (name.includes(" ") ? [[index, name]] : [])),
    );
  }
  return new Map();
}

/**
 * What follows `func` in WAT. Every parser reads an identifier, which is ASCII without spaces. An
 * annotation, which wabt refuses by default, is added only for a text that would be lost otherwise.
 */
export function identifiersOf(names: Names): Map<number, string> {
  const taken = new Set<string>();
  return new Map(
    [...names].map(([index, name]) => {
      let identifier = name
        .replaceAll('"', "'")
        .replace(/[()]/g, "")
        .replace(/[^\w!#%&'+\-./:<=>?@^`|~]/g, "_");
      while (taken.has(identifier)) identifier += "_";
      taken.add(identifier);
      const escaped = Buffer.from(name).toString("hex").replace(/../g, "\\$&");
      return [index, `$${identifier}${/[^ -~]/.test(name) ? ` (@name "${escaped}")` : ""}`];
    }),
  );
}
