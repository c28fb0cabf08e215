const digitZeros = [0x660, 0x6f0, 0x966, 0xe50];
const plainLetters: Record<string, string> = { ł: 'l', ı: 'i', ø: 'o', đ: 'd', ß: 'ss', æ: 'ae', ς: 'σ' };

/** Plain digits, spaces and hyphens in place of their typographic and other-script forms. */
export function plain(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return text
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/[’‘ʼ\u066c]/g, "'")
    .replace(/\u066b/g, '.')
    .replace(/\p{Nd}/gu, (digit) => {
      const code = digit.charCodeAt(0);
      const zero = digitZeros.find((start) => code >= start && code < start + 10);
      return zero === undefined ? digit : `${code - zero}`;
    })
    .replace(/\s+/g, ' ')
    .trim();
}

/** Lower case without accents, so that "Najwyższy" and "NAJWYZSZY" are one word. */
export function fold(text: string): string {
  const lower = plain(text).toLowerCase();
  if (/^[ -~]*$/.test(lower)) return lower;
  return lower
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .replace(/[łıøđßæς]/g, (letter) => plainLetters[letter]);
}
