import { formatFixed, formatNumber } from '../../figures/format-number.ts';

/** With the decimals that bars are rounded to at that price, or more if the price has them. */
export function formatPrice(price: number): string {
  if (!(price >= 1e-8 && price < 1e9)) return formatNumber(price, 4);
  const usual = price >= 1 ? 2 : 2 + 2 * Math.ceil(-Math.log10(price) / 2);
  const isFiner =
    price < 10 && Number(price.toFixed(usual)) !== price && Number(price.toFixed(usual + 2)) === price;
  return formatFixed(price, isFiner ? usual + 2 : usual);
}

/** `+12.34%` for 0.1234. */
export function formatChange(share: number): string {
  const percent = Math.abs(share) < 10 ? formatFixed(share * 100, 2) : formatNumber(share * 100, 3);
  return Number.isNaN(share) ? '–' : `${share > 0 ? '+' : ''}${percent}%`;
}

/** `1.25M` for 1,250,000. */
export function formatVolume(volume: number): string {
  const power = volume < 1e15 ? Math.max(0, Math.floor(Math.log10(volume) / 3)) : 0;
  return `${formatNumber(volume / 1000 ** power, 3)}${['', 'K', 'M', 'B', 'T'][power]}`;
}
