// Reading a column a page at a time. The library's own readers hold a whole row group, which is
// often the whole file.
import type { ColumnMetaData, DecodedArray, SchemaTree } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { parquetHeader, readPage } from "hyparquet/src/column.js";
import { convert, DEFAULT_PARSERS } from "hyparquet/src/convert.js";
import { getTreePath } from "hyparquet/src/schema.js";
import { required } from "../../diagnostics/diagnostic.js";
import { addFloatLists } from "./floats.js";
import { leafReader } from "./leaves.js";

export type ReadBytes = (start: number, end: number) => Promise<ArrayBuffer>;

const USUAL_HEADER_BYTES = 4096;
const MAXIMUM_PAGE_BYTES = 2 ** 30;

/** One leaf of the schema, within one row group. */
export class PageReader {
  readonly path: string;
  readonly #decoder: Parameters<typeof readPage>[2];
  readonly #toValue: (stored: unknown) => unknown;
  readonly #end: number;
  #position: number;
  #dictionary: DecodedArray | undefined;
  #rows: unknown[] = [];
  #taken = 0;

  constructor(
    private readonly readBytes: ReadBytes,
    chunk: ColumnMetaData,
    schema: SchemaTree,
    /** Whether each row is given as its finished list of floats. */
    private readonly isFloatList: boolean,
  ) {
    const schemaPath = getTreePath(schema, chunk.path_in_schema);
    const { element, toValue } = leafReader(required(schemaPath.at(-1), "a leaf").element);
    this.path = chunk.path_in_schema.join(".");
    this.#toValue = toValue;
    this.#decoder = {
      ...chunk,
      pathInSchema: chunk.path_in_schema,
      element,
      schemaPath,
      compressors,
      parsers: { ...DEFAULT_PARSERS, timestampFromNanoseconds: (nanoseconds) => nanoseconds },
      utf8: false,
    };
    this.#position = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
    this.#end = this.#position + Number(chunk.total_compressed_size);
  }

  async take(count: number): Promise<unknown[]> {
    // One row more than is needed, since a page's last list can go on in the next page.
    while (this.#rows.length - this.#taken <= count && this.#position < this.#end) {
      await this.#readPage();
    }
    const rows = this.#rows.slice(this.#taken, this.#taken + count);
    if (rows.length < count) throw new Error(`column ${this.path} has too few values`);
    this.#taken += count;
    return this.isFloatList ? rows : rows.map(this.#convert);
  }

  readonly #convert = (stored: unknown): unknown => {
    if (Array.isArray(stored)) return stored.map(this.#convert);
    return stored === null || stored === undefined ? null : this.#toValue(stored);
  };

  async #readPage(): Promise<void> {
    const header = await this.#readHeader(USUAL_HEADER_BYTES);
    const start = this.#position;
    this.#position += header.compressed_page_size;
    if (header.compressed_page_size < 0 || this.#position > this.#end) {
      throw new Error(`a page of column ${this.path} is cut short`);
    }
    if (header.uncompressed_page_size > MAXIMUM_PAGE_BYTES) {
      throw new Error(`a page of column ${this.path} is larger than 1 GiB`);
    }
    const reader = { view: new DataView(await this.readBytes(start, this.#position)), offset: 0 };
    const left = this.#rows.slice(this.#taken);
    if (this.isFloatList && header.type !== "DICTIONARY_PAGE") {
      addFloatLists(
        left,
        new Uint8Array(reader.view.buffer),
        header,
        this.#decoder,
        this.#dictionary,
      );
      [this.#rows, this.#taken] = [left, 0];
      return;
    }
    const { data = [] } = readPage(reader, header, this.#decoder, this.#dictionary, left, 0);
    if (header.type === "DICTIONARY_PAGE") {
      this.#dictionary = convert(data, this.#decoder);
      return;
    }
    this.#rows = data === left ? left : left.concat(Array.from<unknown>(data));
    this.#taken = 0;
  }

  /** A header does not state its length, and its statistics can hold whole values. */
  async #readHeader(guess: number): Promise<ReturnType<typeof parquetHeader>> {
    const end = Math.min(this.#position + guess, this.#end);
    const reader = { view: new DataView(await this.readBytes(this.#position, end)), offset: 0 };
    try {
      const header = parquetHeader(reader);
      this.#position += reader.offset;
      return header;
    } catch (thrown) {
      if (end === this.#end || guess > MAXIMUM_PAGE_BYTES) throw thrown;
      return this.#readHeader(guess * 16);
    }
  }
}
