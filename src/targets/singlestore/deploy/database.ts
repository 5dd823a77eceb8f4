// Reads and changes the functions of a database.
import { nameTaken, notSingleStore, settingOff } from "../../../diagnostics/catalogue/deploy.js";
import { withJsonAsText } from "../../../diagnostics/catalogue/singlestore.js";
import { required, UdfcError } from "../../../diagnostics/diagnostic.js";
import {
  type Catalogue,
  createText,
  type Database,
  type Endpoint,
  type WantedObject,
} from "../../contract/database.js";
import { address } from "../../contract/network.js";
import type { Statement } from "../../contract/target.js";
import type { SingleStoreOptions } from "../options.js";
import { quoteName } from "../quoting.js";
import { fourByteCollation } from "../server.js";
import { answersTo, collide, isCaseSensitive, type Named } from "./case.js";
import { entryFor, MARK_PREFIX, markName, ownerOf, UNKNOWN, witnessOf } from "./mark.js";
import type { Marks } from "./marks.js";
import { readObjects, tryShowCreate } from "./objects.js";
import { Refusal, Session } from "./session.js";
import { tablesOf } from "./tables/index.js";

const FEATURES = [
  { variable: "enable_wasm", name: "Wasm", pattern: /\sAS WASM\s/ },
  { variable: "enable_external_functions", name: "`@remote`", pattern: /\sEXTERNAL FUNCTION\s/ },
];

/** Some releases are reported to take only TEXT where the state is a handle. */
function explained(cause: unknown, { text }: Statement): unknown {
  const isOwnReason = cause instanceof Refusal && cause.reason !== undefined;
  if (!isOwnReason || !/[ (]JSON COLLATE .*\nWITH STATE HANDLE\n/s.test(text)) return cause;
  return new UdfcError(cause.diagnostics.map(withJsonAsText));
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
  const exactly = { name: statement.name, ignoresCase: false };
  const before = marks.find(exactly);
  await marks.record({ owner, entry: { ...entry, definition: UNKNOWN } });
  try {
    await session.run(createText(statement, replace));
  } catch (cause) {
    if (cause instanceof Refusal) await (before ? marks.record(before) : marks.forget(exactly));
    throw explained(cause, statement);
  }
  const witness = witnessOf(await tryShowCreate(session, statement.kind, statement.name));
  await marks.record({ owner, entry: { ...entry, witness } });
}

function checkNames(wanted: readonly WantedObject[], existing: readonly Named[]): void {
  for (const { name, statement } of wanted) {
    if (name.toLowerCase().startsWith(MARK_PREFIX))
      throw new UdfcError(nameTaken(name, "udfc's own marks"));
    const mark = markName(ownerOf(statement));
    if (existing.some((object) => answersTo(object, mark))) {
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

  const foldsAll = (await session.variable("table_name_case_sensitivity")) === "OFF";
  const { objects, marks } = await readObjects(session, foldsAll);
  const present = new Set<Named>(objects);
  const namedBy = ({ name, text }: Statement): Named => ({
    name,
    ignoresCase: foldsAll || !isCaseSensitive(text),
  });

  return {
    objects,
    statementLimit: {
      // A packet also holds the command's byte, and must be shorter than the limit.
      bytes: packetBytes - 2,
      advice: "have an administrator raise `max_allowed_packet`",
    },
    describe(statement) {
      const { name, definition, shape } = entryFor(statement, session.endpoint.schema);
      const named = namedBy(statement);
      const rivals = objects.filter((object) => collide(object, named));
      const key = (rivals.find((object) => object.name === name) ?? rivals[0])?.key ?? name;
      return { kind: statement.kind, key, name, label: name, definition, shape, statement };
    },
    check(wanted) {
      checkNames(wanted, objects);
      const needed = switchedOff.filter(({ pattern }) =>
        wanted.some(({ statement }) => pattern.test(statement.text)),
      );
      if (needed.length === 0) return;
      throw new UdfcError(needed.map(({ name, variable }) => settingOff(name, variable)));
    },
    async create({ statement }, { replace }) {
      await create(session, marks, statement, replace);
      present.add({ name: statement.name, ignoresCase: false });
    },
    async drop({ kind, name, key }) {
      const object = required(
        objects.find((each) => each.key === key),
        "an object of this catalogue",
      );
      await session.run(`DROP ${kind.toUpperCase()} IF EXISTS ${quoteName(name)}`);
      await marks.forget(object);
      present.delete(object);
    },
    tidy: () => marks.retain(({ name }) => [...present].some((object) => answersTo(object, name))),
  };
}

/** A collation that udfc.json states is a choice, while the release is a fact. */
async function readTargetOptions(
  session: Session,
  saved: SingleStoreOptions,
): Promise<SingleStoreOptions> {
  const own =
    (await session.variable("collation_database")) ?? (await session.variable("collation_server"));
  return {
    schema: session.endpoint.schema,
    singlestoreVersion: /^\d+\.\d+/.exec((await session.variable("memsql_version")) ?? "")?.[0],
    collation: saved.collation ?? fourByteCollation(own),
  };
}

export async function openDatabase(endpoint: Endpoint): Promise<Database> {
  const session = await Session.open(endpoint);
  return {
    targetOptions: (saved) => readTargetOptions(session, saved),
    select: async (query) =>
      (await session.rows(query)).map((row) => String(Object.values(row)[0])),
    readCatalogue: () => readCatalogue(session),
    tables: tablesOf(session),
    close: () => session.close(),
  };
}
