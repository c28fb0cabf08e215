import { custom, type Field } from './fields.ts';
import { refuse } from './input-error.ts';

/** A number or text. A number is the same seed as its decimal text. */
export type Seed = number | string;

const maxSeedLength = 1000;
const allowed = `a number, or text of at most ${maxSeedLength} characters`;

/** Below 2^31, so that R's `set.seed` takes it too. */
export function freshSeed(): number {
  return crypto.getRandomValues(new Uint32Array(1))[0] >>> 1;
}

/** Left out, it parses to a fresh seed. */
export const seedField: Field<Seed> = custom<Seed>({
  kind: 'seed',
  label: 'Seed',
  help: 'A number or any text. The same seed always gives the same result.',
  allowed,
  schema: () => ({ anyOf: [{ type: 'number' }, { type: 'string', maxLength: maxSeedLength }] }),
  parse(value, path) {
    if (value === undefined) return freshSeed();
    if (typeof value === 'number' && Number.isFinite(value)) return value;
    // An accent can be stored in two ways that look the same.
    if (typeof value === 'string' && value.length <= maxSeedLength) return value.normalize('NFC');
    throw refuse(path, value, allowed);
  },
});
