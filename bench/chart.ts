import type { Heat } from "./race.js";
import { ON_SCYLLA, ON_SINGLESTORE, timeRatios } from "./report.js";
import { figure, median } from "./statistics.js";

const LABEL_WIDTH = 130;
const PLOT_WIDTH = 480;
const ROW_HEIGHT = 32;
const TOP = 56;
/** A longer bar is cut, so that the others stay legible. Its label still gives the figure. */
const LARGEST_SHARE = 3;

const SERIES = [
  { pair: ON_SCYLLA, label: "against scylla-udf", colour: "#2563eb" },
  { pair: ON_SINGLESTORE, label: "against wit-bindgen", colour: "#d97706" },
];

/** udfc's time as a share of hand-written Rust's, as SVG. */
export function drawChart(heats: readonly Heat[]): string {
  const shares = heats.map((heat) => SERIES.map(({ pair }) => median(timeRatios(heat, pair))));
  const scale = PLOT_WIDTH / Math.min(LARGEST_SHARE, Math.max(1.2, ...shares.flat()));
  const text = (x: number, y: number, content: string, extra = ""): string =>
    `<text x="${x.toFixed(0)}" y="${y}" ${extra}>${content}</text>`;
  const bars = heats.flatMap((heat, row) => [
    text(LABEL_WIDTH - 8, TOP + row * ROW_HEIGHT + 16, heat.name, 'text-anchor="end"'),
    ...SERIES.flatMap(({ colour }, index) => {
      const [share, y] = [shares[row]?.[index] ?? 0, TOP + row * ROW_HEIGHT + index * 13];
      const width = Math.min(share * scale, PLOT_WIDTH);
      const bar = `<rect x="${LABEL_WIDTH}" y="${y}" width="${width.toFixed(0)}" height="12" fill="${colour}"/>`;
      return [bar, text(LABEL_WIDTH + width + 4, y + 10, figure(share), 'font-size="11"')];
    }),
  ]);
  const height = TOP + heats.length * ROW_HEIGHT + 8;
  const parity = (LABEL_WIDTH + scale).toFixed(0);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${LABEL_WIDTH + PLOT_WIDTH + 50}" height="${height}" font-family="sans-serif" font-size="13">`,
    '<rect width="100%" height="100%" fill="white"/>',
    text(
      LABEL_WIDTH,
      20,
      "Untuned workloads: udfc's time as a share of hand-written Rust's",
      'font-weight="bold"',
    ),
    ...SERIES.map(({ label, colour }, index) =>
      text(LABEL_WIDTH + index * 150, 40, `■ ${label}`, `fill="${colour}"`),
    ),
    `<path d="M${parity} ${TOP - 6}V${height}" stroke="#888" stroke-dasharray="4"/>`,
    ...bars,
    "</svg>\n",
  ].join("\n");
}
