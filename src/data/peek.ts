export interface Peeked<Item> {
  readonly head: readonly Item[];
  /** Whether `head` is all that there is. */
  readonly complete: boolean;
  /** Every item, from the first. A failure that was met while reading ahead comes in its turn. */
  readonly all: AsyncIterable<Item>;
}

/** Reads ahead until `isEnough`, without losing anything. */
export async function peek<Item>(
  items: AsyncIterable<Item>,
  isEnough: (head: readonly Item[]) => boolean,
): Promise<Peeked<Item>> {
  const iterator = items[Symbol.asyncIterator]();
  const head: Item[] = [];
  let complete = false;
  let failure: { readonly cause: unknown } | undefined;
  try {
    while (!complete && !isEnough(head)) {
      const next = await iterator.next();
      if (next.done) complete = true;
      else head.push(next.value);
    }
  } catch (cause) {
    failure = { cause };
  }
  async function* all(): AsyncGenerator<Item> {
    try {
      yield* head;
      if (failure) throw failure.cause;
      if (!complete) yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { head, complete, all: all() };
}

export function totalLength(pieces: readonly { readonly length: number }[]): number {
  return pieces.reduce((total, piece) => total + piece.length, 0);
}
