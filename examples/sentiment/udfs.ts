import type { Table } from "udfc";
import { spellEmoji, tokensOf } from "./tokens.js";
import { valencesOf } from "./valence.js";

export interface Polarity {
  compound: number;
  positive: number;
  negative: number;
  neutral: number;
}

/** The larger it is, the more slowly `compound` nears 1. */
const DAMPING = 15;

function stressOf(text: string): number {
  const exclamations = text.split("!").length - 1;
  const questions = text.split("?").length - 1;
  return (questions > 3 ? 0.96 : questions * 0.18) + Math.min(exclamations, 4) * 0.292;
}

function polarityOf(valences: readonly number[], stress: number): Polarity {
  if (valences.length === 0) return { compound: 0, positive: 0, negative: 0, neutral: 0 };
  let [sum, positive, negative, neutral] = [0, 0, 0, 0];
  for (const valence of valences) {
    sum += valence;
    if (valence > 0) positive += valence + 1;
    else if (valence < 0) negative += 1 - valence;
    else neutral++;
  }
  sum += sum > 0 ? stress : -stress;
  if (positive > negative) positive += stress;
  else if (negative > positive) negative += stress;
  const total = positive + negative + neutral;
  return {
    compound: sum / Math.sqrt(sum * sum + DAMPING),
    positive: positive / total,
    negative: negative / total,
    neutral: neutral / total,
  };
}

/**
 * Scores how positive or negative an English text is, with the VADER lexicon.
 * @udf
 */
export function sentimentable(input: string): Table<Polarity> {
  const text = spellEmoji(input);
  return [polarityOf(valencesOf(tokensOf(text)), stressOf(text))];
}
