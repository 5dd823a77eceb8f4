// The HTTP server of one process.
import type { AddressInfo } from "node:net";
import { setImmediate } from "node:timers/promises";
import { fastify, type FastifyError, type FastifyInstance, type FastifyReply } from "fastify";
import { WIRE_FORMATS } from "../../targets/singlestore/external/index.js";
import type { Answerer, Question } from "./answer.js";
import { Cancellation } from "./cancellation.js";
import { classOf, describeThrown, Failure } from "./failure.js";
import { authorise, chooseFormat, chooseFunction } from "./headers.js";
import {
  addressOf,
  listenFailure,
  type Log,
  logEntry,
  type Service,
  type Settings,
} from "./settings.js";

interface Call extends Omit<Question, "body"> {
  readonly started: number;
}

/** How long a client may take to send a request. */
const REQUEST_MILLISECONDS = 120_000;
const LONGEST_MESSAGE = 2000;

export class Server implements Service {
  url = "";
  readonly #app: FastifyInstance;
  readonly #functions = new Map<string, string>();
  readonly #calls = new WeakMap<FastifyReply, Call>();
  readonly #running = new Set<Cancellation>();
  #closed: Promise<void> | undefined;

  constructor(
    private readonly answerer: Answerer,
    private readonly settings: Settings,
    private readonly log: Log,
  ) {
    for (const { databaseName } of answerer.signatures) {
      this.#functions.set(databaseName.toLowerCase(), databaseName);
    }
    this.#app = fastify({
      https: settings.tls ?? null,
      bodyLimit: settings.maxBodyBytes,
      requestTimeout: REQUEST_MILLISECONDS,
      // A batch that is already on its way is answered, so that a reload loses none.
      return503OnClosing: false,
    }) as FastifyInstance;
    this.#addRoutes();
  }

  async listen(): Promise<void> {
    const { host, port, tls } = this.settings;
    try {
      await this.#app.listen({ host, port });
    } catch (thrown) {
      throw listenFailure(thrown, this.settings);
    }
    const bound = this.#app.server.address() as AddressInfo;
    this.url = `${tls ? "https" : "http"}://${addressOf({ host, port: bound.port })}/invoke`;
  }

  close(): Promise<void> {
    return (this.#closed ??= this.#drain());
  }

  async #drain(): Promise<void> {
    const deadline = setTimeout(() => void this.#giveUp(), this.settings.graceMilliseconds);
    await this.#app.close();
    clearTimeout(deadline);
  }

  async #giveUp(): Promise<void> {
    for (const batch of this.#running)
      batch.cancel(new Failure(503, "the service is shutting down"));
    // One turn for the batches to stop, and one for their replies to leave.
    await setImmediate();
    await setImmediate();
    this.#app.server.closeAllConnections();
  }

  #addRoutes(): void {
    const app = this.#app;
    app.removeAllContentTypeParsers();
    app.addContentTypeParser("*", { parseAs: "buffer" }, (_request, body, done) =>
      done(null, body),
    );
    app.setErrorHandler((thrown, _request, reply) => this.#refuse(reply, thrown));
    app.setNotFoundHandler((_request, reply) => {
      this.#refuse(reply, new Failure(404, "there is no such route; batches go to /invoke"));
    });
    app.get("/health", (_request, reply) => {
      const [status, text] = this.#closed ? [503, "stopping"] : [200, "ok"];
      this.#send(reply, status, "application/json", JSON.stringify({ status: text }));
    });
    app.route({
      method: app.supportedMethods,
      url: "/invoke",
      onRequest: ({ method, headers }, reply, done) => {
        if (method !== "POST") throw new Failure(405, "batches are sent with POST");
        authorise(headers, this.settings.token);
        this.#calls.set(reply, {
          name: chooseFunction(headers, this.#functions),
          format: chooseFormat(headers),
          started: performance.now(),
        });
        done();
      },
      handler: ({ body = Buffer.alloc(0) }, reply) => void this.#invoke(body as Buffer, reply),
    });
  }

  async #invoke(request: Buffer, reply: FastifyReply): Promise<void> {
    const { name, format } = this.#calls.get(reply) as Call;
    const { timeoutMilliseconds } = this.settings;
    const cancellation = new Cancellation();
    const timer = setTimeout(() => {
      cancellation.cancel(new Failure(504, `the batch took more than ${timeoutMilliseconds} ms`));
    }, timeoutMilliseconds);
    const onHangUp = (): void => cancellation.cancel(new Failure(503, "the caller hung up"));
    reply.raw.once("close", onHangUp);
    this.#running.add(cancellation);
    try {
      const { body, rows } = await this.answerer.answer(
        { name, format, body: request },
        { cancellation, restartClock: () => timer.refresh() },
      );
      this.#send(reply, 200, WIRE_FORMATS[format].replyType, body);
      this.log(logEntry("info", "batch", { ...this.#describe(reply), status: 200, rows }));
    } catch (thrown) {
      this.#refuse(reply, thrown);
    } finally {
      clearTimeout(timer);
      reply.raw.off("close", onHangUp);
      this.#running.delete(cancellation);
    }
  }

  #refuse(reply: FastifyReply, cause: unknown): void {
    const { status, message, details } = this.#failureOf(cause);
    const { error, at } = details;
    const row = details.row === undefined ? undefined : details.row + 1;
    const context = [row && `row ${row} of the batch`, at].filter(Boolean).join(", ");
    if (status === 401) reply.header("www-authenticate", "Bearer");
    if (status === 405) reply.header("allow", "POST");
    // Closing while the client still sends would lose it the reply.
    if (status === 413) reply.removeHeader("connection");
    const text = message.slice(0, LONGEST_MESSAGE) + (context && ` (${context})`);
    this.#send(reply, status, "text/plain; charset=utf-8", text);
    this.log(logEntry("error", "batch", { ...this.#describe(reply), status, row, error, at }));
  }

  #failureOf(thrown: unknown): Failure {
    if (thrown instanceof Failure) return thrown;
    const { statusCode = 500, message } = thrown as FastifyError;
    if (statusCode === 500)
      return new Failure(500, describeThrown(thrown), { error: classOf(thrown) });
    if (statusCode !== 413) return new Failure(statusCode, message);
    return new Failure(413, `the batch is larger than ${this.settings.maxBodyBytes} bytes`);
  }

  #describe(reply: FastifyReply): object {
    const call = this.#calls.get(reply);
    if (!call) return {};
    const milliseconds = Math.round((performance.now() - call.started) * 100) / 100;
    return { function: call.name, milliseconds };
  }

  #send(reply: FastifyReply, status: number, type: string, body: Buffer | string): void {
    if (this.#closed) reply.header("connection", "close");
    void reply.code(status).type(type).send(body);
  }
}
