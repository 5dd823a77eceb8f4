const DECIMAL = /^([+-]?)(\d*)\.?(\d*)(?:e([+-]?\d{1,10}))?$/i;

/** The same value with exactly `scale` decimals, if it fits without rounding. */
export function fitDecimal(text: string, precision: number, scale: number): string | undefined {
  const [, sign, whole = "", fraction = "", exponent = "0"] = DECIMAL.exec(text) ?? [];
  if (whole + fraction === "") return undefined;
  const significant = (whole + fraction).replace(/^0+/, "");
  const shift = significant === "" ? 0 : scale - fraction.length + Number(exponent);
  if (significant.length + shift > precision) return undefined;
  if (shift < 0 && /[^0]/.test(significant.slice(shift))) return undefined;
  const unscaled = shift < 0 ? significant.slice(0, shift) : significant + "0".repeat(shift);
  const digits = unscaled.padStart(scale + 1, "0");
  const point = digits.length - scale;
  const minus = sign === "-" && significant !== "" ? "-" : "";
  return minus + digits.slice(0, point) + (scale > 0 ? `.${digits.slice(point)}` : "");
}

/** Drops the zeros at the end of a fraction, and the point if nothing else follows it. */
export function trimFraction(text: string): string {
  return text.includes(".") ? text.replace(/\.?0*$/, "") : text;
}
