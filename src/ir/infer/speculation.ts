// A quick copy of a loop, for turns in which every element that it reads is there.
//
// `xs[i] + 1` is NaN if the element is missing, so in general each step of such arithmetic tests
// for NaN. The quick copy leaves for the general one instead, which does the turn again. That is
// sound only until the turn has had an effect.
//
//     'general: { loop { quick turn } }  loop { general turn }
import { effectsOf } from "../passes/effects.js";
import type { Expression, Label } from "../source.js";
import type { Local, Node } from "../typed.js";
import type { Member, Type } from "../types.js";
import { descendantsOf } from "../walk.js";

/** With fewer reads of integers, the tests that a copy would save are not worth its size. */
const FEWEST_READS = 2;
const MOST_EXPRESSIONS = 400;

/** Of the node itself, not of those inside it. One that ends the call leaves nothing to do again. */
function hasEffect(node: Node): boolean {
  const { kinds } = effectsOf(node);
  return kinds.has("assigns") || kinds.has("writes");
}

export function isMissing(member: Member): boolean {
  return member.kind === "undefined" || member.kind === "nan";
}

/** Whether it is a small innermost loop that might read enough elements. */
export function isCandidate({ body }: Expression<"loop">): boolean {
  const inside = descendantsOf(body);
  const reads = inside.filter((each) => each.kind === "get" && each.key.kind !== "literal");
  const isInnermost = !inside.some((each) => each.kind === "loop");
  return isInnermost && inside.length <= MOST_EXPRESSIONS && reads.length >= FEWEST_READS;
}

/** The state of analysing one quick turn. */
export class Speculation {
  private readonly declared = new Set<Local>();
  private hadEffect = false;
  private integerReads = 0;

  constructor(readonly general: Label) {}

  get pays(): boolean {
    return this.integerReads >= FEWEST_READS;
  }

  get mayLeave(): boolean {
    return !this.hadEffect;
  }

  observe(node: Node): void {
    if (node.kind === "let") this.declared.add(node.local);
    if (node.kind === "assign" && this.declared.has(node.local)) return;
    this.hadEffect ||= hasEffect(node.kind === "let" ? node.value : node);
  }

  /** Whether the turn should leave if an element of this type is missing. */
  takesOn(element: Type): boolean {
    const [present, ...others] = element.members.filter((member) => !isMissing(member));
    if (this.hadEffect || !present || others.length > 0) return false;
    if (present.kind === "integer") this.integerReads++;
    return present.kind === "integer" || (present.kind === "string" && present.unit);
  }
}
