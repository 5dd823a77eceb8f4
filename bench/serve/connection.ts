// Sends one batch again and again. Node's own client takes as long as the server that it would measure.
import { connect, type Socket } from "node:net";
import { ROWDAT_1 } from "../../src/targets/singlestore/external/rowdat.js";

const HEAD_END = "\r\n\r\n";
const LAST_CHUNK = "\r\n0\r\n\r\n";

/** The body of a reply, once all of it is there. A chunked one has a single chunk. */
function bodyOf(reply: Buffer): Buffer | undefined {
  const start = reply.indexOf(HEAD_END) + HEAD_END.length;
  if (start < HEAD_END.length) return undefined;
  const head = reply.toString("latin1", 0, start);
  if (!head.startsWith("HTTP/1.1 200")) throw new Error(reply.toString());
  const length = /content-length: (\d+)/i.exec(head)?.[1];
  if (length) return reply.length < start + Number(length) ? undefined : reply.subarray(start);
  const end = reply.length - LAST_CHUNK.length;
  if (reply.toString("latin1", end) !== LAST_CHUNK) return undefined;
  return reply.subarray(reply.indexOf("\n", start) + 1, end);
}

export class Connection {
  private readonly socket: Socket;
  private readonly request: Buffer;
  private received: Buffer | undefined;
  private onReply: (body: Buffer) => void = () => undefined;

  constructor(url: string, { name, body }: { name: string; body: Buffer }) {
    const { hostname, port, pathname } = new URL(url);
    const head = [
      `POST ${pathname} HTTP/1.1`,
      `host: ${hostname}`,
      `s2-ef-name: ${name}`,
      "s2-ef-version: 1.0",
      `content-type: ${ROWDAT_1.requestType}`,
      `content-length: ${body.length}`,
    ];
    this.request = Buffer.concat([Buffer.from(head.join("\r\n") + HEAD_END), body]);
    this.socket = connect({ host: hostname, port: Number(port), noDelay: true });
    this.socket.on("data", (bytes: Buffer) => this.receive(bytes));
  }

  send(): Promise<Buffer> {
    this.socket.write(this.request);
    return new Promise((resolve) => (this.onReply = resolve));
  }

  close(): void {
    this.socket.end();
  }

  private receive(bytes: Buffer): void {
    this.received = this.received ? Buffer.concat([this.received, bytes]) : bytes;
    const body = bodyOf(this.received);
    if (!body) return;
    this.received = undefined;
    this.onReply(body);
  }
}
