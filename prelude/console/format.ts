// The arguments of `console.log` as one line, with the `%` fields of a leading text filled in.
import { elementAt, isKnownWithout, isObject } from "../intrinsics.js";
import { inspect } from "./inspect.js";

function plain(value: unknown): string {
  return typeof value === "string" ? value : inspect(value, 0);
}

function field(kind: string, value: unknown): string {
  if (kind === "c") return "";
  if (kind === "s") return plain(value);
  if (kind === "o" || kind === "O") return inspect(value, 0);
  if (kind === "j") return typeof value === "bigint" ? `${value}` : `${JSON.stringify(value)}`;
  if (typeof value === "bigint" && kind !== "f") return `${value}n`;
  // Converting an object could run its methods, which a build would not.
  if (isObject(value)) return "NaN";
  if (kind === "d") return plain(Number(value));
  return plain(kind === "i" ? parseInt(`${value}`) : parseFloat(`${value}`));
}

/** The text with its fields filled in, and how many values that took, the text included. */
function fillFields(template: string, values: readonly unknown[]): [string, number] {
  let text = "";
  let taken = 1;
  for (let position = 0; position < template.length; position++) {
    const unit = elementAt(template, position);
    const kind = unit === "%" ? (template[position + 1] ?? " ") : " ";
    const isFilled = taken < values.length && "sdifjoOc".includes(kind);
    text += isFilled ? field(kind, values[taken++]) : unit;
    if (isFilled || kind === "%") position++;
  }
  return [text, taken];
}

function startOfLine(values: readonly unknown[]): [string, number] {
  const first = values[0];
  if (typeof first !== "string") return [inspect(first, 0), 1];
  return values.length === 1 || isKnownWithout(first, "%") ? [first, 1] : fillFields(first, values);
}

export function formatLine(values: readonly unknown[]): string {
  if (values.length === 0) return "";
  const [start, taken] = startOfLine(values);
  return [start, ...values.slice(taken).map(plain)].join(" ");
}
