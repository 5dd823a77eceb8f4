// Reads and changes the functions of a database.
import { nameTaken, notSingleStore, settingOff } from "../../../diagnostics/catalogue/deploy.js";
import { UdfcError } from "../../../diagnostics/diagnostic.js";
import {
  type Catalogue,
  createText,
  type Database,
  type Endpoint,
  type ExistingObject,
  type WantedObject,
} from "../../contract/database.js";
import { address } from "../../contract/network.js";
import type { Statement } from "../../contract/target.js";
import {
  entryFor,
  type Mark,
  MARK_PREFIX,
  markName,
  ownerOf,
  parseMark,
  UNKNOWN,
  witnessOf,
} from "./mark.js";
import { keyOf, Marks } from "./marks.js";
import { quoteName } from "../quoting.js";
import { Refusal, Session } from "./session.js";
import { tablesOf } from "./tables/index.js";

type Kind = ExistingObject["kind"];

const FEATURES = [
  { variable: "enable_wasm", name: "Wasm", pattern: /\sAS WASM\s/ },
  { variable: "enable_external_functions", name: "`@remote`", pattern: /\sEXTERNAL FUNCTION\s/ },
];

async function listNames(session: Session, what: string): Promise<string[]> {
  const rows = await session.rows(`SHOW ${what}`);
  return [...new Set(rows.map((row) => String(Object.values(row)[0])))];
}

async function showCreate(session: Session, kind: Kind, name: string): Promise<string | undefined> {
  const [row = {}] = await session.rows(`SHOW CREATE ${kind.toUpperCase()} ${quoteName(name)}`);
  const shown = Object.entries(row).find(([column]) => column.startsWith("Create "))?.[1];
  return shown === undefined || shown === null ? undefined : String(shown);
}

/** The server need not be able to show a Wasm function, or one of several overloads. */
function tryShowCreate(session: Session, kind: Kind, name: string): Promise<string | undefined> {
  return showCreate(session, kind, name).catch((cause: unknown) => {
    if (cause instanceof Refusal) return undefined;
    throw cause;
  });
}

/** An aggregate's steps, and the functions that a wrapper calls. */
function namesUsedIn(shown: string): string[] {
  const uses = shown.replace(/'[^']*'/g, "").matchAll(/\bWITH\s+`?([\w$]+)|([\w$]+)`?\s*\(/g);
  return [...uses].map(([, step, callee]) => keyOf(step ?? callee ?? ""));
}

async function describeExisting(
  session: Session,
  marks: Marks,
  kind: Kind,
  name: string,
): Promise<ExistingObject> {
  const key = keyOf(name);
  const claim = kind === "table" ? undefined : marks.find(name);
  const needsText = claim !== undefined || kind === "aggregate";
  const shown = needsText ? await tryShowCreate(session, kind, name) : undefined;
  const uses = namesUsedIn(shown ?? "").filter((used) => used !== key);
  const foreign = { kind, key, name, label: name, definition: UNKNOWN, shape: UNKNOWN, uses };
  if (claim === undefined) return foreign;
  const { definition, shape, witness } = claim.entry;
  const isAltered = witness !== UNKNOWN && witness !== witnessOf(shown);
  return isAltered ? foreign : { ...foreign, definition, shape, owner: claim.owner };
}

async function readMarks(session: Session, functions: readonly string[]): Promise<Mark[]> {
  const marks: Mark[] = [];
  for (const name of functions.filter((candidate) => candidate.startsWith(MARK_PREFIX))) {
    const mark = parseMark((await showCreate(session, "function", name)) ?? "");
    if (mark && markName(mark.owner) === name) marks.push(mark);
  }
  return marks;
}

/** The name is claimed first, so that a run cut short still knows the function for its own. */
async function create(
  session: Session,
  marks: Marks,
  statement: Statement,
  replace: boolean,
): Promise<void> {
  const owner = ownerOf(statement);
  const entry = entryFor(statement, session.endpoint.schema);
  const before = marks.find(statement.name);
  await marks.record({ owner, entry: { ...entry, definition: UNKNOWN } });
  try {
    await session.run(createText(statement, replace));
  } catch (cause) {
    if (cause instanceof Refusal) await (before ? marks.record(before) : marks.forget(entry.name));
    throw cause;
  }
  const witness = witnessOf(await tryShowCreate(session, statement.kind, statement.name));
  await marks.record({ owner, entry: { ...entry, witness } });
}

function checkNames(wanted: readonly WantedObject[], existing: readonly ExistingObject[]): void {
  for (const { name, statement } of wanted) {
    if (name.startsWith(MARK_PREFIX)) throw new UdfcError(nameTaken(name, "udfc's own marks"));
    const mark = markName(ownerOf(statement));
    if (existing.some(({ key }) => key === keyOf(mark))) {
      throw new UdfcError(nameTaken(mark, "a newer udfc, or to something that is not its mark"));
    }
  }
}

async function readCatalogue(session: Session): Promise<Catalogue> {
  if ((await session.variable("memsql_version")) === undefined) {
    throw new UdfcError(notSingleStore(address(session.endpoint)));
  }
  const packetBytes = Number(await session.variable("max_allowed_packet"));
  const switchedOff: typeof FEATURES = [];
  for (const feature of FEATURES) {
    if ((await session.variable(feature.variable)) === "OFF") switchedOff.push(feature);
  }

  const functions = await listNames(session, "FUNCTIONS");
  const found = await readMarks(session, functions);
  const marks = new Marks(session, found);
  const markNames = new Set(found.map(({ owner }) => markName(owner)));
  const listed: [Kind, string[]][] = [
    ["function", functions.filter((name) => !markNames.has(name))],
    ["aggregate", await listNames(session, "AGGREGATES")],
    ["table", await listNames(session, "TABLES")],
  ];
  const objects: ExistingObject[] = [];
  for (const [kind, names] of listed) {
    for (const name of names) objects.push(await describeExisting(session, marks, kind, name));
  }
  const present = new Set(objects.map(({ key }) => key));

  return {
    objects,
    statementLimit: {
      // A packet also holds the command's byte, and must be shorter than the limit.
      bytes: packetBytes - 2,
      advice: "have an administrator raise `max_allowed_packet`",
    },
    describe(statement) {
      const { name, definition, shape } = entryFor(statement, session.endpoint.schema);
      const { kind } = statement;
      return { kind, key: keyOf(name), name, label: name, definition, shape, statement };
    },
    check(wanted) {
      checkNames(wanted, objects);
      const needed = switchedOff.filter(({ pattern }) =>
        wanted.some(({ statement }) => pattern.test(statement.text)),
      );
      if (needed.length === 0) return;
      throw new UdfcError(needed.map(({ name, variable }) => settingOff(name, variable)));
    },
    async create({ statement, key }, { replace }) {
      await create(session, marks, statement, replace);
      present.add(key);
    },
    async drop({ kind, name }) {
      await session.run(`DROP ${kind.toUpperCase()} IF EXISTS ${quoteName(name)}`);
      await marks.forget(name);
    },
    tidy: () => marks.retain(({ name }) => present.has(keyOf(name))),
  };
}

export async function openDatabase(endpoint: Endpoint): Promise<Database> {
  const session = await Session.open(endpoint);
  return {
    targetOptions: () => Promise.resolve({ schema: endpoint.schema }),
    readCatalogue: () => readCatalogue(session),
    tables: tablesOf(session),
    close: () => session.close(),
  };
}
