// Lists of floats, cut from a page as typed arrays. The library would box each element, and wrap
// each list twice, which takes most of the time of reading vectors.
import type { DecodedArray, SchemaTree } from "hyparquet";
import type { readPage } from "hyparquet/src/column.js";
import { decompressPage, readDataPage, readDataPageV2 } from "hyparquet/src/datapage.js";
import { readRleBitPackedHybrid } from "hyparquet/src/encoding.js";
import { getMaxDefinitionLevel, isListLike } from "hyparquet/src/schema.js";
import { required } from "../../diagnostics/diagnostic.js";

type Header = Parameters<typeof readPage>[1];
type Decoder = Parameters<typeof readPage>[2];

/** Whether the column is a list of floats in the usual three levels. */
export function isFloatList(column: SchemaTree): boolean {
  const leaf = column.children[0]?.children[0]?.element;
  const isFloat = leaf?.type === "FLOAT" || leaf?.type === "DOUBLE";
  return (
    isListLike(column) &&
    column.children[0]?.children.length === 1 &&
    isFloat &&
    leaf.repetition_type !== "REPEATED"
  );
}

interface Page {
  readonly definitionLevels?: Uint8Array | readonly number[];
  readonly repetitionLevels: Uint8Array | readonly number[];
  readonly dataPage: DecodedArray;
}

/** The levels are read here, into bytes, and the values then as those of a page without levels. */
function decode(bytes: Uint8Array, header: Header, decoder: Decoder): Page {
  if (header.type === "DATA_PAGE_V2") return readDataPageV2(bytes, header, decoder);
  const own = required(header.data_page_header, "a data page");
  const page = decompressPage(
    bytes,
    header.uncompressed_page_size,
    decoder.codec,
    decoder.compressors,
  );
  const reader = { view: new DataView(page.buffer, page.byteOffset, page.length), offset: 0 };
  const present = getMaxDefinitionLevel(decoder.schemaPath);
  const repetitionLevels = new Uint8Array(own.num_values);
  const definitionLevels = new Uint8Array(own.num_values);
  readRleBitPackedHybrid(reader, 1, repetitionLevels);
  readRleBitPackedHybrid(reader, present === 1 ? 1 : 2, definitionLevels);
  let count = own.num_values;
  for (let level = 0; level < present; level++) {
    if (definitionLevels.includes(level))
      count -= definitionLevels.filter((each) => each === level).length;
  }
  const flat = { ...decoder, schemaPath: decoder.schemaPath.slice(0, 1) };
  const { dataPage } = readDataPage(
    page.subarray(reader.offset),
    { ...own, num_values: count },
    flat,
  );
  return { definitionLevels, repetitionLevels, dataPage };
}

/** Adds a page's lists to `rows`, whose last one may go on in this page. */
export function addFloatLists(
  rows: unknown[],
  bytes: Uint8Array,
  header: Header,
  decoder: Decoder,
  dictionary: DecodedArray | undefined,
): void {
  const { definitionLevels = [], repetitionLevels, dataPage } = decode(bytes, header, decoder);
  const { encoding } = required(
    header.data_page_header ?? header.data_page_header_v2,
    "a data page",
  );
  const values = new (decoder.type === "FLOAT" ? Float32Array : Float64Array)(dataPage.length);
  if (dictionary && encoding.endsWith("_DICTIONARY")) {
    for (let at = 0; at < values.length; at++)
      values[at] = dictionary[dataPage[at] as number] as number;
  } else {
    values.set(dataPage as ArrayLike<number>);
  }
  const present = getMaxDefinitionLevel(decoder.schemaPath);
  const hasElement = decoder.element.repetition_type === "OPTIONAL" ? present - 1 : present;
  const isDense = values.length === repetitionLevels.length;
  let next = 0;
  for (let start = 0; start < repetitionLevels.length;) {
    const found = repetitionLevels.indexOf(0, start + 1);
    const end = found < 0 ? repetitionLevels.length : found;
    const levels = isDense ? [] : Array.from(definitionLevels.slice(start, end));
    const [first = present] = levels;
    let list: Iterable<number | null> | null;
    if (first < hasElement) list = first === hasElement - 1 ? [] : null;
    else if (levels.every((level) => level === present))
      list = values.subarray(next, (next += end - start));
    else list = levels.map((level) => (level === present ? (values[next++] ?? null) : null));
    if (repetitionLevels[start] === 0) rows.push(list);
    else rows.push([...(rows.pop() as Iterable<unknown>), ...(list ?? [])]);
    start = end;
  }
}
