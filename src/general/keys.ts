// The numbers of the keys that a module knows, as the runtime's `key.rs` encodes them.
import { Names, snakeCase } from "../codegen/syntax.js";
import { hiddenName, hook, isHidden } from "../ir/source.js";

const INDEX = 2 ** 31;
const SYMBOLIC = 2 ** 30;
const HIDDEN = 2 ** 29;
const PRIVATE = 2 ** 28;

/** The runtime knows these by number. */
const FIXED_NAMES = ["length", "name", "prototype", "constructor"];

export function isIndex(name: string): boolean {
  return String(Number(name) >>> 0) === name && Number(name) < INDEX;
}

/** The name under `Symbol`, if the key stands for one of its own. */
export function wellKnownName(key: string): string | undefined {
  const name = key.slice(hook("").length);
  return key.startsWith(hook("")) && typeof Reflect.get(Symbol, name) === "symbol"
    ? name
    : undefined;
}

/** A private name, or a hook of the prelude's, as opposed to a symbol that a program can hold. */
export function isInternal(key: string): boolean {
  return isHidden(key) && !wellKnownName(key) && !key.startsWith(hiddenName("@"));
}

export class Keys {
  readonly names = new Map(FIXED_NAMES.map((name, index) => [name, index + 1]));
  readonly symbols = new Map<string, number>();
  private readonly constants = new Names<string>();
  private readonly declared = new Map<string, string>();

  numberOf(key: string): number {
    if (isIndex(key)) return INDEX + Number(key);
    const numbers = isHidden(key) ? this.symbols : this.names;
    if (!numbers.has(key))
      numbers.set(key, numbers === this.names ? numbers.size + 1 : numbers.size);
    const number = numbers.get(key) ?? 0;
    if (!isHidden(key)) return number;
    return (
      SYMBOLIC +
      (isInternal(key) ? HIDDEN : 0) +
      (key.startsWith(hiddenName("#")) ? PRIVATE : 0) +
      number
    );
  }

  /** A Rust constant. */
  nameOf(key: string): string {
    const written = isHidden(key) ? key.replace(/ .*/, "") : key;
    const name = this.constants.of(key, `KEY_${snakeCase(written).toUpperCase()}`);
    this.declared.set(name, `const ${name}: Key = Key(${this.numberOf(key)});`);
    return name;
  }

  get declarations(): string[] {
    return [...this.declared.values()];
  }
}
