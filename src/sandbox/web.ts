// The host's half of `guest/web.ts`.

const CLASSES = { TextEncoder, TextDecoder, URL, URLSearchParams };
type WebObject = InstanceType<(typeof CLASSES)[keyof typeof CLASSES]>;

function outlineOf({ prototype, length }: { prototype: object; length: number }): object {
  const members = Object.entries(Object.getOwnPropertyDescriptors(prototype));
  const namesOf = (isAccessor: boolean): string[] =>
    members.flatMap(([name, { get }]) =>
      name !== "constructor" && (get !== undefined) === isAccessor ? name : [],
    );
  return { length, methods: namesOf(false), accessors: namesOf(true) };
}

export const WEB_OUTLINE: string = JSON.stringify(
  Object.fromEntries(Object.entries(CLASSES).map(([name, each]) => [name, outlineOf(each)])),
);

const objects: WebObject[] = [];

function handleOf(object: WebObject): number {
  return objects.includes(object) ? objects.indexOf(object) : objects.push(object) - 1;
}

function decode(_: string, value: { $?: string; handle: number; bytes: number[] } | null): unknown {
  if (value?.$ === "undefined") return undefined;
  if (value?.$ === "bytes") return Uint8Array.from(value.bytes);
  return value?.$ === "handle" ? objects[value.handle] : value;
}

function encode(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Uint8Array) return { $: "bytes", bytes: [...value] };
  if (value instanceof URLSearchParams)
    return { $: "handle", name: "URLSearchParams", handle: handleOf(value) };
  return Symbol.iterator in value ? [...(value as Iterable<unknown>)] : value;
}

function argumentsOf(object: WebObject): unknown[] {
  if (object instanceof TextDecoder)
    return [object.encoding, { fatal: object.fatal, ignoreBOM: object.ignoreBOM }];
  return object instanceof TextEncoder ? [] : [object.toString()];
}

/** Only the members of the outline can be reached. */
function memberOf(object: WebObject, name: string): string {
  const isOwn = Object.hasOwn(Object.getPrototypeOf(object), name) && name !== "constructor";
  if (!objects.includes(object) || !isOwn) throw new TypeError("Illegal invocation");
  // It would write to a copy of its target.
  if (name === "encodeInto") throw new TypeError("encodeInto is not available during set-up");
  return name;
}

function perform(action: string, [first, name, ...values]: [never, never, ...never[]]): unknown {
  switch (action) {
    case "construct":
      return handleOf(Reflect.construct(CLASSES[first], [name, ...values]));
    case "call":
      return Reflect.apply(first[memberOf(first, name)], first, values);
    case "get":
      return first[memberOf(first, name)];
    case "set":
      return Reflect.set(first, memberOf(first, name), values[0]);
    case "arguments":
      return argumentsOf(first);
    case "canParse":
      return URL.canParse(first, name);
    default:
      return action === "atob" ? atob(first) : btoa(first);
  }
}

export function answerWeb(request: string): string {
  try {
    const [action, ...values] = JSON.parse(request, decode);
    return JSON.stringify({ value: encode(perform(action, values)) });
  } catch (cause) {
    const { name, message } = cause as Error;
    return JSON.stringify({ error: name, message });
  }
}
