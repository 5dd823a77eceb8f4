// A compiled function, called through its wrappers and its module as SingleStore would call it.
import { required } from "../../../diagnostics/diagnostic.js";
import type { BoundaryType, BoundaryValue } from "../../../typemap/boundary.js";
import type { Signature } from "../../../typemap/signature.js";
import type {
  AggregatePart,
  CallStatistics,
  CompiledFunction,
  HostOptions,
  LocalFunction,
} from "../../contract/target.js";
import { asScalar, isCarrier } from "../carried.js";
import { sqlSignatureOf, type Step } from "../exports.js";
import { Mismatch } from "../external/values/mismatch.js";
import { type Aggregate, type DatabaseObject, objectsOf } from "../objects.js";
import { evaluate, scopeOf } from "../psql/run.js";
import type { SqlValue } from "../psql/syntax.js";
import { sqlFieldOf, type SqlField } from "../sql-types.js";
import { Database } from "./database.js";
import { Sandbox } from "./sandbox.js";
import { codecOf, orNull, type ValueCodec } from "./values.js";
import type { SingleStoreOptions } from "../options.js";

/** What a query gets, once it has applied any function that the build tells it to. */
function resultOf(signature: Signature): BoundaryType {
  if (signature.kind === "table") return { kind: "list", element: signature.row };
  const { result } = signature;
  return isCarrier(result) && result.isBoxed ? asScalar(result.carries) : result;
}

class HostedFunction implements LocalFunction {
  readonly declared: readonly SqlField[];
  readonly result: ValueCodec;
  private readonly parameters: readonly ValueCodec[];

  constructor(
    signature: Signature,
    private readonly subject: DatabaseObject,
    readonly database: Database,
  ) {
    this.declared = signature.parameters.map(sqlFieldOf);
    this.parameters = signature.parameters.map(({ name, type }) =>
      orNull(codecOf(type, `the argument \`${name}\``)),
    );
    this.result = orNull(codecOf(resultOf(signature), "the result"));
  }

  call(values: readonly BoundaryValue[]): BoundaryValue {
    this.database.sandbox.forgetFuel();
    return this.result.fromSql(this.database.call(this.subject.name, this.toSql(values)));
  }

  startPart(): AggregatePart {
    if (this.subject.kind !== "aggregate") throw new Error(`${this.subject.name} is no aggregate`);
    return new Part(this, this.subject);
  }

  statistics(): CallStatistics {
    return this.database.sandbox.statistics;
  }

  toSql(values: readonly BoundaryValue[]): SqlValue[] {
    try {
      return this.parameters.map(({ toSql }, index) => toSql(values[index]));
    } catch (cause) {
      if (cause instanceof Mismatch) this.database.fail(`TypeError: ${cause.message}`);
      throw cause;
    }
  }
}

/** The rows of one partition. All parts share one instance, as the groups of a query do. */
class Part implements AggregatePart {
  private state: SqlValue;
  private readonly generation: number;

  constructor(
    private readonly owner: HostedFunction,
    private readonly aggregate: Aggregate,
  ) {
    this.generation = owner.database.sandbox.generation;
    this.state = this.run("initialize");
  }

  add(values: readonly BoundaryValue[]): void {
    const { database, declared } = this.owner;
    const scope = scopeOf(declared, this.owner.toSql(values));
    // A conversion that the caller writes must not be handed NULL either.
    if (this.hasHandles) database.checkArguments(declared, [...scope.values()]);
    const passed = this.aggregate.arguments.map((term) => evaluate(term, scope, database.call));
    database.sandbox.forgetFuel();
    this.state = this.run("iterate", this.state, ...passed);
  }

  merge(other: Part): void {
    const arrived = this.hasHandles
      ? this.run("deserialize", other.run("serialize", other.state))
      : other.state;
    this.state = this.run("merge", this.state, arrived);
  }

  finish(): BoundaryValue {
    const { finisher } = this.aggregate;
    const outcome = this.run("terminate", this.state);
    this.owner.database.checkResult(this.aggregate, outcome);
    return this.owner.result.fromSql(
      finisher === undefined ? outcome : this.owner.database.call(finisher, [outcome]),
    );
  }

  private get hasHandles(): boolean {
    return this.aggregate.state === "HANDLE";
  }

  private run(step: Step, ...values: SqlValue[]): SqlValue {
    const { database } = this.owner;
    if (this.hasHandles && this.generation !== database.sandbox.generation)
      database.fail("the aggregate's state was lost when an earlier call failed");
    return database.call(required(this.aggregate.steps.get(step), `the step ${step}`), values);
  }
}

export async function host(
  { signature, modules }: CompiledFunction,
  options: SingleStoreOptions & HostOptions,
): Promise<LocalFunction> {
  const module = required(modules[0], `the module of ${signature.name}`);
  const sandbox = await Sandbox.load(module, options, signature.span);
  const objects = objectsOf(signature, options);
  const subject = required(objects.at(-1), "the function itself");
  return new HostedFunction(
    sqlSignatureOf(signature, options),
    subject,
    new Database(objects, sandbox, signature.span),
  );
}
