// Joining types, and the shapes that this merges.
import { hull, widen } from "./ranges.js";
import {
  ENTRIES,
  KEY,
  rootOf,
  type Shape,
  type ShapeFlag,
  type ShapeOrigin,
  type Slot,
  VALUE,
} from "./shape.js";
import { isHidden } from "./source.js";
import {
  findKind,
  isCharacterMember,
  isPoisoned,
  keyOf,
  type Member,
  memberValue,
  NEVER,
  POISON,
  STRING,
  type Type,
  typeOf,
} from "./types.js";

export type HeapShape = Shape<Type>;

/** How often a slot's integer range may grow exactly, before it is widened. */
const EXACT_GROWTHS = 3;

export function newSlot(): Slot<Type> {
  return { type: NEVER, growths: 0 };
}

export function shapeType(shape: HeapShape): Type {
  return typeOf({ kind: "shape", shape });
}

export function fieldType(shape: HeapShape, name: string): Type {
  return rootOf(shape).fields.get(name)?.type ?? NEVER;
}

export function shapesIn(type: Type): HeapShape[] {
  return type.members.flatMap((member) => (member.kind === "shape" ? [rootOf(member.shape)] : []));
}

export function reachesItself(
  start: HeapShape,
  through: (shape: HeapShape) => boolean = () => true,
): boolean {
  const seen = new Set<HeapShape>();
  const pending = [start];
  for (let shape = pending.pop(); shape; shape = pending.pop()) {
    for (const inner of [...shape.fields.values()].flatMap((slot) => shapesIn(slot.type))) {
      if (inner === start) return true;
      if (through(inner) && !seen.has(inner)) pending.push(inner);
      seen.add(inner);
    }
  }
  return false;
}

function sameMember(first: Member, second: Member | undefined): boolean {
  if (first === second) return true;
  if (first.kind !== second?.kind || keyOf(first) !== keyOf(second)) return false;
  if (first.kind === "integer" && second.kind === "integer") {
    return first.low === second.low && first.high === second.high;
  }
  if (first.kind === "string" && second.kind === "string") {
    if (first.unit !== second.unit || !first.point !== !second.point) return false;
  }
  if (first.kind === "opaque" && second.kind === "opaque") return first.program === second.program;
  if (first.kind === "typedArray" && second.kind === "typedArray")
    return (first.leastLength ?? 0) === (second.leastLength ?? 0);
  return Object.is(memberValue(first)?.value, memberValue(second)?.value);
}

/** For a type and its join with another, whose shapes are therefore already merged. */
export function sameType(first: Type, second: Type): boolean {
  if (first === second) return true;
  if (first.members.length !== second.members.length || !first.shared !== !second.shared)
    return false;
  return first.members.every((member, index) => sameMember(member, second.members[index]));
}

export function widenType(before: Type, after: Type): Type {
  const previous = findKind(before, "integer");
  if (!previous) return after;
  const members = after.members.map((member) =>
    member.kind === "integer" ? { ...member, ...widen(previous, member) } : member,
  );
  return { ...after, members };
}

export class Lattice {
  /** Rises whenever something is learnt that code analysed earlier did not know. */
  version = 0;
  merges = 0;
  shapeCount = 0;
  /** Merged shapes whose fields have yet to move. A join never changes a slot under its caller. */
  private readonly absorbed: HeapShape[] = [];
  private settling = false;

  newShape(origin: ShapeOrigin, fieldNames: readonly string[]): HeapShape {
    const fields = new Map(fieldNames.map((name) => [name, newSlot()]));
    const leastLength = origin.length ?? 0;
    return { ...origin, identity: this.shapeCount++, leastLength, fields, flags: new Set() };
  }

  join(first: Type, second: Type): Type {
    const joined = this.joinTypes(first, second);
    this.settle();
    return joined;
  }

  joinAll(types: readonly Type[]): Type {
    return types.reduce((joined, type) => this.join(joined, type), NEVER);
  }

  /** Lets the slot hold `type` too, and tells whether it had to grow. */
  store(slot: Slot<Type>, type: Type): boolean {
    const joined = this.joinTypes(slot.type, type);
    const grew = !sameType(slot.type, joined);
    if (grew) {
      slot.type = slot.growths++ < EXACT_GROWTHS ? joined : widenType(slot.type, joined);
      this.version++;
    }
    this.settle();
    return grew;
  }

  storeField(shape: HeapShape, name: string, type: Type): void {
    const { fields } = rootOf(shape);
    const slot = fields.get(name) ?? newSlot();
    fields.set(name, slot);
    this.store(slot, type);
  }

  flag(shape: HeapShape, flag: ShapeFlag): void {
    const root = rootOf(shape);
    if (root.flags.has(flag)) return;
    root.flags.add(flag);
    this.version++;
    if (flag === "dynamic") this.pool(root, root);
  }

  /** Moves the visible fields of `source` into the one slot that a dynamic `target` has for them. */
  private pool(source: HeapShape, target: HeapShape): void {
    const visible = [...source.fields].filter(([name]) => !isHidden(name));
    for (const [name] of visible) source.fields.delete(name);
    if (target.kind === "array") {
      for (const [, slot] of visible) this.storeField(target, VALUE, slot.type);
      return;
    }
    const table = this.newShape({ kind: "table", key: "table" }, [KEY, VALUE]);
    this.storeField(target, ENTRIES, shapeType(table));
    this.storeField(table, KEY, STRING);
    for (const [, slot] of visible) this.storeField(table, VALUE, slot.type);
  }

  private joinTypes(first: Type, second: Type): Type {
    if (first === second || second.members.length === 0) return first;
    if (first.members.length === 0) return second;
    if (isPoisoned(first) || isPoisoned(second)) return POISON;
    const byKey = new Map(first.members.map((member) => [keyOf(member), member]));
    for (const member of second.members) {
      const present = byKey.get(keyOf(member));
      byKey.set(keyOf(member), present ? this.joinMembers(present, member) : member);
    }
    if (byKey.get("number")?.kind === "float" && byKey.delete("nan")) {
      byKey.set("number", { kind: "float" });
    }
    const members = [...byKey].sort(([left], [right]) => (left < right ? -1 : 1));
    return { members: members.map(([, member]) => member), shared: first.shared ?? second.shared };
  }

  private joinMembers(first: Member, second: Member): Member {
    if (first.kind === "shape" && second.kind === "shape") this.merge(first.shape, second.shape);
    if (sameMember(first, second)) return first;
    if (first.kind === "integer" && second.kind === "integer") {
      return { kind: "integer", ...hull(first, second) };
    }
    if (first.kind === "string" && second.kind === "string") {
      const unit = first.unit && second.unit;
      return { kind: "string", unit, point: !unit && [first, second].every(isCharacterMember) };
    }
    if (first.kind === "opaque") return { kind: "opaque", rust: first.rust };
    if (first.kind === "typedArray" && second.kind === "typedArray")
      return { ...first, leastLength: Math.min(first.leastLength ?? 0, second.leastLength ?? 0) };
    return first.kind === "boolean" || first.kind === "bigint"
      ? { kind: first.kind }
      : { kind: "float" };
  }

  private merge(first: HeapShape, second: HeapShape): void {
    const [left, right] = [rootOf(first), rootOf(second)];
    if (left === right) return;
    const [older, younger] = left.identity < right.identity ? [left, right] : [right, left];
    younger.mergedInto = older;
    older.leastLength = Math.min(older.leastLength, younger.leastLength);
    this.absorbed.push(younger);
    this.merges++;
    this.version++;
  }

  private settle(): void {
    if (this.settling) return;
    this.settling = true;
    for (let shape = this.absorbed.pop(); shape; shape = this.absorbed.pop()) this.absorb(shape);
    this.settling = false;
  }

  private absorb(shape: HeapShape): void {
    if (shape.length !== rootOf(shape).length) this.flag(shape, "dynamic");
    for (const flag of shape.flags) this.flag(shape, flag);
    for (const [name, slot] of shape.fields) this.storeVisibleOrHidden(shape, name, slot.type);
  }

  /** Checked for each field, since a store can merge the shape again, into a dynamic one. */
  storeVisibleOrHidden(shape: HeapShape, name: string, type: Type): void {
    if (isHidden(name) || !rootOf(shape).flags.has("dynamic"))
      return this.storeField(shape, name, type);
    this.pool({ ...shape, fields: new Map([[name, { type, growths: 0 }]]) }, shape);
  }
}
