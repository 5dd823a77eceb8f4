// Reads an `s3://` path and its options. It is the server that reads or writes the files.
import { badLoadOption } from "../diagnostics/catalogue/load.js";
import { UdfcError } from "../diagnostics/diagnostic.js";
import type { S3Location, S3Source } from "../targets/contract/table.js";

export interface S3Options extends S3LocationOptions, Omit<S3Source, keyof S3Location> {
  readonly encoding?: string;
  readonly dialect?: string;
}

export interface S3LocationOptions extends Pick<S3Location, "link"> {
  readonly format?: string;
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

export function s3Location(
  url: string,
  options: S3LocationOptions,
  variables: Variables,
): S3Location {
  const path = url.slice("s3://".length);
  if (!/^[\w.-]+(\/|$)/.test(path) || /^[^@]*:[^@]*@/.test(path)) {
    refuse(
      "an S3 path must be s3://bucket/path",
      "credentials come from AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or from --link",
    );
  }
  const named = options.format ?? /\.(\w+)(?:\.gz)?$/.exec(path)?.[1]?.toLowerCase();
  const format =
    FORMATS.find((known) => known === named) ??
    refuse(`cannot tell that ${url} is Parquet, Avro, CSV or TSV`, "name one with --format");
  return {
    path,
    format,
    link: options.link,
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

export function s3Source(url: string, options: S3Options, variables: Variables): S3Source {
  const location = s3Location(url, options, variables);
  const { format } = location;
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
  const {
    pipeline,
    replace,
    foreground,
    header,
    delimiter,
    quote,
    nullText,
    dialect = "csv",
  } = options;
  if ((replace || foreground) && pipeline === undefined)
    refuse("--replace and --foreground go with --pipeline");
  if (dialect !== "csv" && dialect !== "mysql") {
    refuse(`SingleStore cannot read the escapes of ${dialect}`, "download the file, and load that");
  }
  const { hexVectors, lineEnd, escape = dialect === "mysql" ? "\\" : undefined } = options;
  const text = { header, delimiter, quote, nullText, hexVectors, lineEnd, escape };
  return { ...location, ...text, pipeline, replace, foreground };
}
