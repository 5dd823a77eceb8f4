// From a pattern's tree to the instructions of a backtracking matcher.
import { Operation, type ProgramBuilder, RunMode } from "./program.js";
import { ALL_CHARACTERS, type CharacterSet, intersection, onlyByte, union } from "./sets.js";
import { bodyOf, Kind, type Node, UNBOUNDED } from "./tree.js";

function byteOf(node: Node | undefined): number {
  return node?.kind === Kind.Character ? onlyByte(node.set) : -1;
}

export class Emitter {
  /** Two for each group, and then those of loops and lookarounds. */
  registers: number;
  /** Inside a lookbehind, which reads leftwards. */
  private backward = false;

  /** After `opening` fails, the search can go on from where that repeat stopped. */
  constructor(
    private readonly program: ProgramBuilder,
    groups: number,
    private readonly opening: Node | undefined,
  ) {
    this.registers = 2 * (groups + 1);
  }

  /**
   * `following` holds every character that a match can take next. A node is `certain` if every
   * match passes it just once, so that its captures never need to be undone.
   */
  node(node: Node, following: CharacterSet, certain: boolean): void {
    const { program } = this;
    switch (node.kind) {
      case Kind.Character:
        return this.character(node);
      case Kind.Sequence:
        return this.sequence(node.children, following, certain);
      case Kind.Choice:
        return this.choice(node.children, following);
      case Kind.Repeat:
        return this.repeat(node, following);
      case Kind.Group:
        return this.group(node, following, certain);
      case Kind.Ahead:
      case Kind.Behind:
        return this.look(node);
      case Kind.Reference:
        program.instruction(Operation.Reference, 2 * node.group);
        return program.emit(+this.backward);
      case Kind.Boundary:
        program.instruction(Operation.Boundary, program.set(node.set));
        return program.emit(+node.inverted);
      default: {
        const operation = node.kind === Kind.Start ? Operation.Start : Operation.End;
        return program.instruction(operation, node.set.length === 0 ? 0 : program.set(node.set));
      }
    }
  }

  private character(node: Node): void {
    const { program, backward } = this;
    if (!backward && byteOf(node) >= 0) return void this.text([node], 0);
    const operation = backward ? Operation.CharacterBehind : Operation.Character;
    program.instruction(operation, program.set(node.set));
  }

  /** Emits the plain ASCII characters from `start` on as one text, and gives their end. */
  private text(nodes: readonly Node[], start: number): number {
    let end = start;
    while (byteOf(nodes[end]) >= 0) end++;
    this.program.instruction(Operation.Text, end - start);
    for (let index = start; index < end; index++) this.program.emit(byteOf(nodes[index]));
    return end;
  }

  private sequence(nodes: readonly Node[], following: CharacterSet, certain: boolean): void {
    const followers = [following];
    let next = following;
    for (let index = nodes.length - 1; index >= 0; index--) {
      const node = nodes[index];
      if (!node) break;
      if (this.backward) this.node(node, following, certain);
      next = node.mayBeEmpty ? union(node.leading, next) : node.leading;
      followers.push(next);
    }
    for (let index = 0; !this.backward && index < nodes.length;) {
      const node = nodes[index];
      if (!node || byteOf(node) >= 0) index = this.text(nodes, index);
      else this.node(node, followers[nodes.length - ++index] ?? following, certain);
    }
  }

  private choice(branches: readonly Node[], following: CharacterSet): void {
    const { program } = this;
    const exits: number[] = [];
    for (const branch of branches) {
      if (exits.length === branches.length - 1) {
        this.node(branch, following, false);
        break;
      }
      const fork = this.fork(0, false);
      this.node(branch, following, false);
      exits.push(program.here);
      program.instruction(Operation.Jump, 0);
      program.resolve(fork);
    }
    for (const exit of exits) program.resolve(exit);
  }

  private fork(target: number, prefersTarget: boolean): number {
    const place = this.program.here;
    this.program.instruction(Operation.Fork, target);
    this.program.emit(+prefersTarget);
    return place;
  }

  private group(node: Node, following: CharacterSet, certain: boolean): void {
    const operation = certain ? Operation.Mark : Operation.Save;
    this.program.instruction(operation, 2 * node.group + +this.backward);
    this.node(bodyOf(node), following, certain);
    this.program.instruction(operation, 2 * node.group + +!this.backward);
  }

  private look(node: Node): void {
    const { program, backward } = this;
    const register = this.twoRegisters();
    program.instruction(Operation.Look, register);
    const otherwise = node.inverted ? this.fork(0, false) : 0;
    this.backward = node.kind === Kind.Behind;
    this.node(bodyOf(node), ALL_CHARACTERS, false);
    this.backward = backward;
    program.instruction(Operation.Commit, register);
    if (!node.inverted) return;
    program.emit(Operation.Fail);
    program.resolve(otherwise);
  }

  private repeat(node: Node, following: CharacterSet): void {
    const { program } = this;
    const body = bodyOf(node);
    if (body.kind === Kind.Character && !this.backward) return this.run(node, following);
    const next = node.most > 1 ? union(body.leading, following) : following;
    const needsNoCount = node.least <= 1 && (node.most === 1 || node.most === UNBOUNDED);
    if (body.mayBeEmpty || !needsNoCount) return this.countedLoop(node, next);
    const skip = node.least === 0 ? this.fork(0, node.inverted) : -1;
    const start = program.here;
    this.turn(node, next);
    if (node.most > 1) this.fork(start, !node.inverted);
    if (skip >= 0) program.resolve(skip);
  }

  /** A repeat of one character. It gives nothing back that what follows could not take. */
  private run(node: Node, following: CharacterSet): void {
    const { program } = this;
    let mode = node.inverted ? RunMode.Lazy : RunMode.Greedy;
    if (node.least === node.most || intersection(node.leading, following).length === 0)
      mode = RunMode.Possessive;
    program.instruction(Operation.Run, program.set(bodyOf(node).set));
    program.emit(node.least);
    program.emit(node.most);
    program.emit(mode);
    program.emit(+(node === this.opening));
  }

  private countedLoop(node: Node, following: CharacterSet): void {
    const { program } = this;
    const counter = this.twoRegisters();
    program.instruction(Operation.Clear, counter);
    program.emit(counter + 1);
    const start = program.here;
    program.instruction(Operation.Loop, 0);
    program.emit(counter);
    program.emit(node.least);
    program.emit(node.most);
    program.emit(+node.inverted);
    if (bodyOf(node).mayBeEmpty) program.instruction(Operation.Save, counter + 1);
    this.turn(node, following);
    program.instruction(Operation.Again, start);
    program.resolve(start);
  }

  /** Each turn of a loop starts without the captures of the last. */
  private turn(node: Node, following: CharacterSet): void {
    if (node.most > 1 && node.group <= node.lastGroup) {
      this.program.instruction(Operation.Clear, 2 * node.group);
      this.program.emit(2 * node.lastGroup + 2);
    }
    this.node(bodyOf(node), following, false);
  }

  private twoRegisters(): number {
    this.registers += 2;
    return this.registers - 2;
  }
}
