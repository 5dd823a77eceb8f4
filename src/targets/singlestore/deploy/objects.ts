// Reads what a database holds, and which of it is udfc's.
import type { ExistingObject } from "../../contract/database.js";
import { quoteName } from "../quoting.js";
import { answersTo, isCaseSensitive, type Named } from "./case.js";
import { isFormerMarkName, MARK_PREFIX, markName, parseMark, UNKNOWN, witnessOf } from "./mark.js";
import { Marks, type StoredMark } from "./marks.js";
import { Refusal, type Session } from "./session.js";

type Kind = ExistingObject["kind"];

/** Its key is its name as the server lists it. */
export type SingleStoreObject = ExistingObject & Named;

interface Listed {
  readonly kind: Kind;
  readonly name: string;
  /** Such as `Table Valued Function`, if the list says. */
  readonly sort: string | undefined;
}

async function list(session: Session, kind: Kind): Promise<Listed[]> {
  const rows = await session.rows(`SHOW ${kind.toUpperCase()}S`);
  const sorts = new Map(rows.map((row) => [String(Object.values(row)[0]), row["Function Type"]]));
  return [...sorts].map(([name, sort]) => ({ kind, name, sort: sort?.toString() }));
}

/** The heading of the statement's column is documented only for a function in SQL. */
async function showCreate(session: Session, kind: Kind, name: string): Promise<string | undefined> {
  const [row = {}] = await session.rows(`SHOW CREATE ${kind.toUpperCase()} ${quoteName(name)}`);
  const cells = Object.entries(row)
    .slice(1)
    .filter(([, cell]) => cell !== null);
  const [, shown] =
    cells.find(
      ([heading, cell]) => heading.startsWith("Create ") || /^\s*CREATE\s/i.test(String(cell)),
    ) ?? [];
  return shown?.toString();
}

/** The server need not be able to show a Wasm function, or one of several overloads. */
export function tryShowCreate(
  session: Session,
  kind: Kind,
  name: string,
): Promise<string | undefined> {
  return showCreate(session, kind, name).catch((cause: unknown) => {
    if (cause instanceof Refusal) return undefined;
    throw cause;
  });
}

/** An aggregate's steps, and the functions that a wrapper calls. */
function namesUsedIn(shown: string): string[] {
  const uses = shown
    .replace(/'[^']*'/g, "")
    .matchAll(/\bWITH\s+`?([\p{L}\d_$]+)|([\p{L}\d_$]+)`?\s*\(/gu);
  return [...uses].map(([, step, callee]) => step ?? callee ?? "");
}

async function readMarks(session: Session, functions: readonly Listed[]): Promise<StoredMark[]> {
  const marks: StoredMark[] = [];
  for (const { name } of functions.filter((each) => each.name.startsWith(MARK_PREFIX))) {
    const mark = parseMark((await showCreate(session, "function", name)) ?? "");
    if (mark && (markName(mark.owner) === name || isFormerMarkName(name, mark.owner)))
      marks.push({ ...mark, name });
  }
  return marks;
}

/** `uses` holds the names as its statement writes them. */
async function describe(
  session: Session,
  marks: Marks,
  { kind, name, sort }: Listed,
  foldsAll: boolean,
): Promise<SingleStoreObject> {
  const mayBeOurs = kind !== "table" && marks.find({ name, ignoresCase: true }) !== undefined;
  const needsText =
    mayBeOurs || kind === "aggregate" || (kind === "function" && sort === undefined);
  const shown = needsText ? await tryShowCreate(session, kind, name) : undefined;
  const isSensitive =
    kind === "table" || /table|external/i.test(sort ?? "") || isCaseSensitive(shown ?? "");
  const named = { name, ignoresCase: foldsAll || !isSensitive };
  const uses = namesUsedIn(shown ?? "");
  const foreign = {
    ...named,
    kind,
    key: name,
    label: name,
    definition: UNKNOWN,
    shape: UNKNOWN,
    uses,
  };
  const claim = mayBeOurs ? marks.find(named) : undefined;
  if (claim === undefined) return foreign;
  const { definition, shape, witness } = claim.entry;
  const isAltered = witness !== UNKNOWN && witness !== witnessOf(shown);
  return isAltered ? foreign : { ...foreign, definition, shape, owner: claim.owner };
}

/** `foldsAll` is for a server on which no name minds its case. */
export async function readObjects(
  session: Session,
  foldsAll: boolean,
): Promise<{ objects: SingleStoreObject[]; marks: Marks }> {
  const functions = await list(session, "function");
  const stored = await readMarks(session, functions);
  const marks = new Marks(session, stored);
  const listed = [
    ...functions.filter(({ name }) => !stored.some((mark) => mark.name === name)),
    ...(await list(session, "aggregate")),
    ...(await list(session, "table")),
  ];
  const described: SingleStoreObject[] = [];
  for (const each of listed) described.push(await describe(session, marks, each, foldsAll));
  const objects = described.map((object) => {
    const used = described.filter(
      (other) => other !== object && object.uses.some((name) => answersTo(other, name)),
    );
    return { ...object, uses: used.map(({ key }) => key) };
  });
  return { objects, marks };
}
