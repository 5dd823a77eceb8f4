export function valueOf(this: boolean): boolean {
  return this;
}

export function toString(this: boolean): string {
  return `${this}`;
}
