// What udfc.json may hold.
import { z } from "zod";
import { COMMON_SETTINGS, type Profile, type Setting } from "../targets/contract/profile.js";
import { profileOfUrl, PROFILES, UNKNOWN_SCHEME } from "../targets/registry/index.js";

const name = z.string().min(1);
const VALUES = { text: name, count: z.number().int().positive(), switch: z.boolean() };
/** Any target may state any limit, so that one `limits` can be copied between them. */
const LIMITS = PROFILES.flatMap(({ settings }) =>
  settings.filter(({ path }) => path[0] === "limits"),
);

function valueOf({ value, isRequired, fallback }: Setting): z.ZodType {
  const type: z.ZodType = typeof value === "string" ? VALUES[value] : z.enum(value);
  if (isRequired) return type;
  return fallback === undefined ? type.optional() : type.default(fallback);
}

function settingsOf({ settings, schemaWord }: Profile): z.ZodType<Record<string, unknown>> {
  const keys: Record<string, z.ZodType> = {
    out: name.optional(),
    skipRemote: z.boolean().optional(),
    [schemaWord]: name.optional(),
  };
  const groups: Record<string, Record<string, z.ZodType>> = {};
  for (const setting of [...COMMON_SETTINGS, ...LIMITS, ...settings]) {
    const [key, member] = setting.path;
    if (setting.affects === "output") continue;
    if (member === undefined) keys[key] = valueOf(setting);
    else (groups[key] ??= {})[member] = valueOf(setting);
  }
  for (const [key, members] of Object.entries(groups)) {
    keys[key] = z.strictObject(members).optional();
  }
  return z
    .strictObject(keys)
    .transform(({ [schemaWord]: schema, ...rest }) => ({ ...rest, schema }));
}

const targets = Object.fromEntries(PROFILES.map((profile) => [profile.name, settingsOf(profile)]));

const environment = z.strictObject({
  url: z
    .string()
    .refine((url) => profileOfUrl(url) !== undefined, { error: UNKNOWN_SCHEME })
    .refine((url) => !/^\w+:\/\/[^/:@]*:.*@/.test(url), {
      error: "must not hold a password; set UDFC_PASSWORD, or type it when asked",
    }),
  tls: z.boolean().optional(),
  ca: name.optional(),
  cert: name.optional(),
  key: name.optional(),
  datacenter: name.optional(),
});

export const CONFIGURATION_FILE = z.strictObject({
  version: z.literal(1, "must be 1; a higher version needs a newer udfc"),
  sources: z.array(name).min(1).optional(),
  targets: z.strictObject(targets).partial().default({}),
  environments: z.record(name, environment).default({}),
});
