// JSON and JSON Lines. A row is an array of values in order, or an object of values by name.
import { type Place, wrongWidth } from "../../diagnostics/catalogue/data.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Field } from "../../typemap/boundary.js";
import { bareType } from "../../typemap/json.js";
import { isObject } from "../../typemap/json/scalars.js";
import { columnName } from "../../typemap/names.js";
import { faultOfNames, findNames, namesOf, warnOfAbsent } from "../names.js";
import { gathered, type RawBatch, type RawRow, type Request } from "../raw.js";
import { memberText } from "../rows.js";
import { type Item, ItemReader } from "./items.js";

export async function* readJson(
  file: string,
  pieces: AsyncIterable<string>,
  format: "json" | "jsonl",
  { columns, options, onNames }: Request,
): AsyncGenerator<RawBatch> {
  const reader = new ItemReader(file, format === "json");
  const picker = new MemberPicker(columns);
  function toRow({ line, json }: Item): RawRow {
    if (onNames && isObject(json)) onNames(Object.keys(json), true);
    else
      onNames?.(
        [json].flat().map((_, index) => columnName(index)),
        false,
      );
    const members = picker.pick(json);
    if (typeof members !== "function") return { line, members };
    return { line, members: [], broken: { text: memberText(json), explain: members } };
  }
  function* batchOf(items: Iterable<Item>): Generator<RawBatch> {
    for (const list of gathered(items)) {
      yield { file, notation: { origin: "json" }, rows: list.map(toRow) };
    }
  }
  for await (const piece of pieces) yield* batchOf(reader.read(piece));
  yield* batchOf(reader.end());
  if (picker.everFound) warnOfAbsent(picker.everFound, columns, file, options);
}

/** A row's members, or what is wrong with it. */
type Picked = readonly unknown[] | ((place: Place) => Diagnostic);

class MemberPicker {
  /** For each column, where some object had it. */
  everFound: (number | undefined)[] | undefined;
  /** Most objects have the keys of the one before. */
  #keys: readonly string[] | undefined;
  #indexes: readonly (number | undefined)[] = [];

  constructor(private readonly columns: readonly Field[]) {}

  pick(json: unknown): Picked {
    if (isObject(json) && !this.#isSoleValue(json)) return this.#byName(json);
    const members = Array.isArray(json) ? json : [json];
    if (members.length === this.columns.length) return members;
    const left = this.columns.slice(members.length);
    const omitsOptional = left.every(
      ({ type }) => type.kind === "nullable" && type.absent === "undefined",
    );
    if (left.length > 0 && omitsOptional) return members;
    return (place) => wrongWidth(place, members.length, namesOf(this.columns));
  }

  /** Whether an object is itself the value of the only column, which it does not name. */
  #isSoleValue(object: Record<string, unknown>): boolean {
    const [column, second] = this.columns;
    if (!column || second || bareType(column.type).kind !== "record") return false;
    return findNames(Object.keys(object), this.columns).flat().length === 0;
  }

  #byName(object: Record<string, unknown>): Picked {
    const keys = Object.keys(object);
    const known = this.#keys;
    if (known?.length !== keys.length || keys.some((key, index) => key !== known[index])) {
      const fault = faultOfNames(keys, this.columns);
      if (fault) return fault;
      this.#indexes = findNames(keys, this.columns).map(([index]) => index);
      this.#keys = keys;
      this.everFound = this.#indexes.map((index, column) => index ?? this.everFound?.[column]);
    }
    const members = Object.values(object);
    return this.#indexes.map((index) => members[index ?? -1]);
  }
}
