import { entriesOf, isObject, tableSet } from "./intrinsics.js";

interface Options {
  readonly cause?: unknown;
}

/**
 * A message or cause that the constructor is given is an own property that is not enumerable. One
 * that is set only later is an ordinary property.
 */
export class Error {
  #message: string;
  #cause: unknown;
  readonly #hasMessage: boolean;
  readonly #hasCause: boolean;

  constructor(message?: unknown, options?: Options) {
    this.#message = message === undefined ? "" : `${message}`;
    this.#cause = options?.cause;
    this.#hasMessage = message !== undefined;
    this.#hasCause = isObject(options) && "cause" in options;
  }

  static $call(message?: unknown, options?: Options): Error {
    return new this(message, options);
  }

  /** Libraries call this to tidy a stack, which errors here do not have. */
  static captureStackTrace(): void {}

  get name(): string {
    return "Error";
  }

  get message(): string {
    return this.#message;
  }

  set message(message: string) {
    if (this.#hasMessage) this.#message = message;
    else tableSet(entriesOf(this), "message", message);
  }

  get cause(): unknown {
    return this.#cause;
  }

  set cause(cause: unknown) {
    if (this.#hasCause) this.#cause = cause;
    else tableSet(entriesOf(this), "cause", cause);
  }

  $ownsHidden(key: string): boolean {
    if (key === "message") return this.#hasMessage;
    return key === "cause" ? this.#hasCause : key === "stack";
  }

  toString(): string {
    const [name, message] = [`${this.name}`, `${this.message}`];
    if (name === "" || message === "") return name + message;
    return `${name}: ${message}`;
  }
}

export class AggregateError extends Error {
  #errors: unknown[];

  constructor(errors: Iterable<unknown>, message?: unknown, options?: Options) {
    super(message, options);
    this.#errors = [...errors];
  }

  static override $call(errors?: unknown, message?: unknown, options?: Options): Error {
    return new this(errors as Iterable<unknown>, message, options);
  }

  override get name(): string {
    return "AggregateError";
  }

  get errors(): unknown[] {
    return this.#errors;
  }

  set errors(errors: unknown[]) {
    this.#errors = errors;
  }

  override $ownsHidden(key: string): boolean {
    return key === "errors" || super.$ownsHidden(key);
  }
}

export class EvalError extends Error {
  override get name(): string {
    return "EvalError";
  }
}

export class RangeError extends Error {
  override get name(): string {
    return "RangeError";
  }
}

export class ReferenceError extends Error {
  override get name(): string {
    return "ReferenceError";
  }
}

export class SyntaxError extends Error {
  override get name(): string {
    return "SyntaxError";
  }
}

export class TypeError extends Error {
  override get name(): string {
    return "TypeError";
  }
}

export class URIError extends Error {
  override get name(): string {
    return "URIError";
  }
}
