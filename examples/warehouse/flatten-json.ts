import type { Table } from "udfc";

interface Leaf {
  path: string;
  type: string;
  value: string | null;
}

function* leaves(value: unknown, path: string): Generator<Leaf> {
  if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) yield* leaves(item, `${path}[${index}]`);
  } else if (value === null) {
    yield { path, type: "null", value: null };
  } else if (typeof value === "object") {
    for (const [key, item] of Object.entries(value)) {
      const step = /^[A-Za-z_]\w*$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
      yield* leaves(item, path + step);
    }
  } else {
    yield { path, type: typeof value, value: String(value) };
  }
}

/**
 * Gives a row for each scalar of a JSON document, with the path that leads to it.
 * @udf
 */
export function flattenJson(document: string): Table<Leaf> {
  return [...leaves(JSON.parse(document), "$")];
}
