// Cleaning text.

const STOP_WORDS = new Set(
  "a an and at by for from in is of on the to with der die das und ist le la les de et".split(" "),
);

/** @udf */
export function searchTerms(text: string): string[] {
  return text
    .toLowerCase()
    .split(/[\s.,:;!?'"()]+/)
    .filter((word) => word.length > 0 && !STOP_WORDS.has(word));
}

/** @udf */
export function redactCards(note: string): string {
  return note.replace(/\b(?:\d{4}[ -]?){3}(\d{4})\b/g, "**** $1");
}

/** @udf */
export function dedent(text: string): string {
  const lines = text.split("\n");
  const indents = lines
    .filter((line) => line.trim() !== "")
    .map((line) => line.length - line.trimStart().length);
  const margin = indents.length > 0 ? Math.min(...indents) : 0;
  return lines.map((line) => line.slice(margin).trimEnd()).join("\n");
}

/** @udf */
export function canonicalEmail(address: string): string {
  const cleaned = address.trim().toLowerCase();
  const at = cleaned.lastIndexOf("@");
  if (at === -1) return cleaned;
  const mailbox = cleaned.substring(0, at).split("+")[0];
  const domain = cleaned.substring(at + 1);
  if (domain === "gmail.com" || domain === "googlemail.com") {
    return `${mailbox.replaceAll(".", "")}@gmail.com`;
  }
  return `${mailbox}@${domain}`;
}

/** @udf */
export function plainPunctuation(text: string): string {
  return text
    .replace(/[‘’]/g, "'")
    .replace(/[“”„«»]/g, '"')
    .replace(/[–—]/g, "-")
    .replace(/…/g, "...");
}
