import { Option, type Command } from 'commander';
import { peek, type PeekOptions } from '../../guests/shinylive/peek.ts';
import { warn, writeToStdout } from '../terminal.ts';

const examples = `
Prints the files that it wrote.

Examples:
  meander peek site/app.json --out sources
  meander peek https://example.org/lesson.html --out lesson
  meander peek lesson.html --out lesson.qmd
  meander peek sources --pack --out site`;

export function define(command: Command): void {
  command
    .argument(
      '<source>',
      'An app.json, an exported site, a Quarto page or a .qmd: a file, a folder, a URL or a share link',
    )
    .requiredOption('--out <folder>', 'Where to write. A name that ends in .qmd implies --qmd.')
    .option('--qmd', 'Write one Quarto document, apps.qmd, that holds every app.')
    .addOption(new Option('--pack', 'Make an app.json from a folder of sources.').conflicts('qmd'))
    .option('--force', 'Replace files that are already there.')
    .addHelpText('after', examples)
    .action(async (source: string, options: PeekOptions) => {
      const written = await peek(source, options, warn);
      await writeToStdout(written.map((file) => `${file}\n`));
    });
}
