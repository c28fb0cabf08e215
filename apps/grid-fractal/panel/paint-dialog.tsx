import { useState, type ReactElement } from 'react';
import { maxSeedCells, type Cell } from '../../../engine/grid/fields.ts';
import { cellKey, centreOf } from '../../../engine/grid/seed-cells.ts';
import { formatCount, formatNumber } from '../../../engine/numbers/format.ts';
import { Button } from '../../../renderer/kit/button.tsx';
import { Labelled, Segmented, Select } from '../../../renderer/kit/controls.tsx';
import { Dialog } from '../../../renderer/kit/dialog.tsx';
import { optionsFrom } from '../labels.ts';
import { PaintCanvas } from './paint-canvas.tsx';

interface PaintDialogProps {
  readonly size: number;
  readonly cells: readonly Cell[];
  /** About how much of the grid the cluster will take. */
  readonly defaultSide: number;
  onDone(cells: Cell[] | undefined): void;
}

const tools = optionsFrom({ paint: 'Paint', erase: 'Erase' });

export function PaintDialog({ size, cells, defaultSide, onDone }: PaintDialogProps): ReactElement {
  const centre = centreOf(size);
  const sides = [...[25, 51, 101, 201, 401, 1001, 4001].filter((side) => side < size), size];
  const onGrid = cells.filter((cell) => cell.every((at) => at >= 1 && at <= size));
  const [painted, setPainted] = useState(() => new Map(onGrid.map((cell) => [cellKey(...cell), cell])));
  const [side, setSide] = useState(() => {
    const reach = Math.max(defaultSide, ...onGrid.flat().map((at) => 2 * Math.abs(at - centre) + 1));
    return sides.find((length) => length >= reach) ?? size;
  });
  const [tool, setTool] = useState('paint');

  const apply = (stroke: readonly Cell[], isToggle: boolean): void =>
    setPainted((old) => {
      const next = new Map(old);
      for (const cell of stroke) {
        const key = cellKey(...cell);
        if (isToggle ? old.has(key) : tool === 'erase') next.delete(key);
        else if (next.size < maxSeedCells) next.set(key, cell);
      }
      return next;
    });

  const actions = (
    <>
      <output className="spacer muted dialog-summary">
        {formatCount(painted.size, 'cell')}
        {painted.size === maxSeedCells && ', which is the limit'}
      </output>
      <Button onClick={() => onDone(undefined)}>Cancel</Button>
      <Button tone="primary" disabled={painted.size === 0} onClick={() => onDone([...painted.values()])}>
        Grow from these
      </Button>
    </>
  );
  const sideOptions = sides.map((value) => ({
    value,
    label: value === size ? 'Whole grid' : `Middle ${formatNumber(value)}`,
  }));
  return (
    <Dialog title="Paint seed cells" actions={actions} onClose={() => onDone(undefined)}>
      <div className="toolbar paint-tools">
        <Segmented label="Tool" options={tools} value={tool} onChange={(next) => setTool(next)} />
        <Labelled label="Show">
          <Select options={sideOptions} value={side} onChange={(next) => setSide(next)} />
        </Labelled>
        <Button tone="quiet" disabled={painted.size === 0} onClick={() => setPainted(new Map())}>
          Clear
        </Button>
      </div>
      <PaintCanvas
        key={side}
        first={centre - centreOf(side) + 1}
        side={side}
        painted={painted}
        isErasing={tool === 'erase'}
        onStroke={apply}
      />
    </Dialog>
  );
}
