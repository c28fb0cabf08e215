import { choice, custom, group, list, number, optional, parseSpecFields, text } from '../spec/fields.ts';
import { valueFromText } from '../spec/field-text.ts';
import type { Inputs, Parsed, SpecInputs } from '../spec/inputs.ts';
import { cleaningFields } from './cleaning/options.ts';
import { maxSeries } from './price-set.ts';
import { readFields } from './reader/options.ts';

/** Prices from a file. In a session the bars themselves are kept, uncleaned, and `file` only names them. */
export type PricesSpec = Parsed<typeof pricesFields>;

/** A file of prices, and how to read and clean it. */
export type PricesInput = SpecInputs<typeof pricesFields>;

/** How to read a file, where `symbol` may ask for several series. */
export type SetOptions = Inputs<typeof setFields>;

/** How to read and clean a file. */
export type PriceOptions = Inputs<typeof priceOptionFields>;
export type ParsedOptions = Parsed<typeof priceOptionFields>;

/** The options that give a list of stocks in place of one. */
export type AsksForList =
  | { readonly symbol: 'all' | `${string},${string}` | readonly string[] }
  | { readonly otherFiles: readonly unknown[] };

export const maxFiles = 200;

export const fileField = text({
  label: 'File',
  help: 'A file of prices: CSV, Excel, JSON, Parquet or Arrow.',
  maxLength: 4096,
});

const symbolHelp = {
  label: 'Symbol',
  help: 'The series to take from a file that holds several: A, or A,B, or all.',
};
const symbolText = text({ ...symbolHelp, maxLength: 100_000 });
const symbolList = list(text({ ...symbolHelp, maxLength: 200 }), { ...symbolHelp, maxLength: maxSeries });

export const setFields = {
  ...readFields,
  symbol: optional(
    custom<string | string[], string | readonly string[]>({
      ...symbolHelp,
      kind: 'text',
      allowed: 'a name, a list of names, or all',
      schema: (of) => ({ anyOf: [of.value(symbolText), of.value(symbolList)] }),
      parse(given, path) {
        // A copied command line has a list as JSON.
        const value =
          typeof given === 'string' && given.startsWith('["') ? valueFromText(symbolList, given) : given;
        return (Array.isArray(value) ? symbolList : symbolText).parse(value, path);
      },
    }),
  ),
};

const barsPerYear = optional(
  number({
    label: 'Bars a year',
    help: 'How many bars make a year of trading, such as 252. Left out, it is judged from the dates.',
    min: 0.001,
    max: 1e11,
  }),
);

export const priceOptionFields = { ...setFields, ...cleaningFields, barsPerYear };

/** How to read and clean the one series that a fit or a scenario works on. */
export const oneSeriesFields = { ...readFields, ...cleaningFields, barsPerYear };

export const sourceFields = { file: fileField, ...setFields };

const otherFilesHelp = {
  label: 'Other files',
  help: 'Further files, each with how to read it: [{"file": "b.csv"}].',
};

export const pricesFields = {
  type: choice(['prices'], { label: 'Type', help: 'What to simulate.', default: 'prices' }),
  ...sourceFields,
  otherFiles: optional(
    list(group(sourceFields, otherFilesHelp), { ...otherFilesHelp, maxLength: maxFiles - 1 }),
  ),
  ...cleaningFields,
  barsPerYear,
};

export const parsePrices = (input: unknown): PricesSpec => parseSpecFields(pricesFields, input);

/** Whether the output is a list of stocks. That follows from what was asked, so a script can count on it. */
export const asksForList = ({ symbol }: SetOptions, seriesRead: number, name: string): boolean =>
  seriesRead > 1 ||
  (symbol !== undefined &&
    (typeof symbol !== 'string' || symbol === 'all' || (symbol.includes(',') && !name.includes(','))));

/** Only the fields of a spec that say which file to read, and how. */
export const sourceOf = (spec: PricesSpec): Parsed<typeof sourceFields> =>
  Object.fromEntries(Object.entries(spec).filter(([name]) => Object.hasOwn(sourceFields, name))) as Parsed<
    typeof sourceFields
  >;

export { fileStem } from './price-set.ts';
