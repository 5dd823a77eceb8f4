import type { Aggregate, Int } from "udfc";

interface Leaders {
  size: Int;
  /** From the largest down. */
  values: number[];
}

function admit(leaders: Leaders, value: number, size: number): Leaders {
  const { values } = leaders;
  const place = values.findIndex((leader) => value > leader);
  values.splice(place === -1 ? values.length : place, 0, value);
  if (values.length > size) values.pop();
  return { size, values };
}

/**
 * The `size` largest values, from the largest down.
 * @aggregate
 */
export const topN: Aggregate<Leaders, [value: number, size: Int], number[]> = {
  init: () => ({ size: 0, values: [] }),
  step: admit,
  merge: (left, right) =>
    right.values.reduce((leaders, value) => admit(leaders, value, right.size), left),
  finish: ({ values }) => values,
};
