// Unicode's general categories: the properties that a pattern built at run time can use.
import { type CharacterSet, UNICODE_END } from "./compiler/sets.js";

// prettier-ignore
export const CATEGORY_NAMES = [
  "Lu", "Ll", "Lt", "Lm", "Lo", "Mn", "Mc", "Me", "Nd", "Nl", "No", "Pc", "Pd", "Ps", "Pe",
  "Pi", "Pf", "Po", "Sm", "Sc", "Sk", "So", "Zs", "Zl", "Zp", "Cc", "Cf", "Cs", "Co", "Cn",
];

/** Each long name follows its short one. One text takes less room than a table. */
const LONG_NAMES =
  " L=Letter Lu=Uppercase_Letter Ll=Lowercase_Letter Lt=Titlecase_Letter Lm=Modifier_Letter" +
  " Lo=Other_Letter M=Mark Mn=Nonspacing_Mark Mc=Spacing_Mark Me=Enclosing_Mark N=Number" +
  " Nd=Decimal_Number Nl=Letter_Number No=Other_Number P=Punctuation Pc=Connector_Punctuation" +
  " Pd=Dash_Punctuation Ps=Open_Punctuation Pe=Close_Punctuation Pi=Initial_Punctuation" +
  " Pf=Final_Punctuation Po=Other_Punctuation S=Symbol Sm=Math_Symbol Sc=Currency_Symbol" +
  " Sk=Modifier_Symbol So=Other_Symbol Z=Separator Zs=Space_Separator Zl=Line_Separator" +
  " Zp=Paragraph_Separator C=Other Cc=Control Cf=Format Cs=Surrogate Co=Private_Use Cn=Unassigned ";

function shortName(name: string): string {
  const end = LONG_NAMES.indexOf(`=${name} `);
  if (end < 0) return name;
  return LONG_NAMES.slice(LONG_NAMES[end - 2] === " " ? end - 1 : end - 2, end);
}

/** A run is its first character, shifted left by this many bits, and the index of its category. */
export const CATEGORY_BITS = 5;

/** The characters of a category such as `Lu`, or of a family such as `L` or `Letter`. */
export function categorySet(given: string, runs: readonly number[]): CharacterSet | undefined {
  const name = shortName(given);
  let wanted = 0;
  CATEGORY_NAMES.forEach((each, category) => {
    if (each.startsWith(name)) wanted |= 1 << category;
  });
  if (wanted === 0) return undefined;
  const bounds: number[] = [];
  for (const run of runs) {
    const inside = (wanted >> (run & ((1 << CATEGORY_BITS) - 1))) & 1;
    if (inside !== (bounds.length & 1)) bounds.push(run >> CATEGORY_BITS);
  }
  if ((bounds.length & 1) === 1) bounds.push(UNICODE_END);
  return bounds;
}
