interface Order {
  currency?: string;
  items: { sku: string; price: number | string; qty?: number }[];
  coupon?: { kind: "percent"; rate: number } | { kind: "fixed"; amount: number };
}

/** @udf */
export function orderTotal(payload: string): string {
  const { items, coupon, currency = "USD" } = JSON.parse(payload) as Order;
  let total = items.reduce((sum, { price, qty = 1 }) => sum + Number(price) * qty, 0);

  switch (coupon?.kind) {
    case "percent":
      total *= 1 - coupon.rate / 100;
      break;
    case "fixed":
      total = Math.max(0, total - coupon.amount);
      break;
  }
  return `${total.toFixed(2).replace(/\B(?=(\d{3})+\.)/g, ",")} ${currency}`;
}
