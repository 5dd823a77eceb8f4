const ENTITIES = new Map([
  ["amp", "&"],
  ["lt", "<"],
  ["gt", ">"],
  ["quot", '"'],
  ["nbsp", "\u00a0"],
]);

/** @udf */
export function stripHtml(html: string): string {
  return html
    .replace(/<(script|style)\b.*?<\/\1>|<!--[\s\S]*?-->/gis, "")
    .replace(/<[^>]+>/g, " ")
    .replace(/&(?:#x([\da-f]+)|#(\d+)|(\w+));/gi, function (entity, hex, decimal, name) {
      if (name) return ENTITIES.get(name) ?? entity;
      return String.fromCodePoint(hex ? parseInt(hex, 16) : parseInt(decimal, 10));
    })
    .replace(/\s{2,}/g, " ")
    .trim();
}
