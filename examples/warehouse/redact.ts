const EMAIL = /([\w.+-])[\w.+-]*@([\w-]+(?:\.[\w-]+)+)/g;
const CARD = /\b\d(?:[ -]?\d){12,18}\b/g;
const SOCIAL_SECURITY = /(?<!\d)\d{3}-\d{2}-(?<serial>\d{4})(?!\d)/g;

function passesLuhn(digits: string): boolean {
  const sum = [...digits].reverse().reduce((total, digit, position) => {
    const value = Number(digit) * (position % 2 ? 2 : 1);
    return total + (value > 9 ? value - 9 : value);
  }, 0);
  return sum % 10 === 0;
}

function maskCard(candidate: string): string {
  const digits = candidate.replace(/\D/g, "");
  return passesLuhn(digits) ? digits.slice(-4).padStart(digits.length, "*") : candidate;
}

/**
 * Masks the email addresses, card numbers and social security numbers in free text.
 * @udf
 */
export function redact(text: string): string {
  return text
    .replace(EMAIL, "$1***@$2")
    .replace(CARD, maskCard)
    .replace(SOCIAL_SECURITY, "***-**-$<serial>");
}
