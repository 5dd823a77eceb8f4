// Branching: on a test, or on which member of its union a value is.
import type { Block, Node } from "../typed.js";
import {
  BOOLEAN,
  filterType,
  isPoisoned,
  knownValue,
  type Member,
  type Type,
  UNDEFINED,
} from "../types.js";
import type { Environment } from "./analysis.js";
import {
  type Atom,
  type Context,
  literalAtom,
  narrowAtom,
  POISON_ATOM,
  UNDEFINED_ATOM,
} from "./context.js";

/** A boolean, with the environment in which each outcome holds. An impossible one has none. */
export interface Test {
  readonly value: Atom;
  readonly whenTrue?: Environment;
  readonly whenFalse?: Environment;
}

export function testOf(context: Context, value: Atom): Test {
  const known = knownValue(value.type);
  const assuming = (outcome: boolean): Environment | undefined => {
    if (known && known.value !== outcome) return undefined;
    // Whoever goes on from an environment copies it first, or is the only one to.
    if (!value.facts?.length) return context.environment;
    const environment = new Map(context.environment);
    for (const fact of value.facts ?? []) {
      const type = outcome ? fact.whenTrue : fact.whenFalse;
      if (type.members.length > 0) environment.set(fact.variable, type);
    }
    return environment;
  };
  return { value, whenTrue: assuming(true), whenFalse: assuming(false) };
}

export function branch(context: Context, test: Test, yes: () => Atom, no: () => Atom): Atom {
  const { whenTrue, whenFalse } = test;
  if (!whenTrue || !whenFalse) {
    context.environment = whenTrue ?? whenFalse ?? context.environment;
    return whenTrue ? yes() : no();
  }
  const consequent = context.block(whenTrue, yes);
  const alternative = context.block(whenFalse, no);
  const survivors = [consequent, alternative].filter((arm) => arm.result);
  const survivor = survivors.length === 1 ? survivors[0] : undefined;
  if (survivor) {
    // With one way out, the code that goes on needs no nesting, and its value no copy.
    const rest: Block = { steps: [], result: UNDEFINED_ATOM };
    const arms =
      survivor === consequent
        ? { consequent: rest, alternative }
        : { consequent, alternative: rest };
    context.push({ kind: "if", test: test.value, ...arms, type: UNDEFINED });
    return context.splice(survivor);
  }
  const results = [consequent.result, alternative.result].flatMap((result) => result?.type ?? []);
  const type = context.lattice.joinAll(results);
  const ends = [consequent.environment, alternative.environment];
  context.environment = context.joinEnvironments(ends) ?? whenTrue;
  return context.emit({ kind: "if", test: test.value, consequent, alternative, type });
}

export function conditional(context: Context, test: Atom, yes: () => Atom, no: () => Atom): Atom {
  return branch(context, testOf(context, test), yes, no);
}

export function withFacts(test: Atom, subject: Atom, whenTrue: Type, whenFalse: Type): Atom {
  const { variable } = subject;
  const facts = variable ? [...(test.facts ?? []), { variable, whenTrue, whenFalse }] : test.facts;
  return { ...test, variable: undefined, facts };
}

/** A boolean that tells whether the value is one of the members that `matches` picks. */
export function isAmong(context: Context, value: Atom, matches: (member: Member) => boolean): Atom {
  const members = filterType(value.type, matches);
  const others = filterType(value.type, (member) => !matches(member));
  if (members.members.length === 0) return literalAtom(false);
  if (others.members.length === 0) return literalAtom(true);
  const node: Node = { kind: "is", value, members, type: BOOLEAN };
  return withFacts(context.emit(node, "matches"), value, members, others);
}

/** Handles the members that `matches` picks in one way, and the rest in another. */
export function split(
  context: Context,
  value: Atom,
  matches: (member: Member) => boolean,
  yes: (value: Atom) => Atom,
  no: (value: Atom) => Atom,
): Atom {
  if (isPoisoned(value.type)) return POISON_ATOM;
  if (!value.type.members.some(matches)) return no(narrowAtom(value, value.type));
  if (value.type.members.every(matches)) return yes(narrowAtom(value, value.type));
  return conditional(
    context,
    isAmong(context, value, matches),
    () => yes(narrowAtom(value, filterType(value.type, matches))),
    () =>
      no(
        narrowAtom(
          value,
          filterType(value.type, (member) => !matches(member)),
        ),
      ),
  );
}

/** Handles each member of a union on its own. */
export function dispatch(
  context: Context,
  value: Atom,
  handle: (value: Atom, member: Member) => Atom,
): Atom {
  const [first] = value.type.members;
  if (!first || isPoisoned(value.type)) return POISON_ATOM;
  return split(
    context,
    value,
    (member) => member === first,
    (narrowed) => handle(narrowed, first),
    (rest) => dispatch(context, rest, handle),
  );
}
