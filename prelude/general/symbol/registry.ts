import { newTable, type Table, tableSet } from "../../intrinsics.js";
import { builtIn, descriptionOf } from "../primitives.js";

/** No constant, since set-up may register a symbol before the prelude's constants have values. */
export function registry(): Table<unknown, symbol> {
  return (builtIn("Symbol").$registry ??= newTable()) as Table<unknown, symbol>;
}

export function registerSymbol(symbol: symbol): symbol {
  tableSet(registry(), descriptionOf(symbol), symbol);
  return symbol;
}
