// The word lists of VADER: Hutto and Gilbert, "VADER: A Parsimonious Rule-based Model for Sentiment
// Analysis of Social Media Text" (ICWSM 2014). These tables are made once, when the module is built.
import emoji from "emoji.json/emoji.json" with { type: "json" };
// @ts-expect-error The package has no types.
import { lexicon } from "vader-sentiment/src/vader_lexicon.js";

/** The package's copy is older than these two ratings. */
const CORRECTIONS = { badass: 1.4, flawed: -2.1 };

export const RATINGS = new Map(
  Object.entries<number>({ ...lexicon, ...CORRECTIONS }).map(([word, rating]) => [
    word.toLowerCase(),
    rating,
  ]),
);

const SKIN_TONES = ["light", "medium-light", "medium", "medium-dark", "dark"].map((tone, step) => ({
  char: String.fromCodePoint(0x1f3fb + step),
  name: `${tone} skin tone`,
}));

/** An emoji is scored by the words of its name. */
export const EMOJI_NAMES = new Map(
  [...emoji, ...SKIN_TONES]
    .filter(({ char }) => [...char].length === 1)
    .map(({ char, name }) => [char, name]),
);

const CONTRACTED = `ain aren can couldn daren didn doesn don hadn hasn haven isn mightn mustn needn
  oughtn shan shouldn wasn weren won wouldn`.split(/\s+/);

export const NEGATIONS = new Set([
  ...CONTRACTED.flatMap((stem) => [`${stem}t`, `${stem}'t`]),
  ...`cannot despite neither never none nope nor not nothing nowhere rarely seldom uh-uh uhuh
    without`.split(/\s+/),
]);

const STRONGER = `absolutely amazingly awfully completely considerable considerably decidedly deeply
  effing enormous enormously entirely especially exceptional exceptionally extreme extremely
  fabulously flippin flipping frackin fracking frickin fricking friggin frigging fuckin fucking
  fuggin fugging fully greatly hella highly hugely incredible incredibly intensely major majorly more
  most particularly purely quite really remarkably so substantially thoroughly total totally
  tremendous tremendously uber unbelievably unusually utter utterly very`.split(/\s+/);

const WEAKER = [
  ...`almost barely hardly kind-of kinda kindof less little marginal marginally occasional
    occasionally partly scarce scarcely slight slightly somewhat sort-of sorta sortof`.split(/\s+/),
  ...["just enough", "kind of", "sort of"],
];

const BOOST = 0.293;

export const BOOSTERS = new Map([
  ...STRONGER.map((word): [string, number] => [word, BOOST]),
  ...WEAKER.map((word): [string, number] => [word, -BOOST]),
]);

export const IDIOMS = new Map([
  ["the shit", 3],
  ["the bomb", 3],
  ["to die for", 3],
  ["bad ass", 1.5],
  ["badass", 1.5],
  ["kiss of death", -1.5],
  ["yeah right", -2],
]);
