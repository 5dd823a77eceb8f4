// Reads a table a page at a time.
import driver from "cassandra-driver";
import { required } from "../../../../diagnostics/diagnostic.js";
import type { BoundaryType, BoundaryValue } from "../../../../typemap/boundary.js";
import { fromJson } from "../../../../typemap/json.js";
import type { Column, NumberedRow, ReadRequest } from "../../../contract/table.js";
import { coreOf, quoteName } from "../../cql.js";
import { Codec } from "../../host/codec.js";
import type { Session } from "../session.js";

const PAGE_ROWS = 1000;
const PROTOCOL_VERSION = 4;
const AS_THEY_ARE = new Set([
  "boolean",
  "double",
  "float",
  "tinyint",
  "smallint",
  "int",
  "text",
  "ascii",
]);

interface Encoder {
  encode(value: unknown, type: string): Buffer;
}

/** The driver has classes of its own for many scalars, whose bytes say exactly what they hold. */
function valueReader(codec: Codec): (type: BoundaryType, given: unknown) => BoundaryValue {
  const { Encoder } = driver as unknown as {
    Encoder: new (version: number, options: object) => Encoder;
  };
  const encoder = new Encoder(PROTOCOL_VERSION, driver.defaultOptions());
  const read = (declared: BoundaryType, given: unknown): BoundaryValue => {
    if (given === null || given === undefined) return null;
    const type = coreOf(declared);
    switch (type.kind) {
      case "list":
      case "set": {
        const items = (given as unknown[]).map((item) => read(type.element, item));
        return type.kind === "set" ? new Set(items) : items;
      }
      case "map": {
        const entries = [...(given as Map<unknown, unknown>)];
        return new Map(entries.map(([key, item]) => [read(type.key, key), read(type.value, item)]));
      }
      case "tuple":
        return type.elements.map((each, index) =>
          read(each, (given as driver.types.Tuple).get(index)),
        );
      case "record": {
        const members = new Map(Object.entries(given));
        return Object.fromEntries(
          type.fields.map((field) => [field.name, read(field.type, members.get(field.name))]),
        );
      }
      case "vector": {
        const items = [...(given as Iterable<unknown>)];
        return fromJson(type, type.element === "I64" ? items.map(String) : items);
      }
      default: {
        const name = type.kind === "scalar" ? type.name : type.kind;
        return AS_THEY_ARE.has(name) ? given : codec.decode(type, encoder.encode(given, name));
      }
    }
  };
  return read;
}

export async function* read(
  session: Session,
  table: string,
  columns: readonly Column[],
  { limit = Infinity }: ReadRequest,
): AsyncGenerator<NumberedRow[]> {
  const types = columns.map(({ type }) => required(type, "a readable column"));
  const valueOf = valueReader(await Codec.for(types));
  const selectors = columns.map(({ name }, index) => `${quoteName(name)} AS c${index}`);
  const text = `SELECT ${selectors.join(", ")} FROM ${session.qualify(table)}`;
  let number = 0;
  let pageState: string | undefined;
  do {
    const page = await session.execute(text, [], {
      pageState,
      fetchSize: Math.min(PAGE_ROWS, limit - number),
      isIdempotent: true,
      consistency: driver.types.consistencies.localQuorum,
    });
    pageState = page.pageState ?? undefined;
    yield page.rows.map((row) => ({
      number: ++number,
      values: types.map((type, index) => valueOf(type, row[`c${index}`])),
    }));
  } while (pageState !== undefined && number < limit);
}
