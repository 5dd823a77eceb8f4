enum Country {
  US = "1",
  GB = "44",
  DE = "49",
}

/** @udf */
export function normalizePhone(raw: string, country: "US" | "GB" | "DE"): string | null {
  let digits = raw.split(/\s*(?:x|ext\.?)\s*/i)[0].replace(/[^\d+]/g, "");
  if (digits.startsWith("00")) digits = "+" + digits.substring(2);
  if (digits[0] !== "+") {
    const trunk = country === "US" ? /^1/ : /^0/;
    digits = "+" + Country[country] + digits.replace(trunk, "");
  }
  return /^\+[1-9]\d{7,14}$/.test(digits) ? digits : null;
}
