// The local host: a compiled function, called with values as a query would call it.
import { callFailed } from "../../../diagnostics/catalogue/run.js";
import { at, required, UdfcError } from "../../../diagnostics/diagnostic.js";
import type { BoundaryValue } from "../../../typemap/boundary.js";
import type {
  AggregatePart,
  CompiledFunction,
  HostOptions,
  LocalFunction,
} from "../../contract/target.js";
import { type Routine, routinesOf, typesOf } from "../routines.js";
import { Codec } from "./codec.js";
import { HostedRoutine, type Monitor } from "./routine.js";
import type { ScyllaOptions } from "../options.js";

export async function host(
  { signature, modules }: CompiledFunction,
  options: ScyllaOptions & HostOptions,
): Promise<LocalFunction> {
  const { name, span, parameters } = signature;
  const routines = routinesOf(signature);
  const codec = await Codec.for(routines.flatMap(typesOf));
  const monitor: Monitor = { last: { fuel: undefined, pages: 0 } };
  const hosted = await Promise.all(
    routines.map((routine, index) =>
      HostedRoutine.load(routine, required(modules[index], `the module of ${routine.name}`), {
        options,
        monitor,
        span,
      }),
    ),
  );
  const refuse = (message: string): never => {
    throw new UdfcError(at(span, callFailed(message)));
  };
  const withRole = (role: Routine["role"], otherwise: string): HostedRoutine =>
    hosted.find(({ routine }) => routine.role === role) ?? refuse(`\`${name}\` ${otherwise}`);
  const encode = (values: readonly BoundaryValue[]): (Buffer | null)[] => {
    if (values.length > parameters.length)
      refuse(`\`${name}\` takes ${parameters.length} arguments, not ${values.length}`);
    return parameters.map((each, index) =>
      codec.encode(each.type, values[index], `the argument ${each.name}`),
    );
  };
  const result = (from: HostedRoutine, values: readonly (Buffer | null)[]): BoundaryValue =>
    codec.decode(from.routine.result, from.call(values));

  // As on a server, a state is only bytes between calls, and starts as NULL.
  const states = new WeakMap<AggregatePart, Buffer | null>();
  const startPart = (): AggregatePart => {
    const step = withRole("step", "is not an aggregate");
    const stateOf = (each: AggregatePart): Buffer | null => states.get(each) ?? null;
    const part: AggregatePart = {
      add: (values) => void states.set(part, step.call([stateOf(part), ...encode(values)])),
      merge: (other) =>
        void states.set(
          part,
          withRole("merge", "has no `merge`").call([stateOf(part), stateOf(other)]),
        ),
      finish: () => result(withRole("finish", "is not an aggregate"), [stateOf(part)]),
    };
    return part;
  };

  return {
    call: (values) => {
      const value = result(withRole("function", "is an aggregate"), encode(values));
      // To CQL, a NULL list is an empty one.
      return signature.kind === "table" ? (value ?? []) : value;
    },
    startPart,
    statistics: () => monitor.last,
  };
}
