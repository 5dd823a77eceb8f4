import { unitOfCode } from "../intrinsics.js";

export function $call(value: unknown): string {
  return `${value}`;
}

export function $call$0(): string {
  return "";
}

export function fromCharCode$1(code: number): string {
  return unitOfCode(code);
}

export function fromCharCode(...codes: number[]): string {
  let text = "";
  for (const code of codes) text += unitOfCode(code);
  return text;
}
