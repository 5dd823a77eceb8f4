import type { Int } from "udfc";

const SPELLINGS = { ß: "ss", æ: "ae", ø: "o", "&": " and " } as const;

/** @udf */
export function slugify(title: string, maxLength?: Int): string {
  return title
    .toLowerCase()
    .replace(/[ßæø&]/g, (c) => SPELLINGS[c as keyof typeof SPELLINGS])
    .normalize("NFD")
    .replace(/\p{Diacritic}/gu, "")
    .replace(/[^a-z0-9]+/g, "-")
    .slice(0, maxLength)
    .replace(/^-|-$/g, "");
}
