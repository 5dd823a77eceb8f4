// A form that udfc emits and that only a real server can confirm, as `udfc doctor --url` tries it.

/** Every function of `templates/probes/` has a database name that starts so. */
export const PROBE_PREFIX = "udfc_probe_";

export interface Probe<Options = object> {
  readonly form: string;
  /** The export of `templates/probes/<target>.ts` that the query calls. */
  readonly function: string;
  /** On top of the server's own, and with no names of errors. */
  readonly options?: Options;
  /** It reads no table but the server's own. */
  readonly query: string;
  /** The first column of each row as text, with commas between; or what the query's error must say. */
  readonly gives: string | RegExp;
  /** What to do where it fails. */
  readonly advice: string;
  /** The options that `advice` stands for, where the same query can try them. */
  readonly otherwise?: Options;
}
