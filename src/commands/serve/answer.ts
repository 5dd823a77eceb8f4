// What the HTTP server asks of the functions, wherever they run.
import { describePosition } from "../../diagnostics/render.js";
import { type RemoteSignature, WIRE_FORMATS } from "../../targets/singlestore/external/index.js";
import type { Cancellation } from "./cancellation.js";
import { classOf, describeThrown, Failure, placeOf } from "./failure.js";
import { type Answer, type LoadedFunction, RemoteFunction } from "./invoke.js";
import type { Settings } from "./settings.js";

export interface Question {
  /** The function's database name. */
  readonly name: string;
  readonly format: keyof typeof WIRE_FORMATS;
  readonly body: Uint8Array;
}

export interface Control {
  /** A batch that is cancelled fails with the reason given. */
  readonly cancellation: Cancellation;
  /** Starts the batch's time again, for one that was held up by another. */
  readonly restartClock: () => void;
}

export interface Answerer {
  readonly signatures: readonly RemoteSignature[];
  /** Throws `Failure`. */
  answer(question: Question, control: Control): Promise<Answer>;
}

/** Calls the functions on this thread. */
export class DirectAnswerer implements Answerer {
  readonly signatures: readonly RemoteSignature[];
  readonly #functions = new Map<string, RemoteFunction>();

  constructor(functions: readonly LoadedFunction[], settings: Settings) {
    this.signatures = functions.map(({ signature }) => signature);
    for (const loaded of functions) {
      this.#functions.set(loaded.signature.databaseName, new RemoteFunction(loaded, settings));
    }
  }

  async answer(
    { name, format, body }: Question,
    { cancellation }: Pick<Control, "cancellation">,
  ): Promise<Answer> {
    const remote = this.#functions.get(name) as RemoteFunction;
    const request = Buffer.from(body.buffer, body.byteOffset, body.length);
    try {
      return await remote.answer(request, WIRE_FORMATS[format], cancellation);
    } catch (cause) {
      const { status, message, details } =
        cause instanceof Failure
          ? cause
          : new Failure(500, describeThrown(cause), { thrown: cause });
      // What was thrown cannot leave its thread, so all that is said of it is found here.
      const span = placeOf(details.thrown, remote.signature.span);
      const error = "thrown" in details ? classOf(details.thrown) : undefined;
      throw new Failure(status, message, {
        row: details.row,
        error,
        at: span && describePosition(span),
      });
    }
  }
}
