import { isUtf8 } from 'node:buffer';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../../engine/spec/input-error.ts';
import { isFolder } from '../../config/suite-paths.ts';
import { maxBytes, tooLarge, type BundleFile } from './bundle.ts';

/** Hidden files such as .Renviron hold secrets, and a bundle is public. The rest are installed packages. */
const isLeftOut = (name: string): boolean =>
  /^(\..*|__pycache__|venv|renv|rsconnect|node_modules)$/.test(name);
const isMain = (name: string): boolean => /^(app\.(r|py)|server\.r)$/i.test(name);

function listFiles(folder: string, prefix: string, warn: (message: string) => void): string[] {
  return readdirSync(path.join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
    const name = prefix + entry.name;
    if (!isLeftOut(entry.name) && entry.isFile()) return [name];
    if (!isLeftOut(entry.name) && entry.isDirectory()) return listFiles(folder, `${name}/`, warn);
    warn(`${name} is left out${entry.isSymbolicLink() ? ', as it is a link' : ''}.`);
    return [];
  });
}

/** The entries of an app.json for a folder of sources. The output file, `target`, is excluded. */
export function packFolder(folder: string, target: string, warn: (message: string) => void): BundleFile[] {
  if (!isFolder(folder)) throw new InputError(`--pack needs a folder, but ${folder} is not one.`);
  const names = listFiles(folder, '', warn)
    .filter((name) => path.resolve(folder, name) !== path.resolve(target))
    .sort();
  if (!names.some(isMain)) throw new InputError(`${folder} has no app.R, server.R or app.py to pack.`);
  if (names.reduce((size, name) => size + statSync(path.join(folder, name)).size, 0) > maxBytes)
    throw tooLarge(folder);
  // Shinylive's editor opens on the first file.
  return [...names.filter(isMain), ...names.filter((name) => !isMain(name))].map((name) => {
    const bytes = readFileSync(path.join(folder, name));
    const isText = isUtf8(bytes) && !bytes.includes(0);
    return { name, content: bytes.toString(isText ? 'utf8' : 'base64'), type: isText ? 'text' : 'binary' };
  });
}
