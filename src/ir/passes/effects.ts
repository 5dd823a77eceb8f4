// What each node and each function of the runtime may do. Every pass asks here.
import { type HeapShape, shapesIn } from "../lattice.js";
import { isRustNumber } from "../native.js";
import { rootOf, type Slot } from "../shape.js";
import type { Block, Node, TypedFunction } from "../typed.js";
import type { Type } from "../types.js";
import { nodesOf, visitNode } from "./nodes.js";

export type Effect =
  /** Gives a variable of its own function another value. */
  | "assigns"
  /** Changes what lies outside its function's variables. */
  | "writes"
  /** Sets a field or a static, so that what was borrowed from there may be gone. */
  | "sets"
  /** Goes on elsewhere in its function, or in the caller. */
  | "jumps"
  /** May end the whole call, or never end. */
  | "stops";

/** What code can read or change, apart from its own variables. */
export type Place =
  /** The contents of an array or table. */
  | HeapShape
  /** A field, or a static. */
  | Slot<Type>
  /** All typed arrays, matchers and other values of Rust's. */
  | "natives"
  /** What the host sees: a log, the result, and how the call fails. */
  | "outside";

export interface Effects {
  readonly kinds: ReadonlySet<Effect>;
  readonly changed: ReadonlySet<Place> | "any";
}

/** Of the node itself, not of those inside it. `effectsOf` adds what depends on more than its kind. */
const NODE_EFFECTS: Readonly<Record<Node["kind"], readonly Effect[]>> = {
  constant: [],
  local: [],
  is: [],
  let: [],
  declare: [],
  if: [],
  labelled: [],
  allocate: [],
  field: [],
  static: [],
  rust: [],
  call: [],
  assign: ["assigns"],
  loop: ["stops"],
  break: ["jumps"],
  return: ["jumps"],
  unwind: ["jumps"],
  spawn: ["writes"],
  setField: ["writes", "sets"],
  setStatic: ["writes", "sets"],
};

interface RuntimeFunction {
  readonly names: RegExp;
  /** It only gives a result, as an operation that inference marks `pure` does. */
  readonly onlyReads?: boolean;
  /** It neither keeps a string that it is lent, nor makes an index for a short one. */
  readonly onlyLooks?: boolean;
  /** What it changes, nothing else can see. */
  readonly isPrivate?: boolean;
  readonly runsCoroutine?: boolean;
}

/** The first row that fits counts. Any other function may change the containers that it is lent. */
const RUNTIME: readonly RuntimeFunction[] = [
  { names: /^resume|\.await$/, runsCoroutine: true },
  { names: /^(string::move_part|regex::Matcher::new|assume_covered)$/, isPrivate: true },
  {
    names: /^string::(find|index_of|may_split_pair|starts_with|ends_with|equals|is_listed)$/,
    onlyReads: true,
    onlyLooks: true,
  },
  { names: /^number::(parse_int|parse_float|from_text)$/, onlyReads: true, onlyLooks: true },
  { names: /^regex::test$/, onlyReads: true, onlyLooks: true },
  { names: /^(size|byte_at)$/, onlyReads: true, onlyLooks: true },
  { names: /^(get|has)$/, onlyLooks: true },
  { names: /^(string|number|math)::/, onlyReads: true },
  {
    names: /^(slice_bytes|between|index_of|start_of|end_of|has_group|is_whole|after)$/,
    onlyReads: true,
  },
];

/** Past this, a callee is taken to do anything, so that the compiler's own stack stays shallow. */
const DEEPEST_CALL = 40;

const NOTHING: Effects = { kinds: new Set(), changed: new Set() };
const ANYTHING: Effects = { kinds: new Set(["writes", "sets", "stops"]), changed: "any" };

const byName = new Map<string, RuntimeFunction | undefined>();
const byBody = new WeakMap<Block, Effects>();

function runtimeFunction({ name }: Node<"rust">): RuntimeFunction | undefined {
  if (!byName.has(name))
    byName.set(
      name,
      RUNTIME.find(({ names }) => names.test(name)),
    );
  return byName.get(name);
}

function placesIn(type: Type): Place[] {
  const isNative = type.members.some((member) =>
    member.kind === "opaque" ? !isRustNumber(member.rust) : member.kind === "typedArray",
  );
  return isNative ? ["natives", ...shapesIn(type)] : shapesIn(type);
}

function effectsOfRust(node: Node<"rust">): Effects {
  const known = runtimeFunction(node);
  if (known?.runsCoroutine) return ANYTHING;
  if (node.pure || known?.onlyReads) return NOTHING;
  // One that ends the call leaves nothing changed for the program to see.
  if (node.type.members.length === 0) return NOTHING;
  const kinds = new Set<Effect>(["writes"]);
  if (known?.isPrivate) return { ...NOTHING, kinds };
  const lent = node.operands.flatMap((operand) => (operand.borrowed ? placesIn(operand.as) : []));
  return { kinds, changed: new Set(node.form === "method" ? lent : [...lent, "outside"]) };
}

function joined(all: readonly Effects[]): Effects {
  const kinds = new Set<Effect>();
  let changed: Set<Place> | "any" = new Set();
  for (const each of all) {
    for (const kind of each.kinds) kinds.add(kind);
    if (each.changed === "any") changed = "any";
    else if (changed !== "any") for (const place of each.changed) changed.add(place);
  }
  return { kinds, changed };
}

/** As its caller sees it. */
function effectsOfCallee({ body, recursive }: TypedFunction, depth: number): Effects {
  const known = byBody.get(body);
  if (known) return known;
  if (recursive || depth > DEEPEST_CALL) return ANYTHING;
  const { kinds, changed } = effectsOfAll(nodesOf(body), depth + 1);
  const outside = [...kinds].filter((kind) => kind !== "assigns" && kind !== "jumps");
  const effects = { kinds: new Set(outside), changed };
  byBody.set(body, effects);
  return effects;
}

export function placeOf(node: Node<"field" | "setField" | "static" | "setStatic">): Place {
  if ("variable" in node) return node.variable;
  const shape = rootOf(node.shape);
  return shape.fields.get(node.name) ?? shape;
}

function ownChanges(node: Node, fails: boolean): Place[] {
  if (node.kind === "setField" || node.kind === "setStatic") return [placeOf(node)];
  if (node.kind === "static" && node.take) return [placeOf(node)];
  // A variable that is read before its declaration has run ends the call.
  const mayBeUnset = node.kind === "field" && node.shape.kind === "cell" && node.shape.late;
  return fails || mayBeUnset ? ["outside"] : [];
}

/** Of the node itself and of a function that it calls, but not of the nodes inside it. */
export function effectsOf(node: Node, depth = 0): Effects {
  const kinds = [...NODE_EFFECTS[node.kind]];
  if (node.kind === "static" && node.take) kinds.push("writes");
  if ("handler" in node && node.handler) kinds.push("jumps");
  // A statement has no type to speak of.
  const isValue = kinds.length === 0 && !["let", "declare", "if", "labelled"].includes(node.kind);
  const fails = isValue && node.type.members.length === 0;
  if (fails) kinds.push("stops");
  let further = NOTHING;
  if (node.kind === "rust") further = effectsOfRust(node);
  if (node.kind === "call") further = effectsOfCallee(node.callee, depth);
  const changed = ownChanges(node, fails);
  if (kinds.length === 0 && changed.length === 0) return further;
  return joined([{ kinds: new Set(kinds), changed: new Set(changed) }, further]);
}

export function effectsOfAll(nodes: readonly Node[], depth = 0): Effects {
  return joined(nodes.map((node) => effectsOf(node, depth)));
}

/** Of the node and of all inside it. */
export function effectsWithin(node: Node): Effects {
  const nodes: Node[] = [];
  visitNode(node, (each) => nodes.push(each));
  return effectsOfAll(nodes);
}

export function changes({ changed }: Effects, place: Place): boolean {
  return changed === "any" || changed.has(place);
}

/** All that the nodes and their callees read or change, for nodes whose effects are known. */
export function placesReached(nodes: readonly Node[]): Set<Place> {
  const places = new Set<Place>();
  const callees = new Set<TypedFunction>();
  const note = (node: Node): void => {
    if (node.kind === "call") callees.add(node.callee);
    if ("object" in node || "variable" in node) places.add(placeOf(node));
    if (node.kind !== "rust") return;
    for (const place of node.operands.flatMap(({ as }) => placesIn(as))) places.add(place);
  };
  nodes.forEach(note);
  for (const callee of callees) nodesOf(callee.body).forEach(note);
  return places;
}

export function onlyLooks(node: Node<"rust">): boolean {
  return runtimeFunction(node)?.onlyLooks === true;
}
