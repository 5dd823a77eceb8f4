// Starting a server on loopback, and stopping it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

export const LOOPBACK = "127.0.0.1";

const START_MILLISECONDS = 480_000;

export interface RunningServer {
  readonly port: number;
  stop(): Promise<void>;
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, LOOPBACK);
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** `probe` rejects until the server is ready. The result stops the server. */
export async function startProcess(
  program: string,
  parameters: readonly string[],
  log: string,
  probe: () => Promise<void>,
): Promise<() => Promise<void>> {
  const output = openSync(log, "a");
  const child = spawn(program, parameters, { stdio: ["ignore", output, output] });
  closeSync(output);
  let hasEnded = false;
  const ended = once(child, "exit")
    .catch(() => undefined)
    .then(() => void (hasEnded = true));
  // Its data is thrown away, so it need not shut down in order.
  const kill = (): void => void child.kill("SIGKILL");
  process.once("exit", kill);
  const stop = (): Promise<void> => {
    kill();
    return ended;
  };

  const deadline = Date.now() + START_MILLISECONDS;
  for (;;) {
    try {
      await probe();
      return stop;
    } catch (cause) {
      if (hasEnded || Date.now() > deadline) {
        await stop();
        const tail = readFileSync(log, "utf8").slice(-4000);
        throw new Error(`${program} did not start:\n${tail}`, { cause });
      }
      await sleep(1000);
    }
  }
}
