// Module-level variables, and the objects that set-up left. Each is a static of the module.
import { changesModuleState, needsGeneralForm } from "../../diagnostics/catalogue/language.js";
import { required } from "../../diagnostics/diagnostic.js";
import { NeedsGeneralForm } from "../blockers.js";
import { defineFunction, literal, NOTHING, sequence } from "../build.js";
import { fieldType, type HeapShape, newSlot, shapesIn } from "../lattice.js";
import { ENTRIES, hasFlag, KEY, type ShapeOrigin, VALUE } from "../shape.js";
import {
  type ClassDefinition,
  type Expression,
  type FunctionDefinition,
  type Global,
  type Image,
  isHidden,
  type Picture,
} from "../source.js";
import { LARGEST_SAVED_BUFFER, type StaticVariable } from "../typed.js";
import {
  literalType,
  type Member,
  onlyMember,
  type Type,
  typeOf,
  UNDEFINED,
  withSharing,
} from "../types.js";
import type { Atom, Context } from "./context.js";
import { LONGEST_TUPLE } from "./fields.js";
import { analyseInstance, findInstance } from "./instances.js";
import { inPropertyOrder, instanceOrigin, objectOrigin } from "./objects.js";
import { isIndexName } from "./properties.js";

/** Past this many kinds of object in one place, or properties of one, a table serves better than structs. */
const MOST_KINDS = 8;
const MOST_FIELDS = 64;

/** Values that lie side by side, and so get one type. */
interface Group {
  readonly values: readonly Expression[];
  store(type: Type): void;
}

type Pictures<Kind extends Picture["kind"]> = (readonly [
  Image,
  Extract<Picture, { kind: Kind }>,
])[];

/** Gives types to images a level at a time, so that no depth of data can overflow the stack. */
class ImageTyper {
  private readonly pending: Group[] = [];

  constructor(private readonly context: Context) {}

  run(first: Group): void {
    this.pending.push(first);
    for (const group of this.pending) group.store(this.typeOfAll(group.values));
  }

  private typeOfAll(values: readonly Expression[]): Type {
    const { analysis, lattice } = this.context;
    const images = new Set(values.flatMap((value) => (value.kind === "image" ? value.image : [])));
    const fresh = [...images].filter((image) => !analysis.images.has(image));
    const ofKind = <Kind extends Picture["kind"]>(kind: Kind): Pictures<Kind> =>
      fresh
        .map((image) => [image, image.picture()] as const)
        .filter(([, picture]) => picture.kind === kind) as Pictures<Kind>;
    this.addArrays(ofKind("array"));
    this.addObjects(ofKind("object"));
    this.addTables(ofKind("table"));
    for (const image of fresh.filter((each) => !analysis.images.has(each)))
      analysis.images.set(image, this.memberOf(image));
    const members = new Set(
      [...images].map((image) => required(analysis.images.get(image), "a member")),
    );
    const others = values
      .filter(({ kind }) => kind !== "image")
      .map((value) => this.typeOfKnown(value));
    return lattice.joinAll([...[...members].map(typeOf), ...others]);
  }

  private typeOfKnown(value: Expression): Type {
    if (value.kind === "literal") return literalType(value.value);
    if (value.kind === "constant") return this.context.constant(value.value).type;
    // The general form can wait until the value is read.
    throw new NeedsGeneralForm(
      value.kind === "refuse" ? value.diagnostic : needsGeneralForm("this value"),
    );
  }

  private memberOf(image: Image): Member {
    const { analysis } = this.context;
    const picture = image.picture();
    if (picture.kind === "made") {
      const variable = staticOf(this.context, picture.global);
      analysis.madeImages.set(image, variable);
      return onlyMember(variable.type) ?? this.context.generalise(`\`${image.name}\``);
    }
    const buffer = picture.kind === "view" ? picture.buffer.picture() : picture;
    if (buffer.kind === "buffer" && buffer.bytes.length > LARGEST_SAVED_BUFFER)
      analysis.learn(analysis, "hasLargeBuffer");
    return picture.kind === "view"
      ? { kind: "typedArray", name: picture.name, leastLength: picture.length }
      : { kind: "opaque", rust: "typed_array::Buffer" };
  }

  private newShape(
    images: Pictures<Picture["kind"]>,
    origin: ShapeOrigin,
    names: readonly string[],
  ): HeapShape {
    const { analysis, lattice } = this.context;
    const shape = lattice.newShape(origin, names);
    const member: Member = { kind: "shape", shape };
    for (const [image, picture] of images) {
      analysis.images.set(image, member);
      if ("frozen" in picture && picture.frozen) lattice.flag(shape, "sealed");
    }
    return shape;
  }

  private fill(shape: HeapShape, name: string, values: readonly (Expression | undefined)[]): void {
    const store = (type: Type): void =>
      this.context.lattice.storeVisibleOrHidden(shape, name, type);
    this.pending.push({ values: values.filter((value) => value !== undefined), store });
  }

  private addArrays(arrays: Pictures<"array">): void {
    const lists = arrays.map(([, { elements }]) => elements);
    const length = lists[0]?.length;
    if (length === undefined) return;
    const hasHoles = lists.some((list) => list.includes(undefined));
    const isTuple =
      !hasHoles && length <= LONGEST_TUPLE && lists.every((list) => list.length === length);
    const names = isTuple ? Array.from({ length }, (_, index) => String(index)) : [];
    const shape = this.newShape(arrays, { kind: "array", key: "array", length }, names);
    for (const name of names)
      this.fill(
        shape,
        name,
        lists.map((list) => list[Number(name)]),
      );
    if (isTuple) return;
    shape.leastLength = lists.reduce((least, list) => Math.min(least, list.length), length);
    this.context.lattice.flag(shape, "dynamic");
    if (hasHoles) this.context.lattice.flag(shape, "sparse");
    this.fill(shape, VALUE, lists.flat());
  }

  private addTables(tables: Pictures<"table">): void {
    if (tables.length === 0) return;
    const shape = this.newShape(tables, { kind: "table", key: "table" }, [KEY, VALUE]);
    const entries = tables.flatMap(([, picture]) => picture.entries);
    const storeKeys = (type: Type): void => {
      for (const each of shapesIn(type)) this.context.lattice.flag(each, "compared");
      this.context.lattice.storeField(shape, KEY, type);
    };
    this.pending.push({ values: entries.map(([key]) => key), store: storeKeys });
    this.fill(
      shape,
      VALUE,
      entries.map(([, value]) => value),
    );
  }

  private addObjects(objects: Pictures<"object">): void {
    const kinds = new Map<ClassDefinition | string, Pictures<"object">>();
    for (const each of objects) {
      const [image, picture] = each;
      if (!picture.isComplete)
        this.context.generalise(`\`${image.name}\`, which has accessors or hidden properties,`);
      const kind = picture.class ?? JSON.stringify([...picture.fields.keys()]);
      if (!kinds.get(kind)?.push(each)) kinds.set(kind, [each]);
    }
    const tables: Pictures<"object"> = [];
    for (const [kind, alike] of kinds) {
      const names = [...(alike[0]?.[1].fields.keys() ?? [])];
      const isTable =
        (kinds.size > MOST_KINDS || names.length > MOST_FIELDS) && !names.some(isHidden);
      if (typeof kind !== "string")
        this.addFields(alike, instanceOrigin(this.context, kind), inPropertyOrder(kind.fields));
      else if (isTable) for (const each of alike) tables.push(each);
      else this.addFields(alike, objectOrigin(names), names);
    }
    if (tables.length > 0) this.addFields(tables, objectOrigin([]), []);
  }

  private addFields(
    objects: Pictures<"object">,
    origin: ShapeOrigin,
    names: readonly string[],
  ): void {
    const shape = this.newShape(objects, origin, names);
    if (origin.class) this.context.lattice.flag(shape, "constant");
    const all = objects.map(([, { fields }]) => fields);
    const visible = (keys: Iterable<string>): string[] => [...keys].filter((key) => !isHidden(key));
    const expected = JSON.stringify(visible(names));
    const isFixed = all.every((fields) => JSON.stringify(visible(fields.keys())) === expected);
    const keys = [...new Set(all.flatMap((fields) => [...fields.keys()]))];
    for (const key of isFixed ? keys : keys.filter(isHidden))
      this.fill(
        shape,
        key,
        all.map((fields) => fields.get(key)),
      );
    if (isFixed) return;
    this.context.lattice.flag(shape, "dynamic");
    // Any visible name stands for them all.
    this.fill(
      shape,
      "",
      all.flatMap((fields) => visible(fields.keys()).map((key) => fields.get(key))),
    );
  }
}

/** The static of a variable, with the type of its first value. */
function staticOf(context: Context, global: Global): StaticVariable {
  const { analysis, lattice, services } = context;
  const known = analysis.statics.get(global);
  if (known) return known;
  const variable: StaticVariable = { name: global.name, kept: global.kept, ...newSlot() };
  analysis.statics.set(global, variable);
  const value = global.initial?.();
  if (!value) return variable;
  if (
    value.kind === "literal" ||
    value.kind === "constant" ||
    value.kind === "image" ||
    value.kind === "refuse"
  ) {
    analysis.roots.set(variable, value);
    new ImageTyper(context).run({
      values: [value],
      store: (type) => lattice.store(variable, type),
    });
    return variable;
  }
  const definition: FunctionDefinition = {
    ...defineFunction(`initialise ${global.name}`, [], () =>
      sequence({ kind: "writeGlobal", global, value }, NOTHING),
    ),
    // As the program's own code, it gets its own copy of each built-in that it uses.
    origin: "package",
  };
  const instance = findInstance(analysis, {
    definition,
    mode: "initialising",
    guarded: false,
    types: [],
  });
  analyseInstance(analysis, services, instance, []);
  analysis.builders.push(definition);
  lattice.version++;
  return variable;
}

export function readGlobal(context: Context, global: Global): Atom {
  const variable = staticOf(context, global);
  const type = global.kept ? variable.type : withSharing(variable.type, true);
  return context.emit({ kind: "static", variable, type }, global.name);
}

export function writeGlobal(context: Context, global: Global, value: Atom): Atom {
  const { analysis, instance } = context;
  if (global.origin === "user")
    return context.refuse(changesModuleState(`the module's \`${global.name}\``));
  const journalled = instance.mode !== "initialising" && !global.kept;
  if (journalled) analysis.learn(analysis, "changesState");
  const variable = staticOf(context, global);
  context.lattice.store(variable, value.type);
  context.push({ kind: "setStatic", variable, value, journalled, type: UNDEFINED });
  return value;
}

function globalOf(context: Context, expression: Expression<"image">): Global {
  const { image } = expression;
  const { imageGlobals } = context.analysis;
  const picture = image.picture();
  const global = imageGlobals.get(image) ?? {
    name: image.name,
    origin: "prelude",
    initial: () => expression,
  };
  imageGlobals.set(image, global);
  return picture.kind === "made" ? picture.global : global;
}

export function readImage(context: Context, expression: Expression<"image">): Atom {
  return readGlobal(context, globalOf(context, expression));
}

export function staticOfImage(context: Context, expression: Expression<"image">): StaticVariable {
  return staticOf(context, globalOf(context, expression));
}

function mayChange({ analysis }: Context, image: Image): boolean {
  const member = analysis.images.get(image);
  if (member?.kind !== "shape") return false;
  return [member.shape, ...shapesIn(fieldType(member.shape, ENTRIES))].some((shape) =>
    hasFlag(shape, "mutated"),
  );
}

/**
 * What `settings.limits.most` is, if nothing changes the objects on the way. The module then needs
 * none of them, and the value keeps a type of its own.
 */
export function knownProperty(
  context: Context,
  object: Expression,
  key: Expression,
): Expression | undefined {
  const holder = object.kind === "get" ? knownProperty(context, object.object, object.key) : object;
  if (holder?.kind !== "image" || key.kind !== "literal" || mayChange(context, holder.image))
    return undefined;
  const picture = holder.image.picture();
  const name = String(key.value);
  if (picture.kind === "object") return picture.fields.get(name);
  if (picture.kind === "view" && name === "length") return literal(picture.length);
  if (picture.kind !== "array") return undefined;
  if (name === "length") return literal(picture.elements.length);
  return isIndexName(name) ? picture.elements[Number(name)] : undefined;
}
