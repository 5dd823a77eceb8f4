// What each format's reader gives: rows whose members are found, but not yet read as values.
import { malformedFile, type Place } from "../diagnostics/catalogue/data.js";
import { type Diagnostic, UdfcError } from "../diagnostics/diagnostic.js";
import type { BoundaryType } from "../typemap/boundary.js";
import type { DataColumn, ReadOptions } from "./options.js";

export interface Request {
  readonly columns: readonly DataColumn[];
  readonly options: ReadOptions;
  /** Whether a pipe is copied and looked through before its first row is given. */
  readonly surveysPipes?: boolean;
  /** With no columns asked for, this is told the names that the file has, and any sure types. */
  readonly onNames?: (
    names: readonly string[],
    areGiven: boolean,
    types?: readonly BoundaryType[],
  ) => void;
}

/** How a file writes its members. */
export interface Notation {
  /** `cells` are all text. What is `stored` has types, but may hold JSON as text. */
  readonly origin: "cells" | "json" | "stored";
  /** Whose strings a printed collection holds, where that is known. */
  readonly literals?: "cql" | "postgres";
}

export interface RawRow {
  readonly line?: number;
  /** One for each column asked for: a JSON form, text, a big integer, bytes or a typed array. */
  readonly members: readonly unknown[];
  /** For a row whose members cannot be told apart. */
  readonly broken?: { readonly text: string; explain(place: Place): Diagnostic };
}

export interface RawBatch {
  readonly file: string;
  readonly notation: Notation;
  readonly rows: readonly RawRow[];
}

export const STORED: Notation = { origin: "stored" };

/** The items as one list. Those before a failure are yielded before it is thrown. */
export function* gathered<Item>(items: Iterable<Item>): Generator<Item[]> {
  const list: Item[] = [];
  try {
    for (const item of items) list.push(item);
  } finally {
    if (list.length > 0) yield list;
  }
}

/** A library's complaint about a binary file, as the user's error. */
export function asMalformed(thrown: unknown, file: string, kind: string): unknown {
  if (thrown instanceof UdfcError || !(thrown instanceof Error)) return thrown;
  const reason = `it is not a whole, readable ${kind}: ${thrown.message}`;
  return new UdfcError(malformedFile({ file }, reason));
}
