// The tags `@udf`, `@aggregate`, `@rust` and `@remote`. `names.ts` reads those that only rename.
import { ts } from "ts-morph";
import { badAnnotation } from "../../diagnostics/catalogue/signatures.js";
import { at, type Diagnostic, type Span, UdfcError } from "../../diagnostics/diagnostic.js";
import { spanIn } from "./program.js";

type TagName = "udf" | "aggregate" | "rust" | "remote";

export interface Tag<Name = TagName> {
  readonly name: Name;
  /** What follows it on its line. */
  readonly argument: string;
  readonly span: Span;
  readonly inJsDoc: boolean;
}

export interface Annotation {
  /** A `helper` has only `@rust`, so TypeScript can call it and the database cannot. */
  readonly kind: "udf" | "aggregate" | "helper";
  /** `@udf`, or `@aggregate`, with the database name if it gives one. For a helper, `@rust`. */
  readonly tag: Tag;
  readonly rust: Tag | undefined;
  readonly remote: boolean;
}

export function tagPattern(names: string): RegExp {
  return new RegExp(String.raw`(?<=[\s*/])@(${names})(?![\w/-])(.*?)(?=\s@|\*+/|$)`, "gm");
}

const TAG = tagPattern("udf|aggregate|rust|remote");
/** Another kind of comment counts only if it starts with a tag, so that prose can mention one. */
const STARTS_WITH_TAG = /^\/[/*]+\s*@/;

/** The matches of `pattern`, a name and its argument, in the comments before a node. */
export function findTags<Name>(node: ts.Node, pattern: RegExp): Tag<Name>[] {
  const file = node.getSourceFile();
  const comments = [
    ...(node.pos === 0 ? [] : (ts.getTrailingCommentRanges(file.text, node.pos) ?? [])),
    ...(ts.getLeadingCommentRanges(file.text, node.pos) ?? []),
  ];
  return comments.flatMap(({ pos, end }) => {
    const comment = file.text.slice(pos, end);
    const inJsDoc = comment.startsWith("/**");
    if (!inJsDoc && !STARTS_WITH_TAG.test(comment)) return [];
    return [...comment.matchAll(pattern)].map(({ 0: whole, 1: name, 2: argument = "", index }) => ({
      name: name as Name,
      argument: argument.trim(),
      span: spanIn(file, pos + index, pos + index + whole.trimEnd().length),
      inJsDoc,
    }));
  });
}

export function tagsOf(node: ts.Node): Tag[] {
  return findTags(node, TAG);
}

function refuse(tag: Tag, problem: string, advice: string): never {
  throw new UdfcError(at(tag.span, badAnnotation(problem, advice)));
}

/** Checks that the tags of one declaration go together. */
export function readAnnotation(tags: readonly Tag[]): Annotation | undefined {
  const found = new Map<TagName, Tag>();
  for (const tag of tags) {
    const written = `\`@${tag.name}\``;
    if (!tag.inJsDoc) {
      refuse(tag, `${written} counts only in a JSDoc comment`, `write \`/** @${tag.name} */\``);
    }
    if (found.has(tag.name)) refuse(tag, `${written} is given twice`, "remove one");
    found.set(tag.name, tag);
  }
  const { udf, aggregate, rust, remote } = Object.fromEntries(found);
  const tag = udf ?? aggregate;
  const modifier = rust ?? remote;
  if (udf && aggregate) refuse(aggregate, "this is both `@udf` and `@aggregate`", "remove one");
  if (rust && remote) refuse(remote, "this is both `@rust` and `@remote`", "remove one");
  if (modifier && !udf && (aggregate || remote)) {
    const advice = aggregate
      ? "write the aggregate in TypeScript"
      : `write \`@udf @${modifier.name}\``;
    refuse(modifier, `\`@${modifier.name}\` goes only with \`@udf\``, advice);
  }
  if (rust?.argument === "") {
    refuse(rust, "`@rust` needs a path", "name a `.rs` file or a crate, as in `@rust ./slug.rs`");
  }
  if (remote?.argument) {
    refuse(remote, "`@remote` takes no argument", "put the description before the tags");
  }
  if (!tag) return rust && { kind: "helper", tag: rust, rust, remote: false };
  if (/\s/.test(tag.argument)) {
    const problem = `only a database name may follow \`@${tag.name}\``;
    refuse(tag, problem, "put the description before the tags");
  }
  return { kind: udf ? "udf" : "aggregate", tag, rust, remote: remote !== undefined };
}

/** Tags on methods and on inner functions, which would otherwise be passed over in silence. */
export function misplacedTags(file: ts.SourceFile): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const visit = (node: ts.Node): void => {
    const isMember = ts.isClassElement(node) || ts.isObjectLiteralElement(node);
    const [tag] = isMember || (ts.isStatement(node) && node.parent !== file) ? tagsOf(node) : [];
    if (tag) {
      const problem = `\`@${tag.name}\` must be on a declaration at the top level of its file`;
      diagnostics.push(at(tag.span, badAnnotation(problem, "export a function that calls this")));
    }
    ts.forEachChild(node, visit);
  };
  ts.forEachChild(file, visit);
  return diagnostics;
}
