// Decides what to change. It does no I/O, and depends on nothing but what the server has now,
// which is why a run that was cut short can simply be repeated.
import {
  nameTaken,
  notMadeByUdfc,
  overloadLeft,
  typeDiffers,
  typeKept,
  usedByAggregate,
} from "../../diagnostics/catalogue/deploy.js";
import { type Diagnostic, UdfcError } from "../../diagnostics/diagnostic.js";
import type { ExistingObject, WantedObject } from "../../targets/contract/database.js";

export interface Change {
  /** `keep` is for what the source no longer has, but the server does. */
  readonly action: "create" | "replace" | "unchanged" | "drop" | "keep";
  readonly kind: ExistingObject["kind"];
  /** The object's name, with its parameter types where the server has overloads. */
  readonly name: string;
}

export type Step =
  | { readonly action: "create" | "replace"; readonly object: WantedObject }
  | { readonly action: "drop"; readonly object: ExistingObject };

export interface Plan {
  readonly changes: readonly Change[];
  /** In the order in which they must run. */
  readonly steps: readonly Step[];
  readonly warnings: readonly Diagnostic[];
}

export interface DeployPolicy {
  /** Also replace or prune what udfc did not make. */
  readonly force?: boolean;
  /** Drop what udfc made and the source no longer has. */
  readonly prune?: boolean;
}

export interface DropPolicy {
  /** Database names of UDFs, or all that udfc made. */
  readonly functions: readonly string[] | "all";
  /** Types to drop too, where nothing else uses them. */
  readonly types?: readonly string[];
  readonly force?: boolean;
}

function change(action: Change["action"], object: ExistingObject | WantedObject): Change {
  return { action, kind: object.kind, name: object.label };
}

function isRoutine(object: ExistingObject | WantedObject): boolean {
  return object.kind === "function" || object.kind === "aggregate";
}

function aggregatesUsing(key: string, existing: readonly ExistingObject[]): ExistingObject[] {
  return existing.filter((object) => object.kind === "aggregate" && object.uses.includes(key));
}

/** Each object comes after all those that use it. */
function inDropOrder(objects: readonly ExistingObject[]): ExistingObject[] {
  const seen = new Set<ExistingObject>();
  const ordered: ExistingObject[] = [];
  const visit = (object: ExistingObject): void => {
    if (seen.has(object)) return;
    seen.add(object);
    objects.filter((user) => user.uses.includes(object.key)).forEach(visit);
    ordered.push(object);
  };
  for (const kind of ["aggregate", "function", "type"]) {
    objects.filter((object) => object.kind === kind).forEach(visit);
  }
  return ordered;
}

/** What udfc made and the source lacks, and anyone's overloads of the source's names. */
export function findLeftovers(
  wanted: readonly WantedObject[],
  existing: readonly ExistingObject[],
): ExistingObject[] {
  const keys = new Set(wanted.map((object) => object.key));
  const names = new Set(wanted.filter(isRoutine).map((object) => object.name));
  return existing
    .filter((object) => isRoutine(object) && !keys.has(object.key))
    .filter((object) => object.owner !== undefined || names.has(object.name));
}

/**
 * The leftovers that the source's own UDFs have outgrown: those that a new object stands for, and
 * the parts that nothing uses once the deploy is done. Only `--prune` drops what a query may call.
 */
function findOutgrown(
  leftovers: readonly ExistingObject[],
  wanted: readonly WantedObject[],
  existing: readonly ExistingObject[],
): ExistingObject[] {
  const keys = new Set(wanted.map(({ key }) => key));
  const owners = new Set(wanted.flatMap(({ statement }) => statement.owners));
  const outgrown = new Set(
    leftovers.filter(({ owner, name, successor = "" }) => {
      return owner !== undefined && owners.has(owner) && (name !== owner || keys.has(successor));
    }),
  );
  const keep = (user: ExistingObject): void => {
    for (const part of outgrown) {
      if (user.uses.includes(part.key) && outgrown.delete(part)) keep(part);
    }
  };
  existing.filter((object) => !keys.has(object.key) && !outgrown.has(object)).forEach(keep);
  return [...outgrown];
}

function conflict(wanted: WantedObject, found: ExistingObject, force: boolean): Diagnostic[] {
  if (found.kind === "table") return [nameTaken(found.name, "a table or view")];
  if (found.kind === "type") return [typeDiffers(found.name, found.definition, wanted.definition)];
  return found.owner === undefined && !force ? [notMadeByUdfc(found.kind, found.label)] : [];
}

export function planDeploy(
  wanted: readonly WantedObject[],
  existing: readonly ExistingObject[],
  { force = false, prune = false }: DeployPolicy = {},
): Plan {
  const byKey = new Map(existing.map((object) => [object.key, object]));
  const leftovers = findLeftovers(wanted, existing);
  const outgrown = findOutgrown(leftovers, wanted, existing);
  const pruned = leftovers.filter(
    (object) => outgrown.includes(object) || (prune && (force || object.owner !== undefined)),
  );
  const kept = leftovers.filter((object) => !pruned.includes(object));

  const errors: Diagnostic[] = [];
  const changes: Change[] = [];
  const steps: Step[] = [];
  const dropped = new Set<ExistingObject>();

  const drop = (object: ExistingObject): void => {
    if (dropped.has(object)) return;
    dropped.add(object);
    steps.push({ action: "drop", object });
  };

  // An aggregate holds on to its functions, so it goes first and is made again after them.
  const release = (object: ExistingObject): void => {
    for (const aggregate of aggregatesUsing(object.key, existing)) {
      if (pruned.includes(aggregate) || wanted.some(({ key }) => key === aggregate.key)) {
        drop(aggregate);
      } else {
        const advice = aggregate.owner ? "pass --prune to drop it" : "drop that aggregate first";
        errors.push(usedByAggregate(object.label, aggregate.label, advice));
      }
    }
  };

  for (const object of wanted) {
    const found = byKey.get(object.key);
    if (found === undefined) {
      changes.push(change("create", object));
      steps.push({ action: "create", object });
    } else if (found.definition === object.definition && !dropped.has(found)) {
      changes.push(change("unchanged", object));
    } else {
      errors.push(...conflict(object, found, force));
      changes.push(change("replace", object));
      release(found);
      const inPlace = object.kind === "function" && found.shape === object.shape;
      if (!inPlace) drop(found);
      steps.push({ action: inPlace ? "replace" : "create", object });
    }
  }

  for (const object of inDropOrder(pruned)) {
    changes.push(change("drop", object));
    release(object);
    drop(object);
  }
  changes.push(...kept.map((object) => change("keep", object)));

  if (errors.length > 0) throw new UdfcError(errors);
  const warnings = kept
    .filter((object) => wanted.some((other) => isRoutine(other) && other.name === object.name))
    .map((object) => overloadLeft(object.label, object.owner !== undefined));
  return { changes, steps, warnings };
}

export function planDrop(existing: readonly ExistingObject[], policy: DropPolicy): Plan {
  const { functions, types = [], force = false } = policy;
  const doomed = existing.filter(isRoutine).filter((object) => {
    if (functions === "all") return object.owner !== undefined;
    return functions.includes(object.owner ?? object.name);
  });

  const errors = doomed
    .filter((object) => object.owner === undefined && !force)
    .map((object) => notMadeByUdfc(object.kind, object.label));
  for (const object of doomed) {
    for (const aggregate of aggregatesUsing(object.key, existing)) {
      if (doomed.includes(aggregate)) continue;
      errors.push(usedByAggregate(object.label, aggregate.label, "drop that aggregate first"));
    }
  }
  if (errors.length > 0) throw new UdfcError(errors);

  const warnings: Diagnostic[] = [];
  const named = existing.filter(({ kind, name }) => kind === "type" && types.includes(name));
  for (const type of inDropOrder(named)) {
    const user = existing.find((other) => other.uses.includes(type.key) && !doomed.includes(other));
    if (user) warnings.push(typeKept(type.name, `the ${user.kind} \`${user.label}\``));
    else doomed.push(type);
  }

  const ordered = inDropOrder(doomed);
  return {
    changes: ordered.map((object) => change("drop", object)),
    steps: ordered.map((object) => ({ action: "drop", object })),
    warnings,
  };
}
