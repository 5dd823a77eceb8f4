export interface Finding {
  readonly subject: string;
  /** False if it would stop a build, or if the server cannot do it. */
  readonly ok: boolean;
  readonly detail: string;
  /** For a form that the server cannot do and that a project can do without: how. */
  readonly advice?: string;
}
