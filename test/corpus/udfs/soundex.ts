const CODES: { [letter: string]: number } = {};
["BFPV", "CGJKQSXZ", "DT", "L", "MN", "R"].forEach((letters, i) => {
  for (const letter of letters) CODES[letter] = i + 1;
});

/** @udf */
export function soundex(name: string): string {
  const letters = name.toUpperCase().replace(/[^A-Z]/g, "");
  if (letters === "") return "";
  const digits = letters
    .replace(/(?!^)[HW]/g, "")
    .split("")
    .map((letter) => CODES[letter] || 0)
    .join("")
    .replace(/(\d)\1+/g, "$1");
  return (letters[0] + digits.slice(1).replace(/0/g, "")).padEnd(4, "0").slice(0, 4);
}
