import { textLike } from '../spec/text-like.ts';

export const colorField = textLike(
  'Colour',
  'Its colour in charts of several stocks.',
  'a CSS colour such as #dc2626, teal or rgb(0 90 200)',
  /^(#[\da-f]{3,8}|[a-z]{1,30}|(rgba?|hsla?|hwb|(ok)?l(ab|ch))\([\w\s.,%/-]{1,60}\)|var\(--[\w-]{1,60}\))$/i,
);
