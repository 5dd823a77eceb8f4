// Text that is only made to be added to another is added piece by piece instead:
//
//     let pair = concat(key, value); line = concat(line, pair)   ─▶   line = concat(concat(line, key), value)
import type { Block, Local, Node } from "../typed.js";
import { isCharacter, POINT, STRING } from "../types.js";
import { inline, nodesIfSimple } from "./inline.js";
import {
  assignedIn,
  give,
  mapBlocks,
  nodesOf,
  nodesOfAll,
  readCounts,
  readOf,
  runtimeCall,
} from "./nodes.js";

const CONCATENATIONS = ["string::concat", "string::concat_point"];
/** How far back the making of a piece is looked for. */
const MOST_STEPS = 60;

export function sidesOf(node: Node | undefined): [left: Node, right: Node] | undefined {
  if (node?.kind !== "rust" || !CONCATENATIONS.includes(node.name)) return undefined;
  const [left, right] = node.operands;
  return left && right && [left.value, right.value];
}

export function concatenation(left: Node, right: Node): Node {
  const start = { value: left, as: STRING };
  const longer = isCharacter(right.type)
    ? runtimeCall("string::concat_point", [start, { value: right, as: POINT }], STRING)
    : runtimeCall("string::concat", [start, { value: right, as: STRING, borrowed: true }], STRING);
  return { ...longer, pure: true };
}

function givesConcatenation({ callee }: Node<"call">): boolean {
  const last = nodesIfSimple(callee) && callee.body.steps.at(-2);
  return last?.kind === "let" && sidesOf(last.value) !== undefined;
}

/** Rewrites the steps of one block, each of which it is given in turn. */
class Flattener {
  readonly steps: Node[] = [];

  constructor(
    private readonly reads: Map<Local, number>,
    private readonly assigned: ReadonlySet<Local>,
  ) {}

  add(step: Node): void {
    const isStore = step.kind === "let" || step.kind === "assign";
    const [left, right] = (isStore && sidesOf(step.value)) || [];
    const pieces = right && this.piecesOf(right);
    if (!isStore || !left || !pieces || pieces.length === 1) return void this.steps.push(step);
    let value = left;
    for (const piece of pieces) {
      const local: Local = { name: "text", role: "temporary", type: STRING };
      const start = value === left ? left : readOf(local);
      if (value !== left) this.steps.push(give("let", local, value));
      value = { ...concatenation(start, piece), span: step.value.span };
    }
    this.steps.push({ ...step, value });
  }

  /** Takes out the steps that would have joined them. */
  private piecesOf(text: Node): Node[] {
    if (text.kind !== "local" || this.reads.get(text.local) !== 1 || this.assigned.has(text.local))
      return [text];
    const near = this.steps.slice(-MOST_STEPS);
    const index = near.findLastIndex((step) => step.kind === "let" && step.local === text.local);
    const step = near[index];
    if (step?.kind !== "let" || step.local.type.members.length > 1) return [text];
    const place = this.steps.length - near.length + index;
    if (step.value.kind === "call" && givesConcatenation(step.value)) {
      const inlined = inline(step.local, step.value);
      const before = readCounts(nodesOfAll([step]));
      for (const [local, count] of readCounts(nodesOfAll(inlined)))
        this.reads.set(local, (this.reads.get(local) ?? 0) + count - (before.get(local) ?? 0));
      this.steps.splice(place, 1, ...inlined);
      return this.piecesOf(text);
    }
    const parts = step.value.kind === "local" ? [step.value] : sidesOf(step.value);
    const changed = assignedIn(nodesOfAll(near.slice(index)));
    if (!parts || parts.some((part) => part.kind === "local" && changed.has(part.local)))
      return [text];
    const pieces = parts.flatMap((part) => this.piecesOf(part));
    if (pieces.length === 1) return [text];
    this.steps.splice(this.steps.lastIndexOf(step), 1);
    return pieces;
  }
}

/** For a body in which every operand is still a local or a constant. */
export function flattenConcatenations(body: Block): Block {
  const nodes = nodesOf(body);
  const [reads, assigned] = [readCounts(nodes), assignedIn(nodes)];
  const flatten = ({ steps, result }: Block): Block => {
    const flattener = new Flattener(reads, assigned);
    for (const step of steps) {
      flattener.add(
        step.kind === "let"
          ? { ...step, value: mapBlocks(step.value, flatten) }
          : mapBlocks(step, flatten),
      );
    }
    return { steps: flattener.steps, result };
  };
  return flatten(body);
}
