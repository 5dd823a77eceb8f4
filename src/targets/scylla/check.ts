// What ScyllaDB would refuse, found from the signatures alone.
import * as catalogue from "../../diagnostics/catalogue/scylla.js";
import { at, type Diagnostic, inSourceOrder, UdfcError } from "../../diagnostics/diagnostic.js";
import type { BoundaryType } from "../../typemap/boundary.js";
import type { AggregateSignature, Signature } from "../../typemap/signature.js";
import { coreOf, isNullable, partsOf, quoteName, signatureType } from "./cql.js";
import { isUndumpableFunctionName, isUnreadableTypeName, troubleWithCall } from "./names.js";
import { isParallel, overloadsOf, routinesOf, typesOf } from "./routines.js";
import { limitsOf, type Release, releaseOf } from "./server.js";
import type { ScyllaOptions } from "./options.js";

const LONGEST_VECTOR = 16_000;
const OWN_EXPORTS = /^(memory|_scylla_(abi|malloc|free)|udfc_(?!probe_).*)$/;
/** The other types of column that a parameter of each type takes, though not in a parallel query. */
const ALSO_TAKES: Readonly<Record<string, string>> = {
  text: "an `ascii`",
  uuid: "a `timeuuid`",
  varint: "a fixed-size integer",
  blob: "any other",
};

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
  if (type.kind === "record" && isUnreadableTypeName(type.databaseName))
    yield catalogue.unreadableTypeName(type.databaseName);
  if (type.kind !== "vector") return;
  if (!release.hasVectors) yield catalogue.vectorsMissing();
  if (type.length < 1 || type.length > LONGEST_VECTOR)
    yield catalogue.vectorTooLong(type.length, LONGEST_VECTOR);
}

function mayHoldNull(type: BoundaryType): boolean {
  return (type.kind === "set" || type.kind === "map") && partsOf(type).some(isNullable);
}

function* checkName(name: string): Generator<Diagnostic> {
  const trouble = troubleWithCall(name);
  if (trouble === "built-in") yield catalogue.hiddenByBuiltIn(name, quoteName(name));
  else if (trouble) {
    const faults = {
      isSelector: trouble === "selector",
      breaksDump: isUndumpableFunctionName(name),
    };
    yield catalogue.needsQuotes(name, quoteName(name), faults);
  }
}

function* checkAggregate(
  signature: AggregateSignature,
  options: ScyllaOptions,
): Generator<Diagnostic> {
  const { name, parameters } = signature;
  const isMerged = isParallel(signature, options);
  const isOverloaded = overloadsOf(signature, options).length > 1;
  if (isMerged && releaseOf(options).losesPartialResults) yield catalogue.losesPartialResults(name);
  for (const { name: parameter, type } of parameters) {
    const declared = signatureType(type);
    if (coreOf(type).kind === "record" || declared.startsWith("frozen<"))
      yield catalogue.undumpableParameter(name, parameter);
    const other = ALSO_TAKES[declared];
    if (isMerged && !isOverloaded && other)
      yield catalogue.needsExactColumn(name, parameter, declared, other);
  }
}

function* checkSignature(signature: Signature, options: ScyllaOptions): Generator<Diagnostic> {
  const release = releaseOf(options);
  if (signature.kind !== "aggregate" && signature.implementation.kind === "remote") {
    yield catalogue.remoteFunction(signature.name);
    return;
  }
  yield* checkName(signature.databaseName);
  if (signature.kind === "aggregate") yield* checkAggregate(signature, options);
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
  try {
    releaseOf(options);
  } catch (cause) {
    if (cause instanceof UdfcError) return [...cause.diagnostics];
    throw cause;
  }
  const found = signatures.flatMap((signature) =>
    [...checkSignature(signature, options)].map((diagnostic) => at(signature.span, diagnostic)),
  );
  const { pages, reusedPages } = limitsOf(options);
  if (options.retire !== false && pages <= reusedPages) found.push(catalogue.cannotRetire());
  return inSourceOrder([...found, ...checkPartNames(signatures)]);
}
