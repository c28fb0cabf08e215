import type { ReactElement } from 'react';
import { cssColor, lastShade, type Look } from '../../../engine/grid/views/look.ts';

const ends: Record<Look['colorBy'], [string, string]> = {
  arrival: ['First', 'Last'],
  steps: ['Few steps', 'Many'],
  distance: ['Near', 'Far'],
  branch: ['Twig', 'Trunk'],
};

export function ColorKey({
  colorBy,
  colors,
}: Pick<Look, 'colorBy'> & { readonly colors: Uint8Array }): ReactElement {
  const stops = [0, 0.25, 0.5, 0.75, 1].map((share) =>
    cssColor(colors, 1 + Math.round(share * (lastShade - 1))),
  );
  return (
    <p className="color-key">
      {ends[colorBy][0]}
      <span style={{ background: `linear-gradient(to right, ${stops.join(', ')})` }} />
      {ends[colorBy][1]}
    </p>
  );
}
