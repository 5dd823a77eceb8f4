// Reading what `console` printed in a module that was built for `udfc run`.

/** As Latin-1 reads the byte that ends a line. */
const LINE_END = "\xff";

/**
 * Reads and clears the lines printed so far, also after a trap. The layout is that of `Log` in the
 * runtime's `console` module.
 */
export function takeLog(exports: WebAssembly.Exports): string[] {
  const pointer = exports["udfc_log"] as WebAssembly.Global | undefined;
  if (!pointer) return [];
  const { buffer } = exports["memory"] as WebAssembly.Memory;
  const address = new DataView(buffer).getUint32(pointer.value as number, true);
  const log = new Uint32Array(buffer, address, 3);
  const [start = 0, size = 0, lost = 0] = log;
  log.fill(0, 1);
  const lines = Buffer.from(buffer, start, size)
    .toString("latin1")
    .split(LINE_END)
    .slice(0, -1)
    .map((line) => Buffer.from(line, "latin1").toString());
  if (lost === 0) return lines;
  return [
    ...lines,
    `(${lost} of the lines did not fit the ${size / 1024} KiB that a call can print)`,
  ];
}
