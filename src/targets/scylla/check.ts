// What ScyllaDB would refuse, found from the signatures alone.
import * as catalogue from "../../diagnostics/catalogue/scylla.js";
import { at, type Diagnostic, inSourceOrder, UdfcError } from "../../diagnostics/diagnostic.js";
import type { BoundaryType } from "../../typemap/boundary.js";
import type { Signature } from "../../typemap/signature.js";
import { coreOf, isNullable, partsOf } from "./cql.js";
import { routinesOf, typesOf } from "./routines.js";
import { limitsOf, type Release, releaseOf } from "./server.js";
import type { ScyllaOptions } from "./options.js";

const LONGEST_VECTOR = 16_000;
const OWN_EXPORTS = /^(memory|_scylla_(abi|malloc|free)|udfc_.*)$/;
/** A call without a keyspace reaches these, or is ambiguous with them. */
const BUILT_INS =
  /^(token|tojson|fromjson|min|max|count|sum|avg|now|uuid|set_intersection|ann|bm25|similarity_(cosine|dot_product|euclidean)|(min|max)timeuuid|dateof|unixtimestampof|current(date|time|timestamp|timeuuid)|to(date|timestamp|unixtimestamp))$/;

/** The type and all within it. A record that is used twice is walked once. */
function within(type: BoundaryType, found = new Set<BoundaryType>()): BoundaryType[] {
  const core = coreOf(type);
  if (found.has(core)) return [];
  found.add(core);
  return [core, ...partsOf(core).flatMap((part) => within(part, found))];
}

function isScalar(type: BoundaryType, name: string): boolean {
  const core = coreOf(type);
  return core.kind === "scalar" && core.name === name;
}

function* checkType(type: BoundaryType, release: Release): Generator<Diagnostic> {
  const parts = partsOf(type);
  if (parts.some((part) => isScalar(part, "counter"))) yield catalogue.nestedCounter();
  if (type.kind === "set" || type.kind === "map") {
    const keys = within(type.kind === "map" ? type.key : type.element);
    if (keys.some((key) => isScalar(key, "duration"))) yield catalogue.unorderedDuration();
  }
  if ((type.kind === "tuple" || type.kind === "record") && parts.length === 0)
    yield catalogue.emptyType();
  if (type.kind !== "vector") return;
  if (!release.hasVectors) yield catalogue.vectorsMissing();
  if (type.length < 1 || type.length > LONGEST_VECTOR)
    yield catalogue.vectorTooLong(type.length, LONGEST_VECTOR);
}

function mayHoldNull(type: BoundaryType): boolean {
  return (type.kind === "set" || type.kind === "map") && partsOf(type).some(isNullable);
}

function* checkSignature(signature: Signature, release: Release): Generator<Diagnostic> {
  if (signature.kind !== "aggregate" && signature.implementation.kind === "remote") {
    yield catalogue.remoteFunction(signature.name);
    return;
  }
  if (BUILT_INS.test(signature.databaseName))
    yield catalogue.hiddenByBuiltIn(signature.databaseName);
  for (const routine of routinesOf(signature)) {
    if (OWN_EXPORTS.test(routine.name)) yield catalogue.reservedName(routine.name);
    for (const type of typesOf(routine).flatMap((each) => within(each)))
      yield* checkType(type, release);
    if (within(routine.result).some(mayHoldNull)) yield catalogue.nullInSetOrMap();
  }
}

function* checkPartNames(signatures: readonly Signature[]): Generator<Diagnostic> {
  const byName = new Map(signatures.map((signature) => [signature.databaseName, signature]));
  for (const aggregate of signatures.filter(({ kind }) => kind === "aggregate")) {
    for (const { name } of routinesOf(aggregate)) {
      const other = byName.get(name);
      if (other) yield at(other.span, catalogue.partNameTaken(name, aggregate.name));
    }
  }
}

export function check(signatures: readonly Signature[], options: ScyllaOptions): Diagnostic[] {
  let release: Release;
  try {
    release = releaseOf(options);
  } catch (cause) {
    if (cause instanceof UdfcError) return [...cause.diagnostics];
    throw cause;
  }
  const found = signatures.flatMap((signature) =>
    [...checkSignature(signature, release)].map((diagnostic) => at(signature.span, diagnostic)),
  );
  const { pages, reusedPages } = limitsOf(options);
  if (options.retire !== false && pages <= reusedPages) found.push(catalogue.cannotRetire());
  return inSourceOrder([...found, ...checkPartNames(signatures)]);
}
