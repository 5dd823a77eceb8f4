// Tries on a real server each form that no server has confirmed, and leaves nothing behind.
import { loadConfiguration, overlay, type TargetSettings } from "../../config/index.js";
import { UdfcError } from "../../diagnostics/diagnostic.js";
import type { Database, Endpoint } from "../../targets/contract/database.js";
import { type Probe, PROBE_PREFIX } from "../../targets/contract/probe.js";
import type { Target } from "../../targets/contract/target.js";
import { loadTarget } from "../../targets/registry/index.js";
import { findServer, type ServerOptions, withDatabase } from "../../workspace/connect.js";
import { describeEndpoint } from "../../workspace/endpoint.js";
import { applyPlan } from "../deploy/apply.js";
import { compare } from "../deploy/compare.js";
import { planDeploy, planDrop } from "../deploy/plan.js";
import type { Finding } from "./finding.js";
import { type ProbeCompiler, probeCompiler } from "./probes.js";

export interface ServerDoctorOptions extends ServerOptions {
  /** In place of those of the server and of udfc.json. */
  readonly settings?: TargetSettings;
  /** Told of each form as it is about to be tried. */
  readonly onProgress?: (message: string) => void;
  /** Ends the examination after the form that is being tried, and its cleaning up. */
  readonly signal?: AbortSignal;
}

const LONGEST_DETAIL = 300;

function reasonIn(cause: unknown): string {
  if (!(cause instanceof UdfcError)) throw cause;
  return cause.message.replace(/\s+/g, " ");
}

/** Servers differ in how they space JSON, and in whether they write `5.0`. */
function plain(text: string): string {
  return text.replace(/\s|\.0\b/g, "");
}

class Examination {
  constructor(
    private readonly database: Database,
    private readonly target: Target,
    private readonly compile: ProbeCompiler,
    private readonly settings: TargetSettings,
  ) {}

  /** Drops only what bears both a probe's name and udfc's mark. */
  async clear(): Promise<void> {
    const catalogue = await this.database.readCatalogue();
    const functions = catalogue.objects.flatMap(({ owner }) =>
      owner?.startsWith(PROBE_PREFIX) ? owner : [],
    );
    const marked = catalogue.objects.filter(({ owner }) => owner !== undefined);
    await applyPlan(planDrop(marked, { functions }), catalogue, "", {});
  }

  /** What went wrong, if anything did. */
  async attempt(probe: Probe, more?: TargetSettings): Promise<string | undefined> {
    const settings = { ...this.settings, ...probe.options, ...more };
    try {
      return (await this.create(probe, settings)) ?? (await this.ask(probe));
    } catch (cause) {
      return reasonIn(cause);
    } finally {
      // If the connection is lost, this throws and so ends the examination.
      await this.clear();
    }
  }

  private async create(probe: Probe, settings: TargetSettings): Promise<string | undefined> {
    const compiled = await this.compile(probe.function, settings);
    const { statements } = await this.target.emit([compiled], settings);
    const catalogue = await this.database.readCatalogue();
    const wanted = statements.map((statement) => catalogue.describe(statement));
    await applyPlan(planDeploy(wanted, catalogue.objects), catalogue, "", {});
    const { current } = compare(wanted, (await this.database.readCatalogue()).objects);
    return current
      ? undefined
      : "the catalogue does not show what was created, so no deploy would settle";
  }

  private async ask({ query, gives }: Probe): Promise<string | undefined> {
    if (typeof gives === "string") {
      const answer = (await this.database.select(query)).join();
      return plain(answer) === plain(gives) ? undefined : `it gave ${answer}, not ${gives}`;
    }
    const reason = await this.database.select(query).then(() => "the query did not fail", reasonIn);
    return gives.test(reason) ? undefined : reason;
  }
}

async function examine(examination: Examination, probe: Probe): Promise<Finding> {
  const problem = await examination.attempt(probe);
  if (problem === undefined) return { subject: probe.form, ok: true, detail: "works" };
  let { advice } = probe;
  if (probe.otherwise) {
    const works = (await examination.attempt(probe, probe.otherwise)) === undefined;
    advice += works ? ", which works here" : ", though that fails here too";
  }
  return { subject: probe.form, ok: false, detail: problem.slice(0, LONGEST_DETAIL), advice };
}

async function* examineAll(
  database: Database,
  endpoint: Endpoint,
  options: ServerDoctorOptions,
): AsyncGenerator<Finding> {
  const configuration = await loadConfiguration(options.config);
  const target = await loadTarget(endpoint.target);
  const saved = configuration.targets[target.name] ?? {};
  const found = overlay<TargetSettings>(saved, await database.targetOptions(saved));
  const settings = {
    ...overlay(found, options.settings ?? {}),
    schema: endpoint.schema,
    errorNames: false,
    skipRemote: false,
  };
  const examination = new Examination(
    database,
    target,
    probeCompiler(target, configuration),
    settings,
  );
  // An earlier run may have been killed.
  await examination.clear();
  yield { subject: "Server", ok: true, detail: describeEndpoint(endpoint) };
  for (const [index, probe] of target.probes(settings).entries()) {
    if (options.signal?.aborted) return;
    options.onProgress?.(`Trying: ${probe.form}`);
    const { advice, ...finding } = await examine(examination, probe);
    // The first is a plain call, which no project can do without.
    if (index === 0 && advice) yield { ...finding, detail: `${finding.detail}; ${advice}` };
    else yield { ...finding, advice };
  }
}

export async function examineServer(options: ServerDoctorOptions): Promise<Finding[]> {
  const endpoint = await findServer(options);
  const findings: Finding[] = [];
  try {
    await withDatabase(endpoint, async (database) => {
      for await (const finding of examineAll(database, endpoint, options)) findings.push(finding);
    });
  } catch (cause) {
    const left =
      findings.length > 0 ? `; the next run drops any ${PROBE_PREFIX} function that is left` : "";
    const [{ help } = { help: undefined }] = cause instanceof UdfcError ? cause.diagnostics : [];
    findings.push({
      subject: "Server",
      ok: false,
      detail: reasonIn(cause) + (left || (help ? `; ${help}` : "")),
    });
  }
  return findings;
}
