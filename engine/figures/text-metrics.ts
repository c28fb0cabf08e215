export const fontFamily = 'Inter, system-ui, sans-serif';
export const fontSizes = { tick: 11, label: 12, title: 13 } as const;

function emWidth(character: string): number {
  if (/[ .,:;'|!iljI]/.test(character)) return 0.29;
  if (/[ftr()[\]/-]/.test(character)) return 0.39;
  if (/[mwMW%…@]/.test(character) || character > '\u2e7f') return 0.98;
  if (/[A-Z]/.test(character)) return 0.71;
  return /[a-z]/.test(character) ? 0.59 : 0.65;
}

/** A slight overestimate for Inter. Estimating gives the same layout on a canvas, in SVG and on a worker. */
export function textWidth(text: string, size: number): number {
  let width = 0;
  for (const character of text) width += emWidth(character);
  return width * size;
}

/** The text, cut with an ellipsis if it is wider than `room`. */
export function truncate(text: string, size: number, room: number): string {
  if (textWidth(text, size) <= room) return text;
  let kept = '';
  let width = textWidth('…', size);
  for (const character of text) {
    width += textWidth(character, size);
    if (width > room) break;
    kept += character;
  }
  return `${kept.trimEnd()}…`;
}

/** Breaks at spaces into at most `maxLines` lines, the last cut short if need be. */
export function wrap(text: string, size: number, room: number, maxLines: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/).filter(Boolean)) {
    const joined = `${lines.at(-1)} ${word}`;
    const staysOnLine = lines.length >= maxLines || (lines.length > 0 && textWidth(joined, size) <= room);
    if (staysOnLine) lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines.map((line) => truncate(line, size, room));
}
