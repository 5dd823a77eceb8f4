export function valueOf(this: number): number {
  return this;
}

export function toString(this: number): string {
  return `${this}`;
}
