// Intervals of safe integers. A number with one is never NaN or -0, and is held in an `i64`.

export interface Range {
  readonly low: number;
  readonly high: number;
}

const SAFE = Number.MAX_SAFE_INTEGER;

/**
 * The bound of a counter, which small steps are taken never to cross: from half of it, that would
 * take 2^41 of them. It is odd so that no ordinary mask or limit equals it.
 */
const COUNTER = 2 ** 50 + 12345;
const SMALL_STEP = 256;

export const INT32: Range = { low: -(2 ** 31), high: 2 ** 31 - 1 };
export const UINT32: Range = { low: 0, high: 2 ** 32 - 1 };

export function contains(outer: Range, inner: Range): boolean {
  return outer.low <= inner.low && inner.high <= outer.high;
}

export function includesZero(range: Range): boolean {
  return range.low <= 0 && range.high >= 0;
}

export function hull(first: Range, second: Range): Range {
  return { low: Math.min(first.low, second.low), high: Math.max(first.high, second.high) };
}

function widenBound(bound: number, thresholds: readonly number[]): number {
  const threshold = thresholds.find((candidate) => bound <= candidate);
  if (threshold !== undefined) return threshold;
  return bound <= COUNTER / 2 || bound === COUNTER ? COUNTER : SAFE;
}

/** Moves each bound that grew to the next of a few fixed ones, so that loops settle. */
export function widen(before: Range, after: Range): Range {
  const low = after.low < before.low ? 0 - widenBound(-after.low, [0, 1, 2 ** 31]) : after.low;
  const thresholds = [255, INT32.high, UINT32.high];
  return { low, high: after.high > before.high ? widenBound(after.high, thresholds) : after.high };
}

function checked(low: number, high: number): Range | undefined {
  return low >= -SAFE && high <= SAFE ? { low: low + 0, high: high + 0 } : undefined;
}

function addBounds(first: number, second: number): number {
  const isStep = (counter: number, step: number): boolean =>
    Math.abs(counter) === COUNTER && Math.abs(step) <= SMALL_STEP;
  if (isStep(first, second)) return first;
  return isStep(second, first) ? second : first + second;
}

export function add(left: Range, right: Range): Range | undefined {
  const exact = left.low === left.high && right.low === right.high;
  if (exact) return checked(left.low + right.low, left.high + right.high);
  return checked(addBounds(left.low, right.low), addBounds(left.high, right.high));
}

export function subtract(left: Range, right: Range): Range | undefined {
  return add(left, { low: -right.high, high: -right.low });
}

export function multiply(left: Range, right: Range): Range | undefined {
  const negativeZero =
    (includesZero(left) && right.low < 0) || (includesZero(right) && left.low < 0);
  if (negativeZero) return undefined;
  const products = [left.low, left.high].flatMap((bound) => [
    bound * right.low,
    bound * right.high,
  ]);
  return checked(Math.min(...products), Math.max(...products));
}

/** For a divisor that is not zero. A negative dividend can give -0. */
export function remainder(left: Range, right: Range): Range | undefined {
  const largest = Math.max(-right.low, right.high, 1) - 1;
  return left.low < 0 ? undefined : { low: 0, high: Math.min(left.high, largest) };
}

/** `Math.floor(left / right)`, for a divisor above zero. The division's rounding never crosses an integer. */
export function quotient(left: Range, right: Range): Range {
  const bounds = [left.low, left.high].flatMap((bound) =>
    [right.low, right.high].map((divisor) => Math.floor(bound / divisor)),
  );
  return { low: Math.min(...bounds), high: Math.max(...bounds) };
}

/** The result of a bitwise operator, whose operands are already within `INT32`. */
export function bitwise(operator: string, left: Range, right: Range): Range {
  const shift = right.low === right.high ? right.low & 31 : undefined;
  switch (operator) {
    case "&": {
      const highs = [left, right].filter((range) => range.low >= 0).map((range) => range.high);
      return highs.length > 0 ? { low: 0, high: Math.min(...highs) } : INT32;
    }
    case "<<": {
      const factor = 2 ** (shift ?? 31);
      const shifted = {
        low: Math.min(left.low * factor, 0),
        high: Math.max(left.high * factor, 0),
      };
      return contains(INT32, shifted) ? shifted : INT32;
    }
    case ">>":
      if (shift === undefined) return hull(left, { low: 0, high: 0 });
      return { low: left.low >> shift, high: left.high >> shift };
    case ">>>":
      return { low: 0, high: (left.low >= 0 ? left.high : UINT32.high) >>> (shift ?? 0) };
    default: {
      if (left.low < 0 || right.low < 0) return INT32;
      const bits = 32 - Math.clz32(Math.max(left.high, right.high));
      return { low: 0, high: 2 ** bits - 1 };
    }
  }
}
