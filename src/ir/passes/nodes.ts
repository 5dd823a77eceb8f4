// Walking and making typed nodes.
import type { Block, Handler, Local, Node, Operand } from "../typed.js";
import { INTEGER, literalType, type Type, UNDEFINED } from "../types.js";

/** A copy of the node with each operand replaced. They are visited in the order of evaluation. */
export function mapOperands(node: Node, replace: (operand: Node) => Node): Node {
  switch (node.kind) {
    case "is":
    case "let":
    case "assign":
    case "return":
    case "setStatic":
      return { ...node, value: replace(node.value) };
    case "if":
      return { ...node, test: replace(node.test) };
    case "call":
    case "spawn":
    case "allocate":
      return { ...node, values: node.values.map((value) => replace(value)) };
    case "rust":
      return {
        ...node,
        operands: node.operands.map((each) => ({ ...each, value: replace(each.value) })),
      };
    case "field":
      return { ...node, object: replace(node.object) };
    case "setField":
      return { ...node, object: replace(node.object), value: replace(node.value) };
    default:
      return { ...node };
  }
}

/** Those that `mapOperands` replaces. Every pass walks with this, so it copies no node. */
export function operandsOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case "is":
    case "let":
    case "assign":
    case "return":
    case "setStatic":
      return [node.value];
    case "if":
      return [node.test];
    case "call":
    case "spawn":
    case "allocate":
      return node.values;
    case "rust":
      return node.operands.map(({ value }) => value);
    case "field":
      return [node.object];
    case "setField":
      return [node.object, node.value];
    default:
      return [];
  }
}

export function blocksOf(node: Node): Block[] {
  if (node.kind === "if") return [node.consequent, node.alternative];
  return node.kind === "loop" || node.kind === "labelled" ? [node.body] : [];
}

export function mapBlocks(node: Node, replace: (block: Block) => Block): Node {
  if (node.kind === "loop" || node.kind === "labelled")
    return { ...node, body: replace(node.body) };
  if (node.kind !== "if") return node;
  return { ...node, consequent: replace(node.consequent), alternative: replace(node.alternative) };
}

export function visitNode(node: Node, visit: (node: Node) => void): void {
  visit(node);
  for (const operand of operandsOf(node)) visitNode(operand, visit);
  for (const block of blocksOf(node)) visitBlock(block, visit);
}

export function visitBlock(block: Block, visit: (node: Node) => void): void {
  for (const step of block.steps) visitNode(step, visit);
  if (block.result) visitNode(block.result, visit);
}

/** Every node of the block, at any depth. */
export function nodesOf(block: Block): Node[] {
  const nodes: Node[] = [];
  visitBlock(block, (node) => nodes.push(node));
  return nodes;
}

/** Rewrites every node of the block, from the inside out. */
export function mapNodes(block: Block, replace: (node: Node) => Node): Block {
  const deeply = (node: Node): Node =>
    replace(mapBlocks(mapOperands(node, deeply), (inner) => mapNodes(inner, replace)));
  return { steps: block.steps.map(deeply), result: block.result && deeply(block.result) };
}

/** Rewrites each step of a block, and of the blocks inside it. */
export function mapSteps(
  block: Block,
  replace: (step: Node) => readonly Node[],
  order: "innermost first" | "outermost first" = "innermost first",
): Block {
  const inside = (node: Node): Node =>
    mapBlocks(mapOperands(node, inside), (inner) => mapSteps(inner, replace, order));
  const steps = block.steps.flatMap((step) =>
    order === "innermost first" ? replace(inside(step)) : replace(step).map(inside),
  );
  return { steps, result: block.result && inside(block.result) };
}

export function readOf(local: Local): Node {
  return { kind: "local", local, type: local.type };
}

export function borrow(local: Local): Operand {
  return { value: readOf(local), as: local.type, borrowed: true };
}

/** A function of the runtime, or a `.method` of the first operand. */
export function runtimeCall(path: string, operands: readonly Operand[], type: Type): Node<"rust"> {
  const form = path.startsWith(".") ? "method" : "function";
  return { kind: "rust", form, name: path.replace(/^\./, ""), operands, outcome: { type }, type };
}

/** Whether it gives an element with no count of its own, which only its array keeps alive. */
export function isLent(node: Node): boolean {
  return node.kind === "rust" && node.outcome.lent === true;
}

/** Every node of the steps, at any depth. */
export function nodesOfAll(steps: readonly Node[]): Node[] {
  return nodesOf({ steps });
}

export function isReadOf(node: Node | undefined, local: Local): boolean {
  return node?.kind === "local" && node.local === local;
}

export function isInnermost(node: Node): node is Node<"loop"> {
  return node.kind === "loop" && !nodesOf(node.body).some(({ kind }) => kind === "loop");
}

export function readCounts(nodes: readonly Node[]): Map<Local, number> {
  const counts = new Map<Local, number>();
  for (const node of nodes)
    if (node.kind === "local") counts.set(node.local, (counts.get(node.local) ?? 0) + 1);
  return counts;
}

export function integerNode(value: number): Node {
  return { kind: "constant", type: literalType(value) };
}

/** One of Rust's operators on two integers. */
export function integerOperation(name: string, left: Node, right: Node, type: Type): Node<"rust"> {
  const operands = [left, right].map((value) => ({ value, as: INTEGER }));
  return { ...runtimeCall(name, operands, type), form: "infix", pure: true };
}

/** A statement that runs the steps of one side. */
export function either(test: Node, yes: readonly Node[], no: readonly Node[] = []): Node {
  const result: Node = { kind: "constant", type: UNDEFINED };
  const [consequent, alternative] = [
    { steps: yes, result },
    { steps: no, result },
  ];
  return { kind: "if", test, consequent, alternative, type: UNDEFINED };
}

export function give(kind: "let" | "assign", local: Local, value: Node): Node {
  return { kind, local, value, type: UNDEFINED };
}

export function assignedIn(nodes: readonly Node[]): Set<Local> {
  return new Set(nodes.flatMap((node) => (node.kind === "assign" ? node.local : [])));
}

/** What the step computes, whether or not it names that. */
export function valueOf(step: Node): Node {
  return step.kind === "let" ? step.value : step;
}

export function declaredIn(nodes: readonly Node[]): Local[] {
  return nodes.flatMap((node) =>
    node.kind === "let" || node.kind === "declare" ? node.local : [],
  );
}

/** The locals that may hold another value in each turn of a loop with these nodes. */
export function changingIn(nodes: readonly Node[]): Set<Local> {
  return new Set([...assignedIn(nodes), ...declaredIn(nodes)]);
}

/** Where the node may jump to: the label of a `break`, or the handler of what can throw. */
export function targetOf(node: Node): Handler | undefined {
  if (node.kind === "break") return node.label;
  return "handler" in node ? node.handler : undefined;
}
