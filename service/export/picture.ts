import { escapeMarkup } from '../../engine/figures/escape.ts';
import { loadPresentation } from '../../engine/registry.ts';
import type { AnyResult, PictureFormat, PictureOptions } from '../../engine/job/simulation.ts';
import { refuse } from '../../engine/spec/input-error.ts';
import type { RuntimeContext } from '../pool/runtime.ts';

function pageAround(svg: string, { spec }: AnyResult, { theme = 'light' }: PictureOptions): string {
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

export async function drawPicture(
  result: AnyResult,
  format: PictureFormat,
  options: PictureOptions,
  context: RuntimeContext,
): Promise<Uint8Array> {
  const presentation = await loadPresentation(result.spec.type);
  const svg = (): string => presentation.svg(result, options);
  switch (format) {
    case 'svg':
      return new TextEncoder().encode(svg());
    case 'html':
      return new TextEncoder().encode(
        presentation.html?.(result, options) ?? pageAround(svg(), result, options),
      );
    case 'png':
      return presentation.png?.(result, options) ?? context.runtime.svgToPng(svg(), options.scale ?? 2);
    case 'gif':
      if (!presentation.gif)
        throw refuse('format', format, `json, csv, arrow, svg, png or html for a ${result.spec.type}`);
      return presentation.gif(result, options, context);
  }
}
