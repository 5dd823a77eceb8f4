// The tree of calls, grown from a module's probes as it runs.
import type { Frame, Frames, Probe } from "./probes.js";

export class CallNode {
  fuel = 0;
  /** By how much it raised a call's peak of heap. */
  bytes = 0;
  readonly children: CallNode[] = [];
  private readonly byProbe = new Map<Probe, CallNode>();

  constructor(readonly place: Frame) {}

  child(frame: Frame): CallNode {
    const known = this.children.find(
      ({ place }) => place.functionName === frame.functionName && place.span === frame.span,
    );
    if (known) return known;
    const node = new CallNode(frame);
    this.children.push(node);
    return node;
  }

  reach(probe: Probe & { readonly frames: Frames }): CallNode {
    let node = this.byProbe.get(probe);
    if (node) return node;
    node = probe.frames.reduce<CallNode>((outer, each) => outer.child(each), this);
    this.byProbe.set(probe, node);
    return node;
  }
}

export class CallTree {
  readonly root = new CallNode({ functionName: "(root)" });
  /** What the probes have seen of the current row. */
  rowFuel = 0;
  private callers: CallNode[] = [];
  private current = this.root;
  private peak = 0;

  constructor(
    private readonly probes: readonly Probe[],
    private readonly fuelLimit: number,
  ) {}

  startRow(): void {
    [this.rowFuel, this.peak, this.callers] = [0, 0, []];
  }

  observe(number: number, heapBytes: number): void {
    this.current.bytes += Math.max(0, heapBytes - this.peak);
    this.peak = Math.max(this.peak, heapBytes);
    const probe = this.probes[number];
    if (!probe || probe.kind === "return") return void this.callers.pop();
    const node = (this.callers.at(-1) ?? this.root).reach(probe);
    if (probe.kind === "call") return void this.callers.push(node);
    this.current = node;
    node.fuel += probe.fuel;
    this.rowFuel += probe.fuel;
    if (this.rowFuel > this.fuelLimit) throw new WebAssembly.RuntimeError("out of fuel");
  }
}
