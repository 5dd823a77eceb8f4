// How udfc knows its own functions on ScyllaDB: their WAT starts with a comment, which the catalogue
// keeps. This is a stored format; docs/deploying.md describes it.
import { markWord, readMarkWord } from "../../contract/database.js";

/** `owner` is the UDF that the function is part of. */
export function markWat(wat: string, owner: string): string {
  return `(; udfc:1 ${markWord(owner)} ;)\n${wat}`;
}

/** A mark of another version counts as none, so that its function is left alone. */
export function markedOwner(body: string): string | undefined {
  const word = /^\(; udfc:1 (\S+) ;\)/.exec(body)?.[1];
  return word === undefined ? undefined : readMarkWord(word);
}
