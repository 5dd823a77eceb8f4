// A table of a running database, as `load` sees it.
import type { BoundaryType, BoundaryValue, VectorElement } from "../../typemap/boundary.js";

/** Blob columns that hold packed vectors, by name. */
export type VectorColumns = Readonly<
  Record<string, { readonly length: number; readonly element?: VectorElement }>
>;

export interface Column {
  readonly name: string;
  /** As the server spells it. */
  readonly declared: string;
  /** How to read it from a file, never `nullable`. Absent for a type that udfc cannot load. */
  readonly type: BoundaryType | undefined;
  readonly takesNull: boolean;
  /** Whether leaving it out gives something other than NULL. */
  readonly hasDefault: boolean;
}

export interface NumberedRow {
  readonly number: number;
  readonly values: readonly BoundaryValue[];
}

export interface WriteOptions {
  /** How many inserts may be under way at once, where rows go one by one. */
  readonly concurrency: number;
  /** Told that every row up to this one is in the table. */
  readonly onLoaded: (rowNumber: number) => void;
  /** Told that rows up to this one may be in the table, and would be repeated by a second load. */
  readonly onDoubt: (rowNumber: number) => void;
}

export interface S3Source {
  /** `bucket/path`. */
  readonly path: string;
  readonly format: "parquet" | "avro" | "csv" | "tsv";
  readonly config: Readonly<Record<string, string>>;
  readonly credentials: Readonly<Record<string, string>>;
  /** A `LINK` on the server that holds the configuration and credentials instead. */
  readonly link?: string;
  /** Makes a pipeline of this name, which goes on loading new files. */
  readonly pipeline?: string;
  readonly header?: boolean;
  readonly delimiter?: string;
  readonly quote?: string;
  readonly nullText?: string;
  /** The character that escapes the next one. By default there is none, as in RFC 4180. */
  readonly escape?: string;
  readonly lineEnd?: "lf" | "crlf";
  /** Whether CSV vectors are hex rather than JSON arrays. */
  readonly hexVectors?: boolean;
}

export interface ServerSideLoad {
  /** With credentials hidden. */
  readonly statements: readonly string[];
  /** The number of rows, which for a pipeline is not known. */
  run(): Promise<number | undefined>;
}

export interface Table {
  /** Those that can be written, in the order of a file without a header. */
  readonly columns: readonly Column[];
  /** If `rows` throws, all that it gave before is written first. */
  write(
    columns: readonly Column[],
    rows: AsyncIterable<readonly NumberedRow[]>,
    options: WriteOptions,
  ): Promise<void>;
  /** Absent where the server cannot read from S3 itself. */
  fromS3?(columns: readonly Column[], source: S3Source): ServerSideLoad;
}
