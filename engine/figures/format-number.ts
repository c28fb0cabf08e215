const withMinus = (text: string): string => text.replaceAll('-', '−');

/** `1,234.50`. A value that rounds to zero has no sign. */
export function formatFixed(value: number, decimals: number): string {
  if (!(Math.abs(value) < 1e21)) return formatNumber(value);
  const digits = Math.abs(value).toFixed(decimals);
  const grouped = digits.replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
  return value < 0 && Number(digits) !== 0 ? `−${grouped}` : grouped;
}

/** `1.5e14`, with no trailing zeros. */
export function formatExponential(value: number, decimals: number): string {
  if (value === 0) return '0';
  return withMinus(
    value
      .toExponential(decimals)
      .replace(/(\.\d*?)0+e/, '$1e')
      .replace(/\.?e\+?/, 'e'),
  );
}

/** Any number for reading, to `digits` significant digits; whole digits below a billion are all kept. */
export function formatNumber(value: number, digits = 4): string {
  if (Number.isNaN(value)) return '–';
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '−∞';
  const size = Math.abs(value);
  if (size >= 1e9 || size < 1e-4) return formatExponential(value, digits - 1);
  const decimals = Math.max(0, digits - 1 - Math.floor(Math.log10(size)));
  const text = formatFixed(value, decimals);
  return decimals > 0 ? text.replace(/\.?0+$/, '') : text;
}

/** A share as a percentage: 0.125 is `12.5%`. */
export function formatPercent(share: number, digits = 3): string {
  return Number.isNaN(share) ? '–' : `${formatNumber(share * 100, digits)}%`;
}

/** `1 walk`, `2,500 walks`. */
export function formatCount(count: number, noun: string): string {
  return `${formatFixed(count, 0)} ${noun}${count === 1 ? '' : 's'}`;
}
