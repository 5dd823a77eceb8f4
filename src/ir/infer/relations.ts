// How operators carry and find the bounds of `bounds.ts`.
import type { Range } from "../ranges.js";
import { NEVER } from "../types.js";
import { marginOf, marginType, type Relations } from "./bounds.js";
import { rangeOf } from "./coercions.js";
import type { Atom, Context, Fact } from "./context.js";

const NOTHING: Range = { low: 0, high: 0 };
const STEPS: Readonly<Record<string, Range>> = {
  increment: { low: 1, high: 1 },
  decrement: { low: -1, high: -1 },
  toNumber: NOTHING,
  toNumeric: NOTHING,
  toInteger: NOTHING,
};

/** For each comparison, whether its left side is the lesser, and by how much at least. */
const ORDERS: Readonly<Record<string, readonly [isLeftLesser: boolean, gap: number]>> = {
  "<": [true, 1],
  "<=": [true, 0],
  ">": [false, 1],
  ">=": [false, 0],
};

/** The length that was read from a subject. */
export function asLengthOf(subject: Atom, length: Atom): Atom {
  const origin = subject.relations?.origin;
  if (!origin) return length;
  const { variable, stamp } = origin;
  return { ...length, relations: { limits: [{ variable, stamp, margin: 0 }] } };
}

function moved({ origin, limits }: Relations, { low, high }: Range): Relations {
  return {
    origin: origin && low === high ? { ...origin, offset: origin.offset + low } : undefined,
    limits: limits.map((limit) => ({ ...limit, margin: limit.margin - high })),
  };
}

function stepOf(operator: string, second: Atom | undefined): Range | undefined {
  const range = second && rangeOf(second);
  if (operator === "-") return range && { low: -range.high, high: -range.low };
  return operator === "+" ? range : STEPS[operator];
}

/** What `lesser + gap <= greater` shows, if it has this outcome. */
function boundsFrom(
  { bounds, environment }: Context,
  [lesser, greater]: readonly [Atom, Atom],
  gap: number,
  outcome: "whenTrue" | "whenFalse",
): Fact[] {
  const origin = lesser.relations?.origin;
  if (!origin || !bounds.isCurrent(origin)) return [];
  return (greater.relations?.limits ?? []).flatMap((limit) => {
    const variable = bounds.isCurrent(limit) && bounds.keys.of(origin.variable, limit.variable);
    const margin = limit.margin + gap + origin.offset;
    if (!variable || margin <= marginOf(environment.get(variable))) return [];
    return [{ variable, whenTrue: NEVER, whenFalse: NEVER, [outcome]: marginType(margin) }];
  });
}

/** The result of an operator, with what it shows of its integer operands. */
export function withRelations(
  context: Context,
  operator: string,
  [first, second]: readonly Atom[],
  result: Atom,
): Atom {
  if (!first || !rangeOf(first)) return result;
  const order = ORDERS[operator];
  if (order && second && rangeOf(second)) {
    const [isLeftLesser, gap] = order;
    const [lesser, greater] = isLeftLesser ? [first, second] : [second, first];
    const found = [
      ...boundsFrom(context, [lesser, greater], gap, "whenTrue"),
      ...boundsFrom(context, [greater, lesser], 1 - gap, "whenFalse"),
    ];
    return found.length > 0 ? { ...result, facts: [...(result.facts ?? []), ...found] } : result;
  }
  const step = first.relations && rangeOf(result) && stepOf(operator, second);
  return step && first.relations ? { ...result, relations: moved(first.relations, step) } : result;
}
