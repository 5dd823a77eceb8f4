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

/** @udf */
export function stripTags(html: string): string {
  return html
    .replace(/<[^>]*>/g, "")
    .replaceAll("&nbsp;", " ")
    .replaceAll("&amp;", "&")
    .trim();
}

/** @udf */
export function normalisePhone(phone: string, countryCode: string): string {
  const digits = phone.replace(/\D/g, "");
  if (digits.length < 7) return "";
  if (phone.trimStart().startsWith("+")) return `+${digits}`;
  if (digits.startsWith("00")) return `+${digits.slice(2)}`;
  const national = digits.startsWith("0") ? digits.slice(1) : digits;
  return `+${countryCode}${national}`;
}

/** @udf */
export function removeAccents(text: string): string {
  return text.normalize("NFD").replace(/[\u0300-\u036f]/g, "");
}

/** @udf */
export function displayName(listed: string): string {
  const [family, given] = listed.split(",").map((part) => part.trim());
  if (!given) return family;
  const initials = given
    .split(" ")
    .filter((name) => name !== "")
    .map((name) => `${name[0].toUpperCase()}.`);
  return `${initials.join(" ")} ${family}`;
}
