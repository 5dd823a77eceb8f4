// What each node and each function of the runtime may do. Every pass asks here.
import { type HeapShape, shapesIn } from "../lattice.js";
import type { Block, Node, TypedFunction } from "../typed.js";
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

export interface Effects {
  readonly kinds: ReadonlySet<Effect>;
  /** The arrays and tables whose elements or size may change. */
  readonly containers: ReadonlySet<HeapShape> | "any";
}

/** Of the node itself, not of those inside it. `effectsOf` adds what depends on more than its kind. */
const NODE_EFFECTS: Readonly<Record<Node["kind"], readonly Effect[]>> = {
  constant: [],
  local: [],
  is: [],
  let: [],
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
  readonly runsCoroutine?: boolean;
}

/** The first row that fits counts. Any other function may change the containers that it is lent. */
const RUNTIME: readonly RuntimeFunction[] = [
  { names: /^resume|\.await$/, runsCoroutine: true },
  { names: /^string::move_part$/ },
  {
    names: /^string::(find|index_of|may_split_pair|starts_with|ends_with|equals|is_listed)$/,
    onlyReads: true,
    onlyLooks: true,
  },
  { names: /^number::(parse_int|parse_float|from_text)$/, onlyReads: true, onlyLooks: true },
  { names: /^(size|byte_at)$/, onlyReads: true, onlyLooks: true },
  { names: /^(get|has)$/, onlyLooks: true },
  { names: /^(string|number|math)::/, onlyReads: true },
  { names: /^(slice_bytes|between|index_of|start_of|end_of|has_group|is_whole)$/, onlyReads: true },
];

/** Past this, a callee is taken to do anything, so that the compiler's own stack stays shallow. */
const DEEPEST_CALL = 40;

const NOTHING: Effects = { kinds: new Set(), containers: new Set() };
const ANYTHING: Effects = { kinds: new Set(["writes", "sets", "stops"]), containers: "any" };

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

function effectsOfRust(node: Node<"rust">): Effects {
  const known = runtimeFunction(node);
  if (known?.runsCoroutine) return ANYTHING;
  if (node.pure || known?.onlyReads) return NOTHING;
  // One that ends the call leaves nothing changed for the program to see.
  if (node.type.members.length === 0) return NOTHING;
  const lent = node.operands.flatMap((operand) => (operand.borrowed ? shapesIn(operand.as) : []));
  return { kinds: new Set(["writes"]), containers: new Set(lent) };
}

function joined(all: readonly Effects[]): Effects {
  const kinds = new Set<Effect>();
  let containers: Set<HeapShape> | "any" = new Set();
  for (const each of all) {
    for (const kind of each.kinds) kinds.add(kind);
    if (each.containers === "any") containers = "any";
    else if (containers !== "any") for (const shape of each.containers) containers.add(shape);
  }
  return { kinds, containers };
}

/** As its caller sees it. */
function effectsOfCallee({ body, recursive }: TypedFunction, depth: number): Effects {
  const known = byBody.get(body);
  if (known) return known;
  if (recursive || depth > DEEPEST_CALL) return ANYTHING;
  const { kinds, containers } = effectsOfAll(nodesOf(body), depth + 1);
  const outside = [...kinds].filter((kind) => kind !== "assigns" && kind !== "jumps");
  const effects = { kinds: new Set(outside), containers };
  byBody.set(body, effects);
  return effects;
}

/** Of the node itself and of a function that it calls, but not of the nodes inside it. */
export function effectsOf(node: Node, depth = 0): Effects {
  const kinds = [...NODE_EFFECTS[node.kind]];
  if (node.kind === "static" && node.take) kinds.push("writes");
  if ("handler" in node && node.handler) kinds.push("jumps");
  // A statement has no type to speak of.
  const isValue = kinds.length === 0 && !["let", "if", "labelled"].includes(node.kind);
  if (isValue && node.type.members.length === 0) kinds.push("stops");
  let further = NOTHING;
  if (node.kind === "rust") further = effectsOfRust(node);
  if (node.kind === "call") further = effectsOfCallee(node.callee, depth);
  return kinds.length === 0 ? further : joined([{ ...NOTHING, kinds: new Set(kinds) }, further]);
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

export function changes({ containers }: Effects, shape: HeapShape): boolean {
  return containers === "any" || containers.has(shape);
}

export function onlyLooks(node: Node<"rust">): boolean {
  return runtimeFunction(node)?.onlyLooks === true;
}
