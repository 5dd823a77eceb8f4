// An array that is filled in one place, and then only walked once, picked from, joined or counted, is
// never made:
//
//     loop { parts.push(part) }  loop { use(parts[index]) }   ─▶   loop { use(part) }
//
// It knows no method by name. Calls are inlined until every use of the array can be seen, so
// `split`, `map`, a spread and a hand-written loop all fuse alike.
import type { Block, Local, Node } from "../../typed.js";
import { mapBlocks, nodesOf } from "../nodes.js";
import { countInstead } from "./counting.js";
import { expose, type Trim } from "./exposure.js";
import { interleave } from "./interleaving.js";
import { joinInstead } from "./joining.js";
import { pickInstead } from "./picking.js";
import { isVector, type Use, usesOf } from "./uses.js";

/** Each array that is looked at costs a few passes over the rest of its block. */
const MOST_STEPS = 200;

/** For the rest of a block, which starts by declaring the array. */
function withoutArray(
  rest: Block,
  declared: Local,
  earlier: readonly Node[],
  trim: Trim,
): Block | undefined {
  const exposed = expose(rest, declared, trim);
  if (!exposed) return undefined;
  const { block, array } = exposed;
  const isUsedTo = (use: Use): boolean => usesOf(nodesOf(block), array, use).length > 0;
  if (isUsedTo("join")) return isUsedTo("read") ? undefined : joinInstead(block, array);
  if (!isUsedTo("read")) return countInstead(block, array);
  return pickInstead(block, array) ?? interleave(block, array, earlier);
}

function newArrayOf(step: Node | undefined): Local | undefined {
  const isNew = step?.kind === "let" && ["call", "allocate"].includes(step.value.kind);
  return isNew && isVector(step.local.type) ? step.local : undefined;
}

/** For a body in which every operand is still a local or a constant. */
export function fuseArrays(block: Block, trim: Trim): Block {
  const within = (node: Node): Node => mapBlocks(node, (inner) => fuseArrays(inner, trim));
  let { result } = block;
  let steps = block.steps.map((step) =>
    step.kind === "let" ? { ...step, value: within(step.value) } : within(step),
  );
  for (let index = Math.max(steps.length - MOST_STEPS, 0); index < steps.length; index++) {
    const array = newArrayOf(steps[index]);
    if (!array) continue;
    const earlier = steps.slice(0, index);
    const fused = withoutArray({ steps: steps.slice(index), result }, array, earlier, trim);
    if (!fused) continue;
    steps = [...earlier, ...fused.steps];
    result = fused.result;
    // Another step lies here now, and may make the next array of the chain.
    index--;
  }
  return { steps, result };
}
