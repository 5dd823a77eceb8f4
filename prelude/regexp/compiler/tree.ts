// A parsed pattern. All nodes have the same fields, which keeps the compiled parser small.
import { ALL_CHARACTERS, type CharacterSet, NO_CHARACTERS, outline, union } from "./sets.js";

export enum Kind {
  Character,
  Sequence,
  Choice,
  Repeat,
  Group,
  Reference,
  Ahead,
  Behind,
  Start,
  End,
  Boundary,
}

export const UNBOUNDED = 2 ** 31 - 1;

/** Each union copies the set, so a long choice would take quadratic time. */
const MOST_JOINED_BOUNDS = 64;

export interface Node {
  readonly kind: Kind;
  readonly children: readonly Node[];
  /** Holds every character that it can take first. */
  leading: CharacterSet;
  mayBeEmpty: boolean;
  /** What a character matches, or what an assertion looks for beside its position. */
  set: CharacterSet;
  /** A lazy repeat, or a negative assertion. */
  inverted: boolean;
  least: number;
  most: number;
  /** The group that it is or refers to. A repeat holds those from here to `lastGroup`. */
  group: number;
  lastGroup: number;
  /** The name that a reference uses in place of a number. */
  name: string;
}

/** A node that takes no characters, until its maker says otherwise. */
export function newNode(kind: Kind, children: readonly Node[]): Node {
  return {
    kind,
    children,
    leading: NO_CHARACTERS,
    mayBeEmpty: true,
    set: NO_CHARACTERS,
    inverted: false,
    least: 1,
    most: 1,
    group: 0,
    lastGroup: 0,
    name: "",
  };
}

export function assertion(kind: Kind, set: CharacterSet, inverted: boolean): Node {
  const node = newNode(kind, []);
  node.set = set;
  node.inverted = inverted;
  return node;
}

export function character(set: CharacterSet): Node {
  const node = assertion(Kind.Character, set, false);
  node.leading = outline(set);
  node.mayBeEmpty = false;
  return node;
}

export function reference(group: number, name: string): Node {
  const node = newNode(Kind.Reference, []);
  node.leading = ALL_CHARACTERS;
  node.group = group;
  node.name = name;
  return node;
}

/** A sequence, or a node that holds one as a group does. */
export function series(kind: Kind, children: readonly Node[]): Node {
  const node = newNode(kind, children);
  for (const child of children) {
    if (!node.mayBeEmpty) break;
    node.leading = union(node.leading, child.leading);
    node.mayBeEmpty = child.mayBeEmpty;
  }
  return node;
}

/** Single characters that follow each other become one set, as packages often write `a|b|c` for `[abc]`. */
export function addBranch(branches: Node[], branch: Node): void {
  const last = branches[branches.length - 1];
  const isSingle = last?.kind === Kind.Character && branch.kind === Kind.Character;
  if (!isSingle || last.set.length > MOST_JOINED_BOUNDS) branches.push(branch);
  else branches[branches.length - 1] = character(union(last.set, branch.set));
}

export function choice(children: readonly Node[]): Node {
  const node = newNode(Kind.Choice, children);
  node.mayBeEmpty = false;
  for (const child of children) {
    node.leading = union(node.leading, child.leading);
    node.mayBeEmpty ||= child.mayBeEmpty;
  }
  return node;
}

/** The one child of a repeat, group or lookaround. */
export function bodyOf(node: Node): Node {
  return node.children[0] ?? node;
}
