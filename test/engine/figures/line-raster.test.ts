import { expect, test } from 'vitest';
import { LineRaster } from '../../../engine/figures/line-raster.ts';

function picture(x: number[], y: number[], opacity = 1, times = 1): string[] {
  const raster = new LineRaster(5, 3, 1, opacity);
  for (let time = 0; time < times; time++) raster.trace(Float64Array.from(x), Float64Array.from(y), 0);
  const shades = Array.from(raster.finish().cover, (cover) => Math.round((cover / 255) * 4));
  return shades.join('').match(/.{5}/g)!;
}

test('inks the pixels that a line covers, in proportion', () => {
  expect(picture([0, 5], [1.5, 1.5])).toEqual(['00000', '44444', '00000']);
  expect(picture([5, 0], [1, 1])).toEqual(['22222', '22222', '00000']);
});

test('lines over one another darken as translucent paint does', () => {
  expect(picture([0, 5], [0.5, 0.5], 0.5, 2)[0]).toBe('33333');
});

test('keeps a spike among many points in one column', () => {
  expect(picture([0, 2.1, 2.2, 2.3, 5], [2.5, 2.5, -1e12, 2.5, 2.5])).toEqual(['00400', '00400', '44444']);
});

test('clips far ends, and breaks at NaN', () => {
  expect(picture([-1e12, 1e12], [0.5, 0.5])[0]).toBe('44444');
  expect(picture([0, 1.5, 2.5, 3.5, 5], [0.5, 0.5, NaN, 0.5, 0.5])[0]).toBe('44044');
});
