// The tables of a running database, as the commands that fill, read and describe them see them.
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type {
  BoundaryType,
  BoundaryValue,
  RecordType,
  VectorElement,
} from "../../typemap/boundary.js";
import type { Signature } from "../../typemap/signature.js";
import type { TargetOptions } from "./target.js";

/** Blob columns that hold packed vectors, by name. */
export type VectorColumns = Readonly<
  Record<string, { readonly length: number; readonly element?: VectorElement }>
>;

export interface Column {
  readonly name: string;
  /** As the server spells it. */
  readonly declared: string;
  /** The narrowest that holds all its values, never `nullable`. Absent where udfc has none. */
  readonly type: BoundaryType | undefined;
  /** Its moments or documents travel as text, since a `Date` or a double would lose digits. */
  readonly keepsDigits?: boolean;
  readonly takesNull: boolean;
  /** Whether the server makes up a value in place of NULL, so that it holds none. */
  readonly isCounted?: boolean;
  /** Whether leaving it out gives something other than NULL. */
  readonly hasDefault: boolean;
  readonly isKey: boolean;
  /** It can be read, but not written. */
  readonly isComputed?: boolean;
}

export interface NumberedRow {
  readonly number: number;
  readonly values: readonly BoundaryValue[];
  /** Why the row cannot be used. */
  readonly fault?: Diagnostic;
}

export interface WriteOptions<Row extends NumberedRow = NumberedRow> {
  /** How many inserts may be under way at once, where rows go one by one. */
  readonly concurrency: number;
  /** Told that `count` more rows are in the table, and that none up to this one is outstanding. */
  readonly onLoaded: (rowNumber: number, count: number) => void;
  /** Told that rows up to this one may be in the table, and would be repeated by a second load. */
  readonly onDoubt: (rowNumber: number) => void;
  /** Told of a row that cannot go in, once all before it are settled. It throws to stop the load. */
  readonly onRefused: (row: Row, fault: Diagnostic) => void;
}

export interface ReadRequest {
  readonly limit?: number;
  /** Whether moments are as a function would be given them, rather than in UTC. */
  readonly asArguments?: boolean;
}

/** What a server would make of a call with some columns as its arguments. */
export interface Fit {
  /** An error means that the call would be refused, or would change values. */
  readonly diagnostics: readonly Diagnostic[];
  /** The query that makes the call. */
  readonly select: string;
  /** For each column, its value as the function would get it. It may throw `UdfcError`. */
  readonly converters: readonly ((value: BoundaryValue) => BoundaryValue)[];
}

export interface S3Location {
  /** `bucket/path`. */
  readonly path: string;
  readonly format: "parquet" | "avro" | "csv" | "tsv";
  readonly config: Readonly<Record<string, string>>;
  readonly credentials: Readonly<Record<string, string>>;
  /** A `LINK` on the server that holds the configuration and credentials instead. */
  readonly link?: string;
}

export interface S3Source extends S3Location {
  /** Makes a pipeline of this name, which goes on loading new files. */
  readonly pipeline?: string;
  /** Whether a pipeline of that name gives way. It keeps its place among the files. */
  readonly replace?: boolean;
  /** Whether the pipeline runs once, while the client waits and hears of its errors. */
  readonly foreground?: boolean;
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

export interface S3Target extends S3Location {
  readonly vectors: "binary" | "hex" | "json";
  readonly limit?: number;
}

/** Statements with which the server does the work itself. */
export interface ServerSideJob {
  /** With credentials hidden. */
  readonly statements: readonly string[];
  /** The number of rows, where the server says it. */
  run(): Promise<number | undefined>;
}

export type PipelineAction = "start" | "foreground" | "stop" | "drop";

export interface TableShape {
  readonly name: string;
  /** In the order of a file without a header. */
  readonly columns: readonly Column[];
}

export interface Table extends TableShape {
  /** If `rows` throws, all that it gave before is written first. A row with a fault is refused. */
  write<Row extends NumberedRow>(
    columns: readonly Column[],
    rows: AsyncIterable<readonly Row[]>,
    options: WriteOptions<Row>,
  ): Promise<void>;
  /** Gives what the column's type alone says against a row. It sends nothing to the server. */
  checker(columns: readonly Column[]): Promise<(row: NumberedRow) => Diagnostic | undefined>;
  /** A page at a time. A row has a fault if a value has no form in udfc, and that value is NULL. */
  read(columns: readonly Column[], request: ReadRequest): AsyncIterable<readonly NumberedRow[]>;
  fit(signature: Signature, columns: readonly Column[], options: TargetOptions): Promise<Fit>;
  /** Absent where the server cannot reach S3 itself. */
  fromS3?(columns: readonly Column[], source: S3Source): ServerSideJob;
  toS3?(columns: readonly Column[], target: S3Target): ServerSideJob;
}

export interface Schema {
  /** `record` is absent where a field's type has no counterpart in udfc. */
  readonly types: readonly { readonly name: string; readonly record: RecordType | undefined }[];
  readonly tables: readonly TableShape[];
}

/** A column of a table that does not exist yet. */
export interface ProposedColumn {
  readonly name: string;
  /** Each would hold its values. The best comes first. */
  readonly types: readonly BoundaryType[];
  /** Whether every row has a value of its own. */
  readonly isUnique: boolean;
}

/** What a database does with its tables. */
export interface Tables {
  open(name: string, vectors: VectorColumns): Promise<Table>;
  readSchema(): Promise<Schema>;
  createText(name: string, columns: readonly ProposedColumn[]): Promise<string>;
  /** Absent where the server has no pipelines. */
  pipeline?(name: string, action: PipelineAction): ServerSideJob;
}
