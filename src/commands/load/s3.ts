// Reads an `s3://` source and its options. It is the server that fetches the files.
import { badLoadOption } from "../../diagnostics/catalogue/load.js";
import { UdfcError } from "../../diagnostics/diagnostic.js";
import type { S3Source } from "../../targets/contract/table.js";

export interface S3Options extends Pick<
  S3Source,
  | "link"
  | "pipeline"
  | "header"
  | "delimiter"
  | "quote"
  | "nullText"
  | "hexVectors"
  | "escape"
  | "lineEnd"
> {
  readonly format?: string;
  readonly encoding?: string;
  /** It defaults to `AWS_REGION`. */
  readonly region?: string;
  /** For a store that is not Amazon's. */
  readonly endpointUrl?: string;
}

type Variables = Readonly<Record<string, string | undefined>>;

const FORMATS = ["parquet", "avro", "csv", "tsv"] as const;

export function isS3(source: string): boolean {
  return /^s3:\/\//i.test(source);
}

function refuse(message: string, help?: string): never {
  throw new UdfcError(badLoadOption(message, help));
}

function withoutBlanks(entries: Variables): Record<string, string> {
  return Object.fromEntries(
    Object.entries(entries).flatMap(([key, value]) => (value ? [[key, value]] : [])),
  );
}

export function s3Source(url: string, options: S3Options, variables: Variables): S3Source {
  const path = url.slice("s3://".length);
  if (!/^[\w.-]+(\/|$)/.test(path) || /^[^@]*:[^@]*@/.test(path)) {
    refuse(
      "an S3 source must be s3://bucket/path",
      "credentials come from AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or from --link",
    );
  }
  const named = options.format ?? /\.(\w+)(?:\.gz)?$/.exec(path)?.[1]?.toLowerCase();
  const format =
    FORMATS.find((known) => known === named) ??
    refuse(`cannot tell that ${url} is Parquet, Avro, CSV or TSV`, "name one with --format");
  if (format === "csv" || format === "tsv") {
    if (options.pipeline === undefined) {
      refuse("SingleStore reads CSV from S3 only through a pipeline", "name one with --pipeline");
    }
    if (options.header === undefined) {
      refuse("udfc cannot see whether files on S3 have a header", "pass --header or --no-header");
    }
    if (!/^utf-?8$/i.test(options.encoding ?? "utf-8")) {
      refuse("files on S3 must be UTF-8", "download the file, and load that");
    }
  }
  const { link, pipeline, header, delimiter, quote, nullText, hexVectors } = options;
  return {
    ...{ path, format, link, pipeline, header, delimiter, quote, nullText, hexVectors },
    escape: options.escape,
    lineEnd: options.lineEnd,
    config: withoutBlanks({
      region: options.region ?? variables.AWS_REGION ?? variables.AWS_DEFAULT_REGION,
      endpoint_url: options.endpointUrl,
    }),
    credentials: withoutBlanks({
      aws_access_key_id: variables.AWS_ACCESS_KEY_ID,
      aws_secret_access_key: variables.AWS_SECRET_ACCESS_KEY,
      aws_session_token: variables.AWS_SESSION_TOKEN,
    }),
  };
}
