import { compatNotes, pickingOf } from './compat/rules.ts';
import { pathStatistic } from './columns.ts';
import { cutBelow } from './exact/evolution.ts';
import { lawWalk } from './exact/law.ts';
import { modelOf } from './models.ts';
import { isUnseeded } from './sources/names.ts';
import { settingsOf, type WalkSpec } from './spec.ts';

const origins = { system: 'this machine’s entropy', file: 'a file', quantum: 'ANU’s quantum service' };

/** A chi-squared test on byte counts (255 degrees of freedom). Random bytes fail it once in 10¹². */
function looksRandom(bytes: Uint8Array): boolean {
  const sample = bytes.subarray(0, 1 << 20);
  const counts = new Float64Array(256);
  for (const byte of sample) counts[byte]++;
  const expected = sample.length / 256;
  return (
    expected < 2 ||
    counts.reduce((sum, count) => sum + ((count - expected) * (count - expected)) / expected, 0) < 480
  );
}

export function notesOf(spec: WalkSpec, used?: Uint8Array): string[] {
  const { source, initial } = spec;
  const notes = compatNotes(spec);
  if (pickingOf(spec)?.replace) {
    notes.push(
      'Resampling with replacement repeats steps, so these walks spread wider than independent ones.',
    );
  }
  if (pathStatistic(spec) === 'cum_prod' && [initial].flat().includes(0)) {
    notes.push('A product that starts at 0 stays at 0: set initial to a price.');
  }
  notes.push(...new Set(settingsOf(spec).flatMap((axis) => modelOf(spec.model).note?.(axis) ?? [])));
  if (spec.walls && 'deltaTime' in modelOf(spec.model).params)
    notes.push('Walls act at each time step, so a crossing between two steps goes unseen.');
  if (spec.output === 'law' && lawWalk(spec).stepLaw?.isCut)
    notes.push(`The law leaves out positions with a probability below ${cutBelow}.`);
  if (isUnseeded(source)) notes.push(`The numbers come from ${origins[source]}, not from the seed.`);
  if (used && !looksRandom(used))
    notes.push('These bytes do not look random. Is the file text, such as hex or decimal digits?');
  return notes;
}
