import type { describeNatives } from "../../examples/native-types/udfs.js";

export const EVERY_NATIVE_TYPE: Parameters<typeof describeNatives> = [
  ...([
    "plain",
    -(2n ** 63n),
    Uint8Array.of(0, 255),
    true,
    12n,
    "2024-02-29",
    "12.50",
    0.1,
  ] as const),
  { months: 1, days: 2, nanoseconds: 3n },
  ...([1.5, "2001:db8::1", -(2 ** 31), 32767, "é😀", "13:30:00"] as const),
  new Date("2024-02-29T13:30:00.250Z"),
  ...(["50554d6e-29bb-11e5-b345-feff819cdc9f", -128] as const),
  ...(["f47ac10b-58cc-4372-a567-0e02b2c3d479", "", 10n ** 30n] as const),
];
