interface Options {
  readonly cause?: unknown;
}

export class Error {
  #message: string;
  #cause: unknown;

  constructor(message?: unknown, options?: Options) {
    this.#message = message === undefined ? "" : `${message}`;
    this.#cause = options?.cause;
  }

  static $call(message?: unknown, options?: Options): Error {
    return new this(message, options);
  }

  get name(): string {
    return "Error";
  }

  get message(): string {
    return this.#message;
  }

  set message(message: string) {
    this.#message = message;
  }

  get cause(): unknown {
    return this.#cause;
  }

  set cause(cause: unknown) {
    this.#cause = cause;
  }

  toString(): string {
    const [name, message] = [`${this.name}`, `${this.message}`];
    if (name === "" || message === "") return name + message;
    return `${name}: ${message}`;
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
