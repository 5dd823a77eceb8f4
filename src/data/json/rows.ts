// JSON and JSON Lines. A row is an array of values in order, or an object of values by name.
import { type Place, wrongWidth } from "../../diagnostics/catalogue/data.js";
import { UdfcError } from "../../diagnostics/diagnostic.js";
import type { Field } from "../../typemap/boundary.js";
import { bareType } from "../../typemap/json.js";
import { isObject } from "../../typemap/json/scalars.js";
import { convertEach } from "../batches.js";
import { findNames, matchNames, namesOf, warnOfAbsent } from "../names.js";
import type { ReadOptions, Row } from "../options.js";
import { fromMember, inColumn } from "../values.js";
import { type Item, ItemReader } from "./items.js";

export async function* readJson(
  file: string,
  pieces: AsyncIterable<string>,
  columns: readonly Field[],
  format: "json" | "jsonl",
  options: ReadOptions,
): AsyncGenerator<Row[]> {
  const reader = new ItemReader(file, format === "json");
  const picker = new MemberPicker(columns);
  let number = 0;
  function toRow({ line, json }: Item): Row {
    const place = { file, row: ++number, line };
    const members = picker.pick(json, place);
    const values = columns.map(({ name, type }, column) =>
      inColumn(place, name, () => fromMember(members[column], type)),
    );
    return { number, line, values };
  }
  for await (const piece of pieces) yield* convertEach(reader.read(piece), toRow);
  yield* convertEach(reader.end(), toRow);
  if (picker.everFound) warnOfAbsent(picker.everFound, columns, file, options);
}

class MemberPicker {
  /** For each column, where some object had it. */
  everFound: (number | undefined)[] | undefined;
  /** Most objects have the keys of the one before. */
  #keys: readonly string[] | undefined;
  #indexes: readonly (number | undefined)[] = [];

  constructor(private readonly columns: readonly Field[]) {}

  pick(json: unknown, place: Place): readonly unknown[] {
    if (isObject(json) && !this.#isSoleValue(json)) return this.#byName(json, place);
    const members = Array.isArray(json) ? json : [json];
    if (members.length === this.columns.length) return members;
    const left = this.columns.slice(members.length);
    const omitsOptional = left.every(
      ({ type }) => type.kind === "nullable" && type.absent === "undefined",
    );
    if (left.length > 0 && omitsOptional) return members;
    throw new UdfcError(wrongWidth(place, members.length, namesOf(this.columns)));
  }

  /** Whether an object is itself the value of the only column, which it does not name. */
  #isSoleValue(object: Record<string, unknown>): boolean {
    const [column, second] = this.columns;
    if (!column || second || bareType(column.type).kind !== "record") return false;
    return findNames(Object.keys(object), this.columns).flat().length === 0;
  }

  #byName(object: Record<string, unknown>, place: Place): unknown[] {
    const keys = Object.keys(object);
    const known = this.#keys;
    if (known?.length !== keys.length || keys.some((key, index) => key !== known[index])) {
      this.#indexes = matchNames(keys, this.columns, place);
      this.#keys = keys;
      this.everFound = this.#indexes.map((index, column) => index ?? this.everFound?.[column]);
    }
    const members = Object.values(object);
    return this.#indexes.map((index) => members[index ?? -1]);
  }
}
