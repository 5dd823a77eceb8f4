// A module as the text of a function's body, which must also pass through cqlsh and a schema dump.
import { identifiersOf, namesIn } from "../wasm/errors/names.js";
import { disassemble, printListing } from "../wasm/listing.js";
import { markWat } from "./deploy/mark.js";

const STRING = /"[^"]*"/g;
/** cqlsh takes the first two for a comment, even within quotes. A dump puts the body between the last. */
const MISREAD = /(?<=\/)\*|\*(?=\/)|\$(?=\$)/g;

function escape(character: string): string {
  return `\\${character.charCodeAt(0).toString(16)}`;
}

/** cqlsh reads a statement again after each of its lines, so the module takes only one. */
export async function bodyOf(wasm: Uint8Array, owner: string): Promise<string> {
  const text = printListing(await disassemble(wasm), identifiersOf(namesIn(wasm)))
    .replaceAll("\n", " ")
    .replace(STRING, (string) => string.replace(MISREAD, escape));
  return markWat(text, owner);
}
