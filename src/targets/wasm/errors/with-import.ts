// Adding an import, which takes the place of the first function and moves all the others up.
import { WASI_MODULE } from "../../../toolchain/wasi.js";
import type { Listing } from "../listing.js";

const USE = /\b(call|ref\.func|start|func)((?: \d+)+)/g;

/** The module with a function of WASI, unless it has that already, and the function's index. */
export function withImport(
  listing: Listing,
  name: string,
  signature: string,
): { listing: Listing; index: number } {
  const start = `(import "${WASI_MODULE}" "${name}"`;
  const imports = listing.head.filter((field) => /^\(import .*\(func/.test(field));
  const known = imports.findIndex((field) => field.startsWith(start));
  if (known >= 0) return { listing, index: known };
  const index = imports.length;
  const moved = (number: number): number => (number >= index ? number + 1 : number);
  const renumber = (text: string): string =>
    text.replace(USE, (use) => use.replace(/\d+/g, (digits) => String(moved(Number(digits)))));
  return {
    index,
    listing: {
      head: [...listing.head, `${start} (func ${signature}))`],
      functions: listing.functions.map((listed) => ({
        ...listed,
        index: moved(listed.index),
        instructions: listed.instructions.map(renumber),
      })),
      tail: listing.tail.map((field) => (field.startsWith("(data ") ? field : renumber(field))),
    },
  };
}
