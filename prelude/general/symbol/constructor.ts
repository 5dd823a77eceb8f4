import { tableGet } from "../../intrinsics.js";
import { describe } from "../operations/throwing.js";
import { descriptionOf, newSymbol } from "../primitives.js";
import { registerSymbol, registry } from "./registry.js";

export function $call(description: unknown): symbol {
  return newSymbol(description === undefined ? undefined : `${description}`);
}

function shared(given: unknown): symbol {
  const name = `${given}`;
  return tableGet(registry(), name) ?? registerSymbol(newSymbol(name));
}

export function keyFor(symbol: unknown): string | undefined {
  if (typeof symbol !== "symbol") throw new TypeError(`${describe(symbol)} is not a symbol`);
  const name = descriptionOf(symbol);
  return tableGet(registry(), name) === symbol ? name : undefined;
}

export { shared as for };
