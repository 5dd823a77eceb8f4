// Which methods a module must hold. One is kept if code names it, or could put its name together.
import { isHidden } from "../ir/source.js";
import { wellKnownName } from "./keys.js";

const SHORTEST_PIECE = 2;
const LONGEST_NAME = 40;

export class Liveness {
  /** The keys that code names. */
  readonly keys = new Set<string>();
  /** Those among them that the program names itself, and not only the prelude. */
  readonly ofProgram = new Set<string>();
  private readonly pieces = new Set<string>();

  noteKey(key: string, byProgram: boolean): void {
    this.keys.add(key);
    if (byProgram) this.ofProgram.add(key);
  }

  /** A text of the program's, which a computed key may be made from, as `"set" + unit` is. */
  noteText(text: string): void {
    if (text.length > LONGEST_NAME) {
      // A list such as "getDate getDay".split(" ").
      if (/^[\w ,|]+$/.test(text))
        for (const word of text.split(/\W+/)) this.pieces.add(word.toLowerCase());
      return;
    }
    for (const word of [text, ...text.split(/[^\w$]+/)]) this.pieces.add(word.toLowerCase());
  }

  isLive(key: string): boolean {
    if (this.keys.has(key)) return true;
    const symbol = wellKnownName(key);
    if (isHidden(key)) return symbol !== undefined && this.ofProgram.has(symbol);
    return this.isMadeOfPieces(key.toLowerCase());
  }

  private isMadeOfPieces(name: string): boolean {
    if (this.pieces.has(name)) return true;
    const ends = [0];
    for (let end = 1; end <= name.length; end++) {
      const fits = (start: number): boolean =>
        (end - start >= SHORTEST_PIECE || name[start] === "_") &&
        this.pieces.has(name.slice(start, end));
      if (ends.some(fits)) ends.push(end);
    }
    return ends.at(-1) === name.length;
  }
}
