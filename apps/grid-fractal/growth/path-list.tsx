import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { inkColor } from '../../../engine/figures/palette.ts';
import type { WalkerPath } from '../../../engine/grid/views/paths.ts';
import { formatCount, formatNumber } from '../../../engine/numbers/format.ts';
import { useTheme } from '../../../renderer/chart/use-display.ts';
import { IconButton } from '../../../renderer/kit/button.tsx';
import { endingLabels } from '../labels.ts';

interface PathListProps {
  readonly chosen: readonly number[];
  readonly paths: readonly WalkerPath[] | undefined;
  onRemove(walker: number): void;
}

/** The key to the paths on screen. */
export function PathList({ chosen, paths, onRemove }: PathListProps): ReactNode {
  const theme = useTheme();
  if (!paths || chosen.length === 0) return null;
  return (
    <ul className="overlay path-list" aria-label="Paths">
      {chosen.map((walker) => {
        const index = paths.findIndex((path) => path.walker === walker);
        const path = paths[index] as WalkerPath | undefined;
        return (
          <li key={walker}>
            <span className="path-key" style={{ background: path && inkColor(index, theme) }} />
            Walker {formatNumber(walker)}
            <span className="spacer muted">
              {path
                ? `${endingLabels[path.ending]} after ${formatCount(path.steps, 'step')}`
                : 'Not in this run'}
            </span>
            <IconButton label={`Hide walker ${walker}`} icon={X} onClick={() => onRemove(walker)} />
          </li>
        );
      })}
    </ul>
  );
}
