// An element that an innermost loop reads again in each turn is read once, before it:
//
//     loop { table[row][column] … }   ─▶   let line = table[row]; loop { line[column] … }
//
// Rust cannot see that the loop's stores leave it alone.
import { shapesIn } from "../lattice.js";
import type { Block, Local, Node } from "../typed.js";
import { INTEGER, isArray, knownValue } from "../types.js";
import { changes, effectsOfAll } from "./effects.js";
import { assignedIn, declaredIn, give, isInnermost, mapSteps, nodesOf, readOf } from "./nodes.js";
import { isIntegerSum } from "./offsets.js";

/** It cannot fail, and so may run though the loop would not have reached it. */
function isSafeRead({ name, operands: [subject] }: Node<"rust">): boolean {
  if (name === "string::quick_unit_at") return true;
  return name === "get" && subject?.as.members.every(isArray) === true;
}

function withoutInvariants(loop: Node): readonly Node[] {
  if (!isInnermost(loop)) return [loop];
  const nodes = nodesOf(loop.body);
  const [assigned, declared] = [assignedIn(nodes), new Set(declaredIn(nodes))];
  const effects = effectsOfAll(nodes);
  const definitions = new Map(
    nodes.flatMap((node) => (node.kind === "let" ? [[node.local, node.value] as const] : [])),
  );
  const before: Node[] = [];
  const made: { readonly parts: readonly unknown[]; readonly local: Local }[] = [];

  const isSteady = (node: Node): boolean => {
    if (node.kind === "constant") return true;
    if (node.kind === "rust") return node.operands.every(({ value }) => isSteady(value));
    // A test in the loop may be what narrowed it.
    if (node.kind !== "local" || node.type.members.length !== node.local.type.members.length)
      return false;
    if (assigned.has(node.local) || node.type.members[0]?.kind !== node.local.type.members[0]?.kind)
      return false;
    if (!declared.has(node.local))
      return !shapesIn(node.type).some((shape) => changes(effects, shape));
    const value = definitions.get(node.local);
    return isIntegerSum(value) && isSteady(value);
  };

  const hoist = (node: Node): Node => {
    const value = node.kind === "local" ? definitions.get(node.local) : node;
    if (value?.kind !== "rust") return node;
    const operands = value.operands.map((each) => ({ ...each, value: hoist(each.value) }));
    const parts = [
      value.name,
      ...operands.map(({ value }) =>
        "local" in value ? value.local : knownValue(value.type)?.value,
      ),
    ];
    let local = made.find((each) =>
      each.parts.every((part, index) => part === parts[index]),
    )?.local;
    if (!local) {
      const type = isSafeRead(value) ? value.type : INTEGER;
      local = { name: "steady", role: "variable", type };
      made.push({ parts, local });
      before.push(give("let", local, { ...value, operands }));
    }
    return readOf(local);
  };

  const body = mapSteps(loop.body, (step) => {
    if (step.kind !== "let" || step.value.kind !== "rust") return [step];
    return isSafeRead(step.value) && isSteady(step.value)
      ? [{ ...step, value: hoist(step.value) }]
      : [step];
  });
  return [...before, { ...loop, body }];
}

/** For a body in which every operand is still a local or a constant. */
export function hoistInvariants(body: Block): Block {
  return mapSteps(body, withoutInvariants);
}
