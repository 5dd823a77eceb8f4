// The columns that a file has, and the types that would hold their values.
import { UdfcError } from "../diagnostics/diagnostic.js";
import type { BoundaryType, Field, ScalarName } from "../typemap/boundary.js";
import { readRaw } from "./open.js";
import type { ReadOptions } from "./options.js";
import type { Notation, Request } from "./raw.js";
import { memberText } from "./rows.js";
import { openSource } from "./source.js";
import { ColumnReader, styleOf } from "./values/column.js";

export interface FileColumn {
  readonly name: string;
  /** The best comes first. */
  readonly types: readonly BoundaryType[];
  readonly isUnique: boolean;
}

interface Member {
  readonly member: unknown;
  readonly notation: Notation;
}

/** The sample is held in memory. */
const SAMPLE = { rows: 20_000, characters: 16 * 2 ** 20 };

const scalar = (name: ScalarName): BoundaryType => ({ kind: "scalar", name });
const listOf = (name: ScalarName): BoundaryType => ({ kind: "list", element: scalar(name) });
const TEXT = scalar("text");
const DOCUMENT: BoundaryType = { kind: "json", schema: { kind: "any" }, definitions: {} };

function field(name: string, inner: BoundaryType): Field {
  return { name, databaseName: name, type: { kind: "nullable", inner, absent: "null" } };
}

function valuesAs(
  type: BoundaryType,
  members: readonly Member[],
  options: ReadOptions,
): unknown[] | undefined {
  const reader = new ColumnReader(field("", type), styleOf("", options));
  for (const { member } of members) reader.observe(member);
  try {
    return members.map(({ member, notation }) => reader.read(member, notation));
  } catch (cause) {
    if (cause instanceof UdfcError) return undefined;
    throw cause;
  }
}

/** A type that would read a value but change it, as a number does `007`, is not tried. */
function candidatesFor(members: readonly Member[], options: ReadOptions): BoundaryType[] {
  const texts = members.map(({ member }) => memberText(member).trim());
  const all = (pattern: RegExp): boolean => texts.every((text) => pattern.test(text));
  if (members.some(({ member }) => member instanceof Uint8Array)) return [TEXT, scalar("blob")];
  if (all(/^(true|false)$/i)) return [scalar("boolean")];
  if (all(/^([[{]|array\()/)) {
    const [first] = valuesAs(listOf("double"), members.slice(0, 1), options) ?? [];
    const length =
      Array.isArray(first) && texts.some((text) => text.includes(".")) ? first.length : 0;
    const vector: BoundaryType[] = length > 1 ? [{ kind: "vector", length, element: "F32" }] : [];
    const lists = members.some(
      ({ notation }, at) => notation.origin !== "cells" || texts[at]?.startsWith("["),
    );
    return [
      ...vector,
      ...(lists ? [listOf("bigint"), listOf("double"), listOf("text")] : []),
      DOCUMENT,
    ];
  }
  if (texts.some((text) => /^[+-]?0\d+$/.test(text))) return [];
  const isLong = texts.some(
    (text) => /^-?\d+\.\d+$/.test(text) && text.replace(/^[-0.]+/, "").length > 18,
  );
  const integers = all(/^[^.]*$/) ? [scalar("bigint"), scalar("varint")] : [];
  const others = (["date", "timestamp", "time", "uuid", "blob"] as const).map(scalar);
  return [...integers, isLong ? { kind: "decimal" } : scalar("double"), ...others];
}

function describeColumn(name: string, all: readonly Member[], options: ReadOptions): FileColumn {
  const members = all.filter(({ member }) => member !== null && member !== undefined);
  const candidates = members.length === 0 ? [] : candidatesFor(members, options);
  const holds = (type: BoundaryType): boolean =>
    valuesAs(type, members, options)?.some((value) => value !== null) ?? false;
  // Stored text can be read as bytes, but it is text.
  const isStoredText = members.some(
    ({ member, notation }) => typeof member === "string" && notation.origin === "stored",
  );
  const types = [...candidates, TEXT, DOCUMENT]
    .filter((type) => !(isStoredText && type.kind === "scalar" && type.name === "blob"))
    .filter(holds);
  const isUnique = new Set(members.map(({ member }) => memberText(member))).size === all.length;
  return { name, types: types.length > 0 ? types : [TEXT], isUnique };
}

async function describeStored(
  path: string,
  given: ReadOptions,
): Promise<{ columns: FileColumn[]; rows: number }> {
  const options = { ...given, warn: undefined, progress: undefined };
  const names = new Set<string>();
  let header = false;
  let known: readonly BoundaryType[] | undefined;
  const onNames: Request["onNames"] = (found, areGiven, types) => {
    for (const name of found) if (name !== "") names.add(name);
    [header, known] = [areGiven, types];
  };
  let rows = 0;
  for await (const batch of readRaw(path, { columns: [], options, onNames })) {
    if ((rows += batch.rows.length) >= SAMPLE.rows) break;
  }
  const types: readonly BoundaryType[] | undefined = known;
  if (types) {
    const columns = [...names].map((name, index) => ({
      name,
      types: [types[index] ?? TEXT, DOCUMENT],
      isUnique: index === 0,
    }));
    return { columns, rows };
  }

  const request = {
    columns: [...names].map((name) => field(name, TEXT)),
    options: { ...options, header },
  };
  const members = request.columns.map((): Member[] => []);
  let characters = 0;
  for await (const { rows: raw, notation } of readRaw(path, request)) {
    for (const row of raw.filter(({ broken }) => !broken)) {
      members.forEach((column, index) => column.push({ member: row.members[index], notation }));
      characters += memberText(row.members).length;
    }
    rows = members[0]?.length ?? 0;
    if (rows >= SAMPLE.rows || characters >= SAMPLE.characters) break;
  }
  return {
    columns: [...names].map((name, index) => describeColumn(name, members[index] ?? [], options)),
    rows,
  };
}

/** `rows` is how many were looked at. */
export async function describeFile(
  path: string,
  options: ReadOptions,
): Promise<{ columns: FileColumn[]; rows: number }> {
  if (path !== "-") return describeStored(path, options);
  const source = await openSource(path, {});
  try {
    return await describeStored(await source.seekablePath(), options);
  } finally {
    await source.close();
  }
}
