// The end of a call frees the whole heap at once. So a function that runs once in a call, and after which
// only the result is written, need not drop what it holds.
import type { Block, Local, Node, TypedExport, TypedFunction } from "../typed.js";
import { optimise } from "./index.js";
import { blocksOf, declaredIn, nodesOf, operandsOf } from "./nodes.js";

interface Call {
  readonly caller: TypedFunction;
  readonly isInLoop: boolean;
  /** Its result is the caller's. */
  readonly isLast: boolean;
}

function noteCalls(caller: TypedFunction, calls: Map<TypedFunction, Call[]>): void {
  const visit = (node: Node, isInLoop: boolean, isLast: boolean): void => {
    if (node.kind === "call" || node.kind === "spawn") {
      if (!calls.has(node.callee)) calls.set(node.callee, []);
      calls.get(node.callee)?.push({ caller, isInLoop, isLast });
    }
    for (const operand of operandsOf(node)) visit(operand, isInLoop, node.kind === "return");
    for (const block of blocksOf(node)) visitAll(block, isInLoop || node.kind === "loop", isLast);
  };
  const visitAll = ({ steps, result }: Block, isInLoop: boolean, isLast: boolean): void => {
    for (const step of steps) visit(step, isInLoop, false);
    if (result) visit(result, isInLoop, isLast);
  };
  visitAll(optimise(caller), false, false);
}

export function findEndings(exports: readonly TypedExport[]): Set<TypedFunction> {
  const calls = new Map<TypedFunction, Call[]>(exports.map((entry) => [entry.function, []]));
  for (const caller of calls.keys()) noteCalls(caller, calls);
  const roots = exports.filter(({ keepsHeap }) => !keepsHeap).map((entry) => entry.function);
  const endings = new Set(roots);
  const ends = (callee: TypedFunction, { caller, isInLoop, isLast }: Call): boolean => {
    const isBody = caller.mode === "glue" && callee.mode !== "glue";
    return endings.has(caller) && !isInLoop && (isLast || isBody || roots.includes(caller));
  };
  // Callers come first, but for the few that are reached by two ways, which are then left out.
  for (const [callee, given] of calls) {
    const isPlain = given.length > 0 && !callee.recursive && !callee.isCoroutine;
    if (isPlain && given.every((call) => ends(callee, call))) endings.add(callee);
  }
  return endings;
}

/** The locals that are declared outside every loop, and whose values never move elsewhere. */
export function lastingLocals(body: Block): Set<Local> {
  const nodes = nodesOf(body);
  const lasting = new Set(declaredIn(nodes));
  for (const node of nodes) {
    if (node.kind === "local" && node.last) lasting.delete(node.local);
    if (node.kind === "loop")
      for (const local of declaredIn(nodesOf(node.body))) lasting.delete(local);
  }
  return lasting;
}
