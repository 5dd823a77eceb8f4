// Names, strings and types as CQL writes them.
import {
  type BoundaryType,
  type RecordType,
  type ScalarName,
  VECTOR_SCALARS,
} from "../../typemap/boundary.js";

/** The size in bytes of each scalar that is one big-endian number. */
export const NUMBER_SIZES: Readonly<Partial<Record<ScalarName, number>>> = {
  boolean: 1,
  tinyint: 1,
  smallint: 2,
  int: 4,
  float: 4,
  date: 4,
  bigint: 8,
  counter: 8,
  double: 8,
  timestamp: 8,
  time: 8,
};

/** A `date` is unsigned, with 1970-01-01 in the middle of its range. */
export const EPOCH_DAY = 2 ** 31;

/** Names are always quoted, since the reserved words differ between releases. */
export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function qualify(name: string, keyspace: string | undefined): string {
  return keyspace === undefined ? quoteName(name) : `${quoteName(keyspace)}.${quoteName(name)}`;
}

/** Not `$$...$$`, which has no escape, while the data of a module can hold `$$`. */
export function quoteText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** The type without `frozen` and nullability, neither of which changes its bytes. */
export function coreOf(type: BoundaryType): Exclude<BoundaryType, { inner: BoundaryType }> {
  return type.kind === "nullable" || type.kind === "frozen" ? coreOf(type.inner) : type;
}

/** How the body sees NULL, or nothing if the type does not allow it. */
export function absenceOf(type: BoundaryType): "null" | "undefined" | undefined {
  if (type.kind === "nullable") return type.absent;
  return type.kind === "frozen" ? absenceOf(type.inner) : undefined;
}

export function isNullable(type: BoundaryType): boolean {
  return absenceOf(type) !== undefined;
}

export function isCollection(type: BoundaryType): boolean {
  return ["list", "set", "map"].includes(coreOf(type).kind);
}

export function isFrozen(type: BoundaryType): boolean {
  return type.kind === "nullable" ? isFrozen(type.inner) : type.kind === "frozen";
}

export function partsOf(type: BoundaryType): readonly BoundaryType[] {
  const core = coreOf(type);
  switch (core.kind) {
    case "list":
    case "set":
      return [core.element];
    case "map":
      return [core.key, core.value];
    case "tuple":
      return core.elements;
    case "record":
      return core.fields.map((field) => field.type);
    default:
      return [];
  }
}

/** The user-defined types within these, each once, and after those that it uses. */
export function recordsWithin(types: readonly BoundaryType[]): RecordType[] {
  const found = new Map<string, RecordType>();
  const visit = (type: BoundaryType): void => {
    const core = coreOf(type);
    if (core.kind === "record" && found.has(core.databaseName)) return;
    partsOf(core).forEach(visit);
    if (core.kind === "record") found.set(core.databaseName, core);
  };
  types.forEach(visit);
  return [...found.values()];
}

function bareType(type: BoundaryType): string {
  const core = coreOf(type);
  switch (core.kind) {
    case "scalar":
      return core.name;
    case "decimal":
      return "decimal";
    case "enumeration":
    case "json":
      return "text";
    case "record":
      return quoteName(core.databaseName);
    case "vector":
      return `vector<${VECTOR_SCALARS[core.element]}, ${core.length}>`;
    default:
      return `${core.kind}<${partsOf(core).map(nestedType).join(", ")}>`;
  }
}

/** Within a collection or tuple, all that has parts is frozen. */
function nestedType(type: BoundaryType): string {
  return partsOf(type).length > 0 ? `frozen<${bareType(type)}>` : bareType(type);
}

/** A parameter, result or state. The server freezes a user-defined type here, and refuses to be told. */
export function signatureType(type: BoundaryType): string {
  return isCollection(type) && isFrozen(type) ? nestedType(type) : bareType(type);
}

/** A field of a user-defined type. A collection is frozen only if it is declared so. */
export function fieldType(type: BoundaryType): string {
  return isCollection(type) && !isFrozen(type) ? bareType(type) : nestedType(type);
}
