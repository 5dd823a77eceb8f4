// What a package's set-up took from the clock or from chance: all that differs between two runs of it.
import {
  ACCESSOR,
  type Cause,
  type HeapObject,
  type Interior,
  newHeapObject,
} from "../../ir/heap.js";
import type { SetUpResult } from "../../sandbox/protocol.js";

/** Makes opaque each property and variable of `heap` that `other` does not share, or else its whole object. */
export function hideDifferences(heap: SetUpResult, other: SetUpResult, cause: Cause): void {
  const hidden = newHeapObject({ kind: "opaque", cause });
  const objects = new Set<unknown>([...heap.objects, ...other.objects]);
  const twins = new Map<HeapObject, HeapObject>();

  /** Objects of the heap count as alike here, and are compared in their turn. */
  function areAlike(first: unknown, second: unknown): boolean {
    if (objects.has(first) && objects.has(second)) {
      if (!twins.has(first as HeapObject)) twins.set(first as HeapObject, second as HeapObject);
      return twins.get(first as HeapObject) === second;
    }
    if ([first, second].some((each) => Object(each) !== each || objects.has(each)))
      return Object.is(first, second);
    const [own, others] = [Object.entries(first as object), second as Record<string, unknown>];
    return (
      own.length === Object.keys(others).length &&
      own.every(([key, part]) => areAlike(part, others[key]))
    );
  }

  function common(interior: Interior, twin: Interior): Interior {
    if (interior.kind === "cell" && !areAlike(interior, twin))
      return { ...interior, value: hidden };
    if (interior.kind === "date" && twin.kind === "date" && !areAlike(interior, twin))
      return { kind: "date", time: hidden };
    if (interior.kind !== "closure" || twin.kind !== "closure" || interior.site !== twin.site)
      return areAlike(interior, twin) ? interior : hidden.interior;
    const captured = interior.captured.map((each, index) =>
      areAlike(each, twin.captured[index]) ? each : ([each[0], hidden] as const),
    );
    return { ...interior, captured };
  }

  areAlike([heap.global, heap.exports], [other.global, other.exports]);
  for (const [object, twin] of twins) {
    const { properties, prototype } = object;
    const hasSameKeys = areAlike(
      [prototype, ...properties.keys()],
      [twin.prototype, ...twin.properties.keys()],
    );
    object.interior = hasSameKeys ? common(object.interior, twin.interior) : hidden.interior;
    for (const [key, property] of hasSameKeys ? properties : []) {
      if (!areAlike(property, twin.properties.get(key)))
        properties.set(key, { flags: property.flags & ~ACCESSOR, value: hidden });
    }
  }
}
