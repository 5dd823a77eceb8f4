// What every built-in iterator inherits. Glue walks one by the cursors of `array/iteration.ts`.
type Walked = Iterator<unknown> & { $current: unknown };

export function $iterator(this: unknown): unknown {
  return this;
}

export function $seek(this: Walked): number {
  const { done, value } = this.next();
  this.$current = value;
  return done ? -1 : 0;
}

export function $item(this: Walked): unknown {
  return this.$current;
}

export function $after(): number {
  return 0;
}
