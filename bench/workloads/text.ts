// Cleaning text.
import type { Int } from "udfc";

/** @udf */
export function collapseSpaces(text: string): string {
  return text.trim().replace(/\s+/g, " ");
}

/** @udf */
export function titleCase(text: string): string {
  return text
    .split(" ")
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase())
    .join(" ");
}

/** @udf */
export function maskEmail(address: string): string {
  const at = address.indexOf("@");
  if (at < 1) return address;
  const name = address.slice(0, at);
  return `${name[0]}${"*".repeat(name.length - 1)}${address.slice(at)}`;
}

/** @udf */
export function toSnakeCase(name: string): string {
  return name.replace(/([a-z0-9])([A-Z])/g, "$1_$2").toLowerCase();
}

const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

/** @udf */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

/** @udf */
export function commonestWord(text: string): string {
  const counts = new Map<string, number>();
  let best = "";
  let most = 0;
  for (const word of text.toLowerCase().split(/\s+/)) {
    const count = (counts.get(word) ?? 0) + 1;
    counts.set(word, count);
    if (count > most) {
      best = word;
      most = count;
    }
  }
  return best;
}

/** @udf */
export function countVowels(text: string): Int {
  let count = 0;
  for (const character of text.toLowerCase()) {
    if ("aeiou".includes(character)) count++;
  }
  return count;
}

/** @udf */
export function excerpt(text: string, words: Int): string {
  const parts = text.split(" ").filter(Boolean);
  return parts.length <= words ? parts.join(" ") : parts.slice(0, words).join(" ") + "...";
}
