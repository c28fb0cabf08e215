import path from 'node:path';
import { InputError } from '../../../engine/spec/input-error.ts';
import { isFolder } from '../../config/suite-paths.ts';
import { bytesOf, type Bundle } from './bundle.ts';
import { findBundles } from './find-bundles.ts';
import { packFolder } from './pack.ts';
import { toQmd } from './quarto.ts';
import { safeName, writeFiles, type OutputFile } from './write-files.ts';

export interface PeekOptions {
  /** A folder; or the file itself, when it ends in .qmd, or in .json with `pack`. */
  readonly out: string;
  readonly qmd?: boolean;
  readonly pack?: boolean;
  readonly force?: boolean;
}

/** Where the only file goes: `out` when it has that file's ending, else into the folder `out`. */
function soleFile(out: string, defaultName: string): string {
  const isFileName = path.extname(out).toLowerCase() === path.extname(defaultName) && !isFolder(out);
  return isFileName ? out : path.join(out, defaultName);
}

function writeOne(file: string, text: string, overwrite: boolean): string[] {
  return writeFiles([{ name: path.basename(file), bytes: Buffer.from(text) }], path.dirname(file), overwrite);
}

function sourcesOf({ files, options }: Bundle, prefix: string): OutputFile[] {
  const sources = files.map((file) => ({ name: prefix + file.name, bytes: bytesOf(file) }));
  if (options.length === 0) return sources;
  return [
    ...sources,
    { name: `${prefix}_shinylive-options.yml`, bytes: Buffer.from(`${options.join('\n')}\n`) },
  ];
}

/** Unpacks or packs Shinylive apps, and returns the files that it wrote. */
export async function peek(
  source: string,
  options: PeekOptions,
  warn: (message: string) => void,
): Promise<string[]> {
  const { out, force = false } = options;
  if (out === '') throw new InputError('--out must name a folder, but is empty.');
  if (options.pack) {
    const target = soleFile(out, 'app.json');
    return writeOne(target, `${JSON.stringify(packFolder(source, target, warn))}\n`, force);
  }
  const found = await findBundles(source);
  const bundles = found.bundles.map((bundle) => ({
    ...bundle,
    files: bundle.files.map((file) => ({ ...file, name: safeName(file.name) })),
  }));
  const document = soleFile(out, 'apps.qmd');
  if (options.qmd || document === out) return writeOne(document, toQmd(bundles), force);
  const files = bundles.flatMap((bundle, index) =>
    sourcesOf(bundle, found.from === 'page' ? `app_${index + 1}/` : ''),
  );
  return writeFiles(files, out, force);
}
