import { fold } from './fold.ts';
import { isCurrency } from './number-text.ts';
import { barRoles } from './options.ts';
import { nameWords, neutralWords, vocabulary, wholeHeadings, type Meaning } from './vocabulary.ts';

export interface Heading {
  readonly meaning?: Meaning;
  /** Where headings share a meaning, the lowest rank wins. */
  readonly rank: number;
  /** The words that the vocabulary does not know, often a symbol: the AAPL of "AAPL.Close". */
  readonly qualifier: string;
  /** Those words may change what the heading means, as in "Real Price". A unit or a filler does not. */
  readonly isPartial: boolean;
  /** It is a name, which a company can change, rather than a code. */
  readonly isName?: boolean;
}

type Sense = readonly [meaning: Meaning, tier: number];
let senses: Map<string, Sense> | undefined;
let unspacedWords: RegExp | undefined;

function allSenses(): Map<string, Sense> {
  return (senses ??= new Map(
    (Object.keys(vocabulary) as Meaning[]).flatMap((meaning) =>
      vocabulary[meaning].flatMap((words, tier) =>
        words.split(/\s+/).map((word) => [fold(word), [meaning, tier]] as const),
      ),
    ),
  ));
}

const padding = /^(?:total|trade|daily|from|to|quote)$/;

/** Splits known words that are written without a break: "prevclosingprice". */
function splitCompound(word: string): string[] | undefined {
  const isKnown = (part: string): boolean => (part.length > 2 && allSenses().has(part)) || padding.test(part);
  if (isKnown(word)) return [word];
  for (let cut = word.length > 30 ? 0 : word.length - 2; cut >= 3; cut--) {
    const rest = isKnown(word.slice(0, cut)) ? splitCompound(word.slice(cut)) : undefined;
    if (rest) return [word.slice(0, cut), ...rest];
  }
  return undefined;
}

function wordsOf(text: string): string[] {
  // Chinese, Japanese and Korean put no spaces round their words.
  unspacedWords ??= new RegExp([...allSenses().keys()].filter((word) => word >= '\u3040').join('|'), 'g');
  const spaced = text
    .slice(0, 200)
    .normalize('NFKC')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/^\d\w?\. /, '')
    .replace(unspacedWords, ' $& ');
  const words = (spaced.match(/[\p{L}\p{M}\d]+/gu) ?? []).flatMap((word) =>
    allSenses().has(fold(word)) ? word : (splitCompound(fold(word)) ?? word),
  );
  // A heading copied from a web page may end with the text of its tooltip.
  return words.length > 5 && text.endsWith('.') ? words.slice(0, 2) : words;
}

/** A filler such as "de" or 价, a currency, or a word that only says which price it is. */
const isNeutral = (word: string): boolean =>
  /^(?:\p{Ll}{1,2}|\p{Lo})$/u.test(word) || isCurrency(word) || neutralWords.includes(fold(word));

const precedence: readonly Meaning[] = [
  'other',
  'time',
  'adjusted',
  'open',
  'high',
  'low',
  'volume',
  'close',
  'symbol',
  'year',
  'month',
  'day',
];

function meaningOf(text: string, symbols: ReadonlySet<string>): Heading {
  const words = wordsOf(text);
  const whole = fold(words.join(' '));
  if (Object.hasOwn(wholeHeadings, whole))
    return { meaning: wholeHeadings[whole], rank: 25, qualifier: '', isPartial: false };

  const senseOf = (word: string): Sense | undefined =>
    symbols.has(word) ? undefined : allSenses().get(fold(word));
  const found = words.map(senseOf).filter((sense) => sense !== undefined);
  const unknown = words.filter((word) => !senseOf(word));
  const has = (meaning: Meaning): boolean => found.some(([candidate]) => candidate === meaning);
  let meaning = text.includes('%') ? 'other' : precedence.find(has);
  if (has('splits') && !(['adjusted', 'time', ...barRoles, 'volume'] as const).some(has)) meaning = 'splits';
  if (meaning === 'adjusted' && (['open', 'high', 'low', 'volume'] as const).some(has)) meaning = 'other';

  // The time of the day's high is not the bar's time.
  if (meaning === 'time' && (has('high') || has('low'))) meaning = 'other';

  const tiers = found.filter(([candidate]) => candidate === meaning).map(([, tier]) => tier);
  // Rank "close time" below "open time", which dates a bar, and "tick volume" below "volume".
  const isSecondaryTime = meaning === 'time' && has('close');
  const tier = meaning === 'volume' ? Math.max(0, ...tiers) : Math.min(3, ...tiers);
  // A volume in money is a turnover, so it ranks below a volume in units.
  const inMoney =
    meaning === 'volume' && unknown.some((word) => /^(?:usd[tc]?|eur|currency|quote|to)$/i.test(word));
  const rank = isSecondaryTime ? 40 : 10 * tier + Math.min(1, unknown.length) + (inMoney ? 1 : 0);
  const bracketed = wordsOf(
    text
      .slice(0, 200)
      .match(/[([（][^([（]*/g)
      ?.join(' ') ?? '',
  );
  const isTelling = (word: string): boolean =>
    !senseOf(word) && !bracketed.includes(word) && !isNeutral(word);
  // In "Consumer Price Index" the word is in the middle of another name.
  const at = words.findIndex((word) => senseOf(word)?.[0] === 'close');
  if (
    meaning === 'close' &&
    tier >= 2 &&
    words.slice(0, at).some(isTelling) &&
    words.slice(at).some(isTelling)
  )
    meaning = undefined;
  const isName = words.some((word) => nameWords.includes(fold(word)));
  // "Value" is so vague that any word changes it: "Value traded".
  const isPartial = tier === 3 ? unknown.length > 0 : words.some(isTelling);
  return { meaning, rank, qualifier: unknown.join('.'), isPartial, isName };
}

/** Reads a row of headings together: a capitalised word that most share is a symbol, even LOW or MA. */
export function readHeadings(texts: readonly string[]): Heading[] {
  const counts = new Map<string, number>();
  for (const text of texts.filter((candidate) => /\p{Ll}/u.test(candidate))) {
    for (const word of new Set(wordsOf(text))) counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  const symbols = new Set(
    [...counts].filter(([word, count]) => count >= 4 && /^[A-Z]+$/.test(word)).map(([word]) => word),
  );
  const headings = texts.map((text) => meaningOf(text, symbols));
  // Where every price is adjusted, they are simply the prices.
  const isAllAdjusted =
    !headings.some(({ meaning }) => meaning === 'close') &&
    texts.filter((text) => /^adj/i.test(text)).length > 3;
  return isAllAdjusted
    ? texts.map((text) => meaningOf(text.replace(/^adj(?:usted)?/i, ''), symbols))
    : headings;
}

export const isTicker = (text: string): boolean =>
  /^\^?(?=\d*\.?[A-Z])[A-Z\d]{1,6}(?:[-.=/][A-Z]{1,4})?$/.test(text);

/** Among other tickers, and with no word for the close, C, T, MA and LOW are tickers too. */
export function withTickers(
  texts: readonly string[],
  headings: Heading[],
  numeric: readonly number[],
): Heading[] {
  const named = (meaning: Meaning): number[] =>
    numeric.filter((column) => headings[column].meaning === meaning);
  const isShort = (column: number): boolean => texts[column].length <= 2 || texts[column] === 'LOW';
  const tickers = numeric.filter((column) => isTicker(texts[column]));
  // These columns hold no dates or symbols, so T, D and S are tickers already.
  const isUnknown = (column: number): boolean =>
    headings[column].meaning === undefined || /^[TDS]$/.test(texts[column]);
  const unknown = tickers.filter(isUnknown).length;
  const isBars =
    !named('close').every(isShort) || (unknown < 5 && named('high').length > 0 && named('low').length > 0);
  const isMistaken = (column: number): boolean =>
    tickers.includes(column) &&
    unknown >= (isShort(column) ? 1 : 2) &&
    (isShort(column) || headings[column].meaning !== 'volume');
  return headings.map((heading, column) =>
    !isBars && isMistaken(column)
      ? { rank: heading.rank, qualifier: texts[column], isPartial: true }
      : heading,
  );
}

/** The number of distinct known meanings in a row of headings. */
export const knownHeadings = (texts: readonly string[]): number =>
  new Set(
    readHeadings(texts)
      .map(({ meaning }) => meaning)
      .filter((meaning) => meaning && meaning !== 'other'),
  ).size;
