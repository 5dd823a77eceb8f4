// How each word's rating changes with the words around it. The rules give the answers of the Rust crate
// `vader_sentiment`, which SingleStore's own example uses.
import type { Token } from "./tokens.js";
import { BOOSTERS, IDIOMS, RATINGS } from "./words.js";

const SHOUTING = 0.733;
const NEGATED = -0.74;
const INSISTING = 1.25;
/** What is left of a booster's effect at one, two and three words away. */
const FADING = [1, 0.95, 0.9];

const BOOSTER_TEXTS = [...BOOSTERS.keys()];
const PHRASES = BOOSTER_TEXTS.filter((booster) => booster.includes(" "));

class Sentence {
  private readonly hasContrast: boolean;
  private readonly searched = new Map<string, string[]>();

  constructor(private readonly tokens: readonly Token[]) {
    const shouted = tokens.filter(({ isShouted }) => isShouted).length;
    this.hasContrast = shouted > 0 && shouted < tokens.length;
  }

  valenceAt(index: number): number {
    const token = this.tokens[index]!;
    const rating = RATINGS.get(token.word);
    const isHedge = token.word === "kind" && this.wordAt(index + 1) === "of";
    if (rating === undefined || isHedge || BOOSTERS.has(token.word)) return 0;
    let valence = rating + this.emphasis(token, rating);
    for (let distance = 1; distance <= FADING.length && distance <= index; distance++) {
      const earlier = this.tokens[index - distance]!;
      if (RATINGS.has(earlier.word)) continue;
      valence += this.boost(earlier, valence) * FADING[distance - 1]!;
      valence *= this.phrasing(index, distance) ?? (earlier.negates ? NEGATED : 1);
      if (distance === FADING.length) valence = this.withIdioms(index, valence);
    }
    return this.wordAt(index - 1) === "least" ? valence * NEGATED : valence;
  }

  private wordAt(index: number): string {
    return this.tokens[index]?.word ?? "";
  }

  private emphasis({ isShouted }: Token, valence: number): number {
    if (!isShouted || !this.hasContrast) return 0;
    return valence > 0 ? SHOUTING : -SHOUTING;
  }

  private boost(token: Token, valence: number): number {
    const amount = BOOSTERS.get(token.word);
    if (amount === undefined) return 0;
    return (valence < 0 ? -amount : amount) + this.emphasis(token, valence);
  }

  /** The factor for "never so good" or "without doubt good", where a negation negates nothing. */
  private phrasing(index: number, distance: number): number | undefined {
    if (distance === 1) return undefined;
    const [first, next, last] = [distance, distance - 1, 1].map((back) =>
      this.wordAt(index - back),
    );
    const isFar = distance === 3;
    if (first === "never" && (next === "so" || next === "this")) return INSISTING;
    if (isFar && (next === "this" || last === "so" || last === "this")) return INSISTING;
    return (first === "without" && next === "doubt") || (isFar && last === "doubt") ? 1 : undefined;
  }

  private textOf(start: number, end: number): string {
    return this.tokens
      .slice(start, end)
      .map(({ word }) => word)
      .join(" ");
  }

  private withIdioms(index: number, given: number): number {
    let valence = given;
    const around = this.textOf(index - 3, index + 3);
    for (const [idiom, rating] of IDIOMS) if (around.includes(idiom)) valence = rating;
    const before = this.textOf(index - 3, index);
    const found = new Set(PHRASES.filter((phrase) => before.includes(phrase)));
    for (let back = 1; back <= 3; back++)
      for (const booster of this.boostersWithin(this.wordAt(index - back))) found.add(booster);
    for (const booster of found) valence += BOOSTERS.get(booster)!;
    return valence;
  }

  /** Here a booster counts even inside another word. */
  private boostersWithin(word: string): string[] {
    const found =
      this.searched.get(word) ??
      BOOSTER_TEXTS.filter((booster) => booster.length <= word.length && word.includes(booster));
    this.searched.set(word, found);
    return found;
  }
}

/** What follows a "but" counts for more than what came before it. */
export function valencesOf(tokens: readonly Token[]): number[] {
  const sentence = new Sentence(tokens);
  const turn = tokens.findIndex(({ word }) => word === "but");
  return tokens.map((_, index) => {
    const weight = turn < 0 || index === turn ? 1 : index < turn ? 0.5 : 1.5;
    return sentence.valenceAt(index) * weight;
  });
}
