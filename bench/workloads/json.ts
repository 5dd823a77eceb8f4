// Reading and writing JSON.

interface Order {
  items: { sku: string; price: number; quantity: number }[];
  discount?: number;
}

/** @udf */
export function basketTotal(document: string): number {
  const order: Order = JSON.parse(document);
  const total = order.items.reduce((sum, item) => sum + item.price * item.quantity, 0);
  return total * (1 - (order.discount ?? 0));
}

/** @udf */
export function missingFields(document: string): string[] {
  return Object.entries(JSON.parse(document))
    .filter(([, value]) => value === null)
    .map(([key]) => key);
}

/** @udf */
export function tagsAsJson(title: string, tags: string[]): string {
  return JSON.stringify({ title, tags: [...new Set(tags)], count: tags.length });
}

/** @udf */
export function withoutField(document: string, key: string): string {
  const value = JSON.parse(document);
  delete value[key];
  return JSON.stringify(value);
}
