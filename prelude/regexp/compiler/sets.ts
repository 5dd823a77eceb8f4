// Sets of characters.

/** Rising bounds: the first character inside, the first outside again, and so on. */
export type CharacterSet = readonly number[];

export const ASCII_END = 0x80;
export const UNICODE_END = 0x110000;

export const NO_CHARACTERS: CharacterSet = [];
export const ALL_CHARACTERS: CharacterSet = [0, UNICODE_END];
export const DIGITS: CharacterSet = [0x30, 0x3a];
export const WORD_CHARACTERS: CharacterSet = [0x30, 0x3a, 0x41, 0x5b, 0x5f, 0x60, 0x61, 0x7b];
export const LINE_BREAKS: CharacterSet = [0x0a, 0x0b, 0x0d, 0x0e, 0x2028, 0x202a];
export const SPACES: CharacterSet = [
  0x09, 0x0e, 0x20, 0x21, 0xa0, 0xa1, 0x1680, 0x1681, 0x2000, 0x200b, 0x2028, 0x202a, 0x202f,
  0x2030, 0x205f, 0x2060, 0x3000, 0x3001, 0xfeff, 0xff00,
];

export function range(first: number, last: number): CharacterSet {
  // Known to fit 32 bits, the bounds of every set are held as integers.
  return [first | 0, (last + 1) | 0];
}

/** The characters that are in at least `needed` of the two sets. */
function combine(left: CharacterSet, right: CharacterSet, needed: number): CharacterSet {
  const bounds: number[] = [];
  let inLeft = 0;
  let inRight = 0;
  while (inLeft < left.length || inRight < right.length) {
    const nextLeft = inLeft < left.length ? boundAt(left, inLeft) : UNICODE_END + 1;
    const nextRight = inRight < right.length ? boundAt(right, inRight) : UNICODE_END + 1;
    const bound = nextLeft < nextRight ? nextLeft : nextRight;
    if (nextLeft === bound) inLeft++;
    if (nextRight === bound) inRight++;
    const inside = (inLeft & 1) + (inRight & 1) >= needed;
    if (inside !== ((bounds.length & 1) === 1)) bounds.push(bound);
  }
  return bounds;
}

export function union(left: CharacterSet, right: CharacterSet): CharacterSet {
  if (left.length === 0) return right;
  return right.length === 0 ? left : combine(left, right, 1);
}

export function intersection(left: CharacterSet, right: CharacterSet): CharacterSet {
  return combine(left, right, 2);
}

export function complement(set: CharacterSet): CharacterSet {
  const bounds: number[] = [];
  if (set[0] !== 0) bounds.push(0);
  for (const bound of set) if (bound !== 0 && bound !== UNICODE_END) bounds.push(bound);
  if ((bounds.length & 1) === 1) bounds.push(UNICODE_END);
  return bounds;
}

/** The bound at an index that the set is known to have. */
export function boundAt(set: CharacterSet, index: number): number {
  return set[index] ?? 0;
}

export function contains(set: CharacterSet, character: number): boolean {
  let passed = 0;
  while (passed < set.length && boundAt(set, passed) <= character) passed++;
  return (passed & 1) === 1;
}

export function areEqual(left: CharacterSet, right: CharacterSet): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) {
    if (left[index] !== right[index]) return false;
  }
  return true;
}

export function isAscii(set: CharacterSet): boolean {
  return boundAt(set, set.length - 1) <= ASCII_END;
}

/** The set's only character if that is ASCII, or else -1. */
export function onlyByte(set: CharacterSet): number {
  const first = boundAt(set, 0);
  return set.length === 2 && set[1] === first + 1 && first < ASCII_END ? first : -1;
}

/** Adds all that is not ASCII if the set has any of it, so that one byte of text can decide. */
export function outline(set: CharacterSet): CharacterSet {
  return isAscii(set) ? set : union(set, range(ASCII_END, UNICODE_END - 1));
}
