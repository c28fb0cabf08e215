import { Paintbrush } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import { gridFields, unusedFields } from '../../../engine/grid/fields.ts';
import { formatCount } from '../../../engine/numbers/format.ts';
import { FieldRow, SpecField } from '../../../renderer/form/field-control.tsx';
import { Section, useBinding } from '../../../renderer/form/form.tsx';
import { Button } from '../../../renderer/kit/button.tsx';
import { optionsFrom } from '../labels.ts';
import type { GridStudio } from '../state.ts';
import { shapeOf, withGrowFrom, withMode, withSeedCells, withSize } from './edits.ts';
import { PaintDialog } from './paint-dialog.tsx';

const modeOptions = optionsFrom({ dla: 'DLA', lockstep: 'Lockstep', chunked: 'Chunked', static: 'Static' });
const modeHelp = {
  dla: 'Diffusion-limited aggregation: particles wander in from afar, one at a time.',
  lockstep: 'All walkers take turns, one step a round, and see new cells at once.',
  chunked: 'Each batch of walkers sees the grid as it was before the batch.',
  static: 'Every walker sees only the seed cells.',
};
const growFromOptions = optionsFrom({
  point: 'A point',
  line: 'A line',
  ring: 'A ring',
  cells: 'Painted cells',
});
const particlesField = { ...gridFields.walkers, label: 'Particles', help: 'How many must stick.' };
const walkersField = { ...gridFields.walkers, help: 'How many set out, up to 60% of the cells.' };

export function Panel({ studio }: { readonly studio: GridStudio }): ReactElement {
  const [isPainting, setIsPainting] = useState(false);
  const shape = shapeOf(studio.spec);
  const { mode, growFrom, size, seedCells } = shape;
  const seedCellsError = useBinding('seedCells', 'Each seed cell').error;
  const unused = unusedFields(shape);
  const ifUsed = (name: (typeof unused)[number]): ReactNode =>
    !unused.includes(name) && <SpecField path={name} field={gridFields[name]} />;

  return (
    <>
      <Section title="Rule">
        <SpecField
          path="mode"
          field={{ ...gridFields.mode, help: modeHelp[mode] }}
          options={modeOptions}
          onChange={(next) => studio.setSpec((spec) => withMode(spec, next))}
        />
        <SpecField path="walkers" field={mode === 'dla' ? particlesField : walkersField} />
        {ifUsed('stickiness')}
        {ifUsed('batchSize')}
        {ifUsed('maxSteps')}
        <SpecField path="neighborhood" field={gridFields.neighborhood} />
        <SpecField path="seed" field={gridFields.seed} />
      </Section>
      <Section title="Grid">
        <SpecField
          path="size"
          field={{ ...gridFields.size, default: shapeOf({ ...studio.spec, size: undefined }).size }}
          onChange={(next) => studio.setSpec((spec) => withSize(spec, next), { gesture: 'size' })}
        />
        {ifUsed('boundary')}
        <SpecField
          path="growFrom"
          field={{ ...gridFields.growFrom, default: growFrom }}
          options={growFromOptions}
          onChange={(next) =>
            next === 'cells' ? setIsPainting(true) : studio.setSpec((spec) => withGrowFrom(spec, next))
          }
        />
        {ifUsed('span')}
        <FieldRow
          label="Seed cells"
          help={
            growFrom === 'cells'
              ? `${formatCount(seedCells.length, 'cell')} painted.`
              : 'Draw your own shape to grow from.'
          }
          error={seedCellsError}
        >
          {(ties) => (
            <Button
              {...ties}
              aria-label="Paint seed cells"
              icon={Paintbrush}
              onClick={() => setIsPainting(true)}
            >
              Paint…
            </Button>
          )}
        </FieldRow>
      </Section>
      {isPainting && (
        <PaintDialog
          size={size}
          cells={seedCells}
          defaultSide={mode === 'dla' ? 2 * Math.sqrt(shape.walkers) : size}
          onDone={(cells) => {
            setIsPainting(false);
            if (cells) studio.setSpec((spec) => withSeedCells(spec, cells));
          }}
        />
      )}
    </>
  );
}
