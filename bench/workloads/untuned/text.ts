// Cleaning text.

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
export function displayName(listed: string): string {
  const [family, given] = listed.split(",").map((part) => part.trim());
  if (!given) return family;
  const initials = given
    .split(" ")
    .filter((name) => name !== "")
    .map((name) => `${name[0].toUpperCase()}.`);
  return `${initials.join(" ")} ${family}`;
}
