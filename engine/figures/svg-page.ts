import { escapeMarkup } from './escape.ts';
import type { Theme } from './palette.ts';

/** A web page of one picture, above the spec that made it. */
export function svgPage(svg: string, spec: { readonly type: string }, theme: Theme = 'light'): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>Meander ${spec.type}</title>
<style>
:root { color-scheme: ${theme === 'dark' ? 'dark' : 'light'}; font: 14px Inter, system-ui, sans-serif }
body { max-width: 75rem; margin: 2rem auto; padding: 0 1rem }
svg { max-width: 100%; height: auto }
</style>
${svg.replace(/^<\?xml.*?\?>\s*/, '')}
<details><summary>Spec</summary><pre>${escapeMarkup(JSON.stringify(spec, null, 2))}</pre></details>
</html>
`;
}
