// Makes each function of a file tell the sandbox, when it is created, how to read what it captures.
import { ts } from "ts-morph";
import type { Site } from "../../ir/heap.js";
import { directivesOf, isFunctionWithBody } from "../hoisting.js";
import { hasModifier, inferredName, privateName } from "../syntax.js";
import type { Declaration, Scopes } from "./scopes.js";
import type { Splices } from "./splices.js";

export const DEFAULT_EXPORT = "$udfcDefault";

export function quoted(text: string | undefined): string {
  return text === undefined ? "void 0" : JSON.stringify(text);
}

/** An import is a function that gives its value, so that it stays live. */
export function readerOf({ name, isImport }: Declaration): string {
  return isImport ? name : `() => ${name}`;
}

export function probesOf(declarations: Iterable<Declaration>): string {
  const probes = [...declarations].map((each) => {
    const writer =
      each.changes && !each.isImport ? `, $udfcValue => { ${each.name} = $udfcValue; }` : "";
    return `[${quoted(each.name)}, ${readerOf(each)}${writer}]`;
  });
  return `() => [${probes.join(", ")}]`;
}

export class Closures {
  /** Each function and class, by its site. */
  readonly nodes = new Map<Site, ts.Node>();

  constructor(
    private readonly module: number,
    private readonly scopes: Scopes,
    private readonly splices: Splices,
  ) {}

  siteOf(node: ts.Node): Site {
    return `${this.module}:${node.getStart()}:${node.end}`;
  }

  /** The function declarations of a block exist from its start. */
  hoisted(statements: readonly ts.Statement[]): string {
    const functions = statements.filter(ts.isFunctionDeclaration).filter(isFunctionWithBody);
    const last = new Map(functions.map((node) => [node.name?.text ?? DEFAULT_EXPORT, node]));
    return [...last]
      .map(([name, node]) => `;${this.opening(node, node.name ? undefined : "default")}${name});`)
      .join("");
  }

  visit(node: ts.Node): void {
    if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) {
      const [before, after] = ts.isNewExpression(node.parent) ? ["(", "))"] : ["", ")"];
      this.splices.wrap(
        node,
        before + this.opening(node, node.name ? undefined : inferredName(node)),
        after,
      );
    } else if (ts.isObjectLiteralExpression(node)) {
      const methods = node.properties.filter(isFunctionWithBody);
      if (methods.length === 0) return;
      const before = `$udfc.literal(${this.mark(methods)}, ${this.probes(methods)}, `;
      this.splices.wrap(node, before, ")");
    } else if (ts.isClassLike(node)) {
      this.visitClass(node);
    } else if (ts.isBlock(node) || ts.isModuleBlock(node) || ts.isCaseOrDefaultClause(node)) {
      const position = directivesOf(node.statements).at(-1)?.end ?? node.statements.pos;
      this.splices.insert(position, this.hoisted(node.statements));
    }
  }

  register(node: ts.Node): string {
    this.nodes.set(this.siteOf(node), node);
    return quoted(this.siteOf(node));
  }

  private probes(nodes: readonly ts.Node[]): string {
    return probesOf(new Set(nodes.flatMap((node) => [...(this.scopes.captures.get(node) ?? [])])));
  }

  private opening(node: ts.Node, name: string | undefined): string {
    return `$udfc.closure(${this.register(node)}, ${this.probes([node])}, ${quoted(name)}, `;
  }

  /** A method cannot be wrapped, so its text ends with its site. */
  private mark(methods: readonly ts.Node[]): string {
    for (const method of methods)
      this.splices.insert(method.end - 1, `;"@udfc ${this.siteOf(method)}";`);
    return `[${methods.map((method) => this.register(method)).join(", ")}]`;
  }

  private visitClass(node: ts.ClassLikeDeclaration): void {
    const methods = node.members.filter(
      (member) => isFunctionWithBody(member) && !ts.isConstructorDeclaration(member),
    );
    const readers = node.members.filter(ts.isPropertyDeclaration).flatMap(({ name }) => {
      if (!ts.isPrivateIdentifier(name)) return [];
      const field = `[[${quoted(privateName(name, this.module))}, object.${name.text}]]`;
      return `object => ${name.text} in object && ${field}`;
    });
    const isDefault = !node.name && hasModifier(node, ts.SyntaxKind.DefaultKeyword);
    const naming = isDefault ? `Object.defineProperty(this, "name", { value: "default" });` : "";
    const values = [
      this.register(node),
      this.mark(methods),
      this.probes([node]),
      "this",
      `[${readers}]`,
    ];
    this.splices.insert(node.members.pos, `static { ${naming}$udfc.class(${values.join(", ")}); }`);
  }
}
