// What udfc.json may hold.
import { z } from "zod";

const name = z.string().min(1);
const count = z.number().int().positive();

const common = {
  out: name.optional(),
  limits: z
    .strictObject({ fuel: count, memoryBytes: count, cacheBytes: count })
    .partial()
    .optional(),
  skipRemote: z.boolean().optional(),
};

const scylla = z.strictObject({
  ...common,
  keyspace: name.optional(),
  scyllaVersion: name.optional(),
  retire: z.boolean().optional(),
});

const singlestore = z.strictObject({
  ...common,
  database: name.optional(),
  wit: z.boolean().optional(),
  simd: z.boolean().optional(),
  service: z
    .strictObject({
      url: name,
      format: z.enum(["rowdat_1", "json"]).default("rowdat_1"),
      link: name.optional(),
    })
    .optional(),
});

const environment = z.strictObject({
  url: z
    .string()
    .regex(
      /^(scylla|singlestore|mysql):\/\//,
      "must start with scylla://, singlestore:// or mysql://",
    )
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
  targets: z.strictObject({ scylla, singlestore }).partial().default({}),
  environments: z.record(name, environment).default({}),
});
