import type { ChartType } from '../../../engine/series/figures/chart-options.ts';
import type { OnScreen } from '../exports.ts';
import { themeOnScreen } from '../sheet.ts';

/** As the Node side draws a PNG. */
const scale = 2;

async function rasterised(svg: string): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(scale * image.width, scale * image.height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

/** Drawn here, since the bars that were played are in no run. */
export async function livePicture(
  format: 'svg' | 'png',
  shown: OnScreen | null,
  type: ChartType,
  logScale: boolean,
): Promise<Blob> {
  if (!shown?.stock) throw new Error('There is no chart to export yet.');
  const { stockChart } = await import('../../../engine/series/figures/stock-chart.ts');
  const theme = themeOnScreen();
  const svg = stockChart(shown.stock, type, { ...shown.options, theme, logScale, showVolume: true });
  return format === 'svg' ? new Blob([svg]) : rasterised(svg);
}
