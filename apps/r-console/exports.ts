import type { ExportChoice } from '../../renderer/frame/use-export.ts';

export function exportsOf(plots: readonly Blob[]): ExportChoice[] {
  return [
    ...plots.map((png, index): ExportChoice => ({
      format: 'png',
      label: `Plot ${index + 1} as PNG`,
      content: async () => png,
    })),
    { format: 'csv', label: 'Data as CSV' },
    { format: 'arrow', label: 'Data as Arrow' },
  ];
}
