import { describe, expect, it } from 'vitest';
import { fitted, gridPoint, tileOnScreen, zoomed } from '../../../apps/grid-fractal/growth/camera.ts';
import { withGrowFrom, withMode, withSize } from '../../../apps/grid-fractal/panel/edits.ts';
import { strokeBetween } from '../../../apps/grid-fractal/panel/stroke.ts';
import { presets } from '../../../apps/grid-fractal/presets.ts';
import { gridFields, unusedFields } from '../../../engine/grid/fields.ts';
import { modes, parse } from '../../engine/grid/support.ts';

describe('the camera', () => {
  const screen = { width: 1600, height: 900 };
  const grid = { left: 1, top: 1, width: 16_384, height: 16_384 };

  it('keeps the point under the pointer while it zooms', () => {
    const [before, pointer] = [fitted(grid, screen), { x: 700, y: 200 }];
    const { x, y } = gridPoint(before, screen, pointer);
    expect(gridPoint(zoomed(before, screen, pointer, 7, 16_384), screen, pointer)).toEqual({
      x: expect.closeTo(x),
      y: expect.closeTo(y),
    });
  });

  it.each([0.06, 0.34, 1, 40])(
    'asks for a tile that covers the screen and little more, at scale %f',
    (scale) => {
      const camera = { x: 8000, y: 8100, scale };
      const { left, top, width, height, bin } = tileOnScreen(camera, screen, 2, grid)!;
      const [from, to] = [
        gridPoint(camera, screen, { x: 0, y: 0 }),
        gridPoint(camera, screen, { x: 1600, y: 900 }),
      ];
      expect(left).toBeLessThanOrEqual(Math.max(1, from.x));
      expect(top).toBeLessThanOrEqual(Math.max(1, from.y));
      expect(left + width * bin).toBeGreaterThanOrEqual(Math.min(16_385, to.x));
      expect(top + height * bin).toBeGreaterThanOrEqual(Math.min(16_385, to.y));
      expect(Math.max(width, height)).toBeLessThanOrEqual(4096);
    },
  );
});

describe('edits', () => {
  it.each(presets)('turn $name into a valid spec of any mode and seed, with no idle field', ({ spec }) => {
    for (const mode of modes) {
      const changed = withMode(spec, mode);
      for (const edited of [
        changed,
        ...['point', 'line', 'ring'].map((from) => withGrowFrom(changed, from)),
      ]) {
        const parsed = parse(edited);
        expect(unusedFields(parsed).filter((name) => parsed[name] !== gridFields[name].default)).toEqual([]);
      }
    }
  });

  it('keep painted cells around the centre when the size changes', () => {
    const spec = { size: 21, seedCells: [[11, 12]] };
    expect(withSize(withSize(spec, 'oops'), 101)).toEqual({ size: 101, seedCells: [[51, 52]] });
  });
});

it('a stroke joins its cells side to side', () => {
  expect(strokeBetween([5, 5], [2, 6])).toEqual([
    [5, 5],
    [4, 5],
    [4, 6],
    [3, 6],
    [2, 6],
  ]);
  expect(strokeBetween([1, 1], [3, 1])).toEqual([
    [1, 1],
    [2, 1],
    [3, 1],
  ]);
  expect(strokeBetween([1, 3], [1, 1])).toEqual([
    [1, 3],
    [1, 2],
    [1, 1],
  ]);
});
