// A relay between udfc and a real server, which can rewrite statements and break the connection.
import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { pipeline } from "node:stream/promises";
import { LOOPBACK } from "../servers/process.js";

export interface Protocol {
  /** The length of the first frame, if enough has arrived to tell. */
  frameLength(bytes: Buffer): number | undefined;
  statementOf(frame: Buffer): string | undefined;
  withStatement(frame: Buffer, text: string): Buffer;
  /** False for what the server sends unasked. */
  isAnswer(frame: Buffer): boolean;
}

/** Passes bytes as they come, as TLS needs. */
export const OPAQUE: Protocol = {
  frameLength: (bytes) => bytes.length || undefined,
  statementOf: () => undefined,
  withStatement: (frame) => frame,
  isAnswer: () => true,
};

/** `cut after` and `lose answer` let the server run the statement. */
export type Fault = "cut before" | "cut after" | "lose answer";

export interface Rewrites {
  statement?(text: string): string | Promise<string>;
  answer?(frame: Buffer): Buffer;
}

export class Relay {
  /** Every statement that udfc sent, before any rewriting. */
  readonly statements: string[] = [];
  #faultOf: (text: string) => Fault | undefined = () => undefined;
  #isCut = false;
  readonly #sockets = new Set<Socket>();
  readonly #server = createServer({ noDelay: true }, (client) => this.#serve(client));

  constructor(
    private readonly upstreamPort: number,
    private readonly protocol: Protocol,
    private readonly rewrites: Rewrites = {},
  ) {}

  get port(): number {
    return (this.#server.address() as AddressInfo).port;
  }

  async listen(host = LOOPBACK): Promise<this> {
    await once(this.#server.listen(0, host), "listening");
    return this;
  }

  /** Strikes at the `count`th statement that matches. A cut lasts until `mend`. */
  breakAt(pattern: RegExp, count: number, fault: Fault): void {
    let seen = 0;
    this.#faultOf = (text) => (pattern.test(text) && ++seen === count ? fault : undefined);
  }

  mend(): void {
    this.#isCut = false;
    this.#faultOf = () => undefined;
    this.statements.length = 0;
  }

  async close(): Promise<void> {
    this.cut();
    await once(this.#server.close(), "close");
  }

  cut(): void {
    this.#isCut = true;
    for (const socket of this.#sockets) socket.destroy();
    this.#sockets.clear();
  }

  async *#frames(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    let waiting = Buffer.alloc(0);
    for await (const chunk of chunks) {
      waiting = Buffer.concat([waiting, chunk]);
      for (;;) {
        const length = this.protocol.frameLength(waiting);
        if (length === undefined || length > waiting.length) break;
        yield waiting.subarray(0, length);
        waiting = waiting.subarray(length);
      }
    }
  }

  async *#requests(client: Socket, line: { fault?: Fault }): AsyncGenerator<Buffer> {
    for await (const frame of this.#frames(client)) {
      const text = this.protocol.statementOf(frame);
      if (text === undefined) {
        yield frame;
        continue;
      }
      this.statements.push(text);
      line.fault ??= this.#faultOf(text);
      if (line.fault === "cut before") return this.cut();
      yield this.protocol.withStatement(frame, (await this.rewrites.statement?.(text)) ?? text);
    }
  }

  async *#answers(server: Socket, line: { fault?: Fault }): AsyncGenerator<Buffer> {
    for await (const frame of this.#frames(server)) {
      const fault = this.protocol.isAnswer(frame) ? line.fault : undefined;
      if (fault === "cut after") return this.cut();
      if (fault === "lose answer") line.fault = undefined;
      else yield this.rewrites.answer?.(frame) ?? frame;
    }
  }

  #serve(client: Socket): void {
    if (this.#isCut) return void client.destroy();
    const server = connect({ host: LOOPBACK, port: this.upstreamPort, noDelay: true });
    this.#sockets.add(client).add(server);
    const line = {};
    const hangUp = (): void => [client, server].forEach((socket) => socket.destroy());
    pipeline(this.#requests(client, line), server).catch(hangUp);
    pipeline(this.#answers(server, line), client).catch(hangUp);
  }
}
