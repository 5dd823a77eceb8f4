export function valueOf(this: bigint): bigint {
  return this;
}

export function toString(this: bigint): string {
  return `${this}`;
}
