// Random well-typed programs. One seed always gives one program.
import type { Program } from "../support/programs.js";
import type { Form } from "../../src/ir/source.js";
import {
  EXPRESSIONS,
  GENERAL_STATEMENTS,
  LEAVES,
  PRELUDE,
  STATEMENTS,
  type TypeName,
  TYPES,
} from "./grammar.js";

interface Place {
  readonly variables: { name: string; type: TypeName; assignable: boolean }[];
  readonly inLoop: boolean;
}

const TYPE_NAMES = Object.keys(TYPES) as TypeName[];
const ASSIGNED_TYPES: TypeName[] = ["number", "integer"];

const ROWS = [
  [0, 0, ""],
  [1.5, 2, "a"],
  [-0, -1, "a,b"],
  [NaN, 255, "é😀1"],
  [2 ** 32 + 3, 2 ** 31 - 1, "12"],
  [-7, -(2 ** 31), " b "],
];

class Generator {
  private names = 0;
  /** Variables that a statement asked to assign, and that the function declares at its top. */
  private readonly spare = new Map<TypeName, string>();

  constructor(
    private state: number,
    private readonly templates: readonly string[],
  ) {}

  program(): string {
    const parameters = (["number", "integer", "string"] as const).map((type) => ({
      name: this.newName(),
      type,
      assignable: true,
    }));
    const place: Place = { variables: [...parameters], inLoop: false };
    const lines = this.statements(place, 2, 5);
    const declared = [...this.spare].map(
      ([type, name]) => `let ${name}: ${TYPES[type]} = ${LEAVES[type].at(-1)};`,
    );
    const shown = place.variables
      .filter(({ type }) => type !== "step")
      .map(({ name }) => `log.push(${name});`);
    const body = [
      "const log: any[] = [];",
      ...declared,
      ...lines,
      ...shown,
      `return [log, ${[...this.spare.values()].join(", ")}];`,
    ];
    const [number, integer, string] = parameters.map(({ name }) => name);
    return `${PRELUDE}(${number}: number, ${integer}: Int, ${string}: string) => {\n  ${body.join("\n  ")}\n}`;
  }

  /** Mulberry32. */
  private below(limit: number): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % limit;
  }

  private pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)]!;
  }

  private newName(): string {
    return `v${this.names++}`;
  }

  private statements(place: Place, depth: number, count: number): string[] {
    return Array.from({ length: count }, () => {
      if (this.below(3) > 0) {
        const choices =
          depth > 0
            ? this.templates
            : this.templates.filter((each) => !/«(block|loop)»/.test(each));
        return this.expand(this.pick(choices), place, 2, depth - 1);
      }
      const type = this.pick(this.below(3) === 0 ? ASSIGNED_TYPES : TYPE_NAMES);
      const [name, value] = [this.newName(), this.expression(type, place, 2)];
      place.variables.push({ name, type, assignable: true });
      return `let ${name}: ${TYPES[type]} = ${value};`;
    });
  }

  private expression(type: TypeName, place: Place, depth: number): string {
    if (depth > 0 && this.below(4) > 0) {
      const template =
        this.below(10) === 0 ? `«boolean» ? «${type}» : «${type}»` : this.pick(EXPRESSIONS[type]);
      return `(${this.expand(template, place, depth - 1, 0)})`;
    }
    const known = place.variables.filter((variable) => variable.type === type);
    if (known.length > 0 && this.below(3) > 0) return this.pick(known).name;
    return `(${this.pick(LEAVES[type])})`;
  }

  private assignable(type: TypeName, place: Place): string {
    const known = place.variables.filter(
      (variable) => variable.type === type && variable.assignable,
    );
    if (known.length > 0) return this.pick(known).name;
    if (!this.spare.has(type)) this.spare.set(type, this.newName());
    return this.spare.get(type)!;
  }

  private expand(template: string, outer: Place, depth: number, blockDepth: number): string {
    const place: Place = { ...outer, variables: [...outer.variables] };
    // A new variable is in scope only after the `=` or `of` that gives it its value.
    let pending: Place["variables"] = [];
    return template.replace(
      /«([+=]?)(\w+)»|=>|;/g,
      (whole, sign: string, name: string | undefined) => {
        if (name === undefined || name === "block" || name === "loop") {
          place.variables.push(...pending);
          pending = [];
        }
        if (name === undefined) return whole;
        if (name === "jump")
          return place.inLoop ? this.pick(["break;", "continue;"]) : "log.push(1);";
        if (name === "block" || name === "loop") {
          const inner = {
            variables: [...place.variables],
            inLoop: place.inLoop || name === "loop",
          };
          return `{ ${this.statements(inner, blockDepth, 1 + this.below(2)).join(" ")} }`;
        }
        const type = name as TypeName;
        if (sign === "=") return this.assignable(type, place);
        if (sign !== "+") return this.expression(type, place, depth);
        pending.push({
          name: this.newName(),
          type,
          assignable: template.startsWith("for (let «+"),
        });
        return pending.at(-1)!.name;
      },
    );
  }
}

export function randomProgram(seed: number, form: Form): Program {
  const templates = form === "general" ? [...STATEMENTS, ...GENERAL_STATEMENTS] : STATEMENTS;
  return { source: new Generator(seed, templates).program(), rows: ROWS };
}
