import { choice, parseSpecFields, text } from '../spec/fields.ts';
import type { SpecInputs } from '../spec/inputs.ts';
import { readFields } from './reader/options.ts';

/** Prices from a file. In a session the bars themselves are kept, and `file` only names them. */
export type PricesSpec = Omit<PricesInput, '$schema'>;

/** A file of prices, and how to read it. */
export type PricesInput = SpecInputs<typeof pricesFields>;

export const fileField = text({
  label: 'File',
  help: 'A file of prices: CSV, XLSX or JSON.',
  maxLength: 4096,
});

export const pricesFields = {
  type: choice(['prices'], { label: 'Type', help: 'What to simulate.', default: 'prices' }),
  file: fileField,
  ...readFields,
};

export const parsePrices = (input: unknown): PricesSpec => parseSpecFields(pricesFields, input) as PricesSpec;

/** `data/sp500.csv` is `sp500`. */
export const fileStem = (file: string): string =>
  file
    .replace(/^.*[\\/]/, '')
    .replace(/(?:\.\w{2,5}){1,2}$/, '')
    .replace(/^-$/, '')
    .trim()
    .slice(0, 64) || 'prices';
