// From files to source IR, in either form.
import { required } from "../diagnostics/diagnostic.js";
import { generalise } from "../ir/build.js";
import type { Expression, Form, Library } from "../ir/source.js";
import { Doubts } from "./heap/doubts/index.js";
import { GeneralView } from "./heap/general.js";
import { addPrivateMethods } from "./heap/private-methods.js";
import { SpecialisedView } from "./heap/specialised.js";
import { Prelude, type PreludeOptions } from "./prelude/graph.js";
import { Program, type ProgramOptions } from "./setup/program.js";

export interface FrontendOptions extends PreludeOptions, ProgramOptions {
  /** The function that a `declare function` of the user's stands for, by where its name starts. */
  readonly declared?: (path: string, position: number) => Expression | undefined;
}

/** The code of some files, once their top level has run. */
export interface Sources {
  exported(path: string, name: string): Expression;
  generalLibrary(): Library;
}

function byForm(of: (form: Form) => Expression): Expression {
  const known: Partial<Record<Form, Expression>> = {};
  return { kind: "byForm", of: (form) => (known[form] ??= of(form)) };
}

export class Frontend {
  private readonly preludes: Readonly<Record<Form, Prelude>>;
  /** For glue, which serves both forms. */
  readonly glueLibrary: Library;

  constructor(private readonly options: FrontendOptions) {
    this.preludes = {
      specialised: new Prelude(options, "specialised"),
      general: new Prelude(options, "general"),
    };
    const libraryOf = (form: Form): Library => this.preludes[form].library;
    this.glueLibrary = {
      ...this.library,
      helper: (name) => byForm((form) => libraryOf(form).helper(name)),
      global: (name) =>
        byForm((form) => required(libraryOf(form).global(name), `the built-in ${name}`)),
    };
  }

  get library(): Library {
    return this.preludes.specialised.library;
  }

  /** An export of a file of the prelude, for glue to call. */
  fromPrelude(file: string, name: string): Expression {
    return byForm((form) => this.preludes[form].exported(file, name));
  }

  /** Runs the top level of the files, and of all that they import. */
  setUp(paths: readonly string[]): Sources {
    const program = new Program(paths, this.options);
    const shared = { program, doubts: new Doubts(program), declared: this.options.declared };
    for (const object of program.heap.objects) addPrivateMethods(program, object);
    const specialised = new SpecialisedView({ ...shared, prelude: this.preludes.specialised });
    const general = new GeneralView({ ...shared, prelude: this.preludes.general });
    const exported = (path: string, name: string): Expression =>
      byForm((form) => {
        if (form === "general") return general.exported(path, name);
        return specialised.changesBuiltIns
          ? generalise("a change to a built-in")
          : specialised.exported(path, name);
      });
    return { exported, generalLibrary: () => general.library };
  }
}
