import { EMOJI_NAMES, NEGATIONS } from "./words.js";

export interface Token {
  /** In lower case. */
  readonly word: string;
  readonly isShouted: boolean;
  readonly negates: boolean;
}

const MARKS_AROUND = /^[!-/:-@[-`{-~]+|[!-/:-@[-`{-~]+$/g;
const CAPITALS_AND_SIGNS = /^(?:[A-Z]|[^\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}])+$/u;

/** A single ASCII character says nothing. */
function isLongEnough(text: string): boolean {
  return text.length > 1 || text > "\x7f";
}

export function spellEmoji(text: string): string {
  return text.replace(/\P{ASCII}/gu, (character, position: number) => {
    const name = EMOJI_NAMES.get(character);
    if (name === undefined) return character;
    return position === 0 || text[position - 1] === " " ? name : ` ${name}`;
  });
}

function toToken(written: string): Token {
  // What is nearly all punctuation may be an emoticon.
  const bare = written.replace(MARKS_AROUND, "");
  const text = isLongEnough(bare) ? bare : written;
  const word = text.toLowerCase();
  return {
    word,
    isShouted: CAPITALS_AND_SIGNS.test(text),
    negates: NEGATIONS.has(word) || text.includes("n't"),
  };
}

export function tokensOf(text: string): Token[] {
  return text
    .split(/\p{White_Space}+/u)
    .filter(isLongEnough)
    .map(toToken);
}
