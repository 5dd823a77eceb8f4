/** @udf */
export function validIban(input: string): boolean {
  const iban = input.replace(/\s+/g, "").toUpperCase();
  if (!iban.match(/^[A-Z]{2}\d{2}[A-Z0-9]{11,30}$/)) return false;

  const numeric = (iban.substr(4) + iban.substr(0, 4)).replace(/[A-Z]/g, (letter) =>
    parseInt(letter, 36).toString(),
  );
  return BigInt(numeric) % 97n === 1n;
}
