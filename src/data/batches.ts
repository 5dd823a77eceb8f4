import type { Row } from "./options.js";

/** Yields the rows as one batch. Those before a bad row are yielded before its error is thrown. */
export function* convertEach<Item>(
  items: Iterable<Item>,
  convert: (item: Item) => Row,
): Generator<Row[]> {
  const rows: Row[] = [];
  try {
    for (const item of items) rows.push(convert(item));
  } catch (thrown) {
    if (rows.length > 0) yield rows;
    throw thrown;
  }
  if (rows.length > 0) yield rows;
}
