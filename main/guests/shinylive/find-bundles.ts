import { readFile, stat } from 'node:fs/promises';
import path from 'node:path';
import { InputError, messageOf } from '../../../engine/spec/input-error.ts';
import { isFile, isFolder } from '../../config/suite-paths.ts';
import { decodeText } from '../../../engine/spec/decode-text.ts';
import { maxBytes, parseAppJson, tooLarge, type Bundle } from './bundle.ts';
import { bundlesInHtml, bundlesInQmd } from './quarto.ts';
import { bundleInLink } from './share-link.ts';

export interface Found {
  /** An app.json is one app; a page may hold many. */
  readonly from: 'app.json' | 'page';
  readonly bundles: readonly Bundle[];
}

const downloadSeconds = 120;

/** Detects the format from the content, since a URL's extension is unreliable. */
function bundlesIn(bytes: Uint8Array, source: string): Found | undefined {
  const text = decodeText(bytes, source);
  const opensAsJson = /^\s*[[{]/.test(text) && !/\.q?md$/i.test(source);
  // A host may answer for a missing app.json with its home page.
  if (opensAsJson || (/\.json$/i.test(source) && !/^\s*</.test(text)))
    return { from: 'app.json', bundles: [parseAppJson(text, source)] };
  const inHtml = bundlesInHtml(text);
  const bundles = inHtml.length > 0 ? inHtml : bundlesInQmd(text);
  return bundles.length > 0 ? { from: 'page', bundles } : undefined;
}

async function findInFiles(source: string): Promise<Found | undefined> {
  if (!isFolder(source) && !isFile(source)) throw new InputError(`There is no file or folder ${source}.`);
  const candidates = isFolder(source)
    ? ['app.json', 'index.html', 'index.qmd'].map((name) => path.join(source, name))
    : [source, ...(/\.html?$/i.test(source) ? [path.join(path.dirname(source), 'app.json')] : [])];
  for (const file of candidates.filter(isFile)) {
    if ((await stat(file)).size > maxBytes) throw tooLarge(file);
    const found = bundlesIn(await readFile(file), file);
    if (found) return found;
  }
  return undefined;
}

async function download(address: string): Promise<{ response: Response; bytes: Uint8Array }> {
  try {
    const response = await fetch(address, { signal: AbortSignal.timeout(downloadSeconds * 1000) });
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of response.body ?? []) {
      size += chunk.length;
      if (size > maxBytes) throw tooLarge(address);
      chunks.push(chunk);
    }
    return { response, bytes: Buffer.concat(chunks) };
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${address} could not be fetched: ${messageOf((error as Error).cause ?? error)}.`);
  }
}

async function findOnline(address: string): Promise<Found | undefined> {
  const shared = bundleInLink(address);
  if (shared) return { from: 'app.json', bundles: [shared] };
  const { response, bytes } = await download(address);
  if (!response.ok) throw new InputError(`${address} answered with HTTP status ${response.status}.`);
  const inPage = bundlesIn(bytes, address);
  if (inPage) return inPage;
  // An exported site keeps app.json beside its page. Not every host adds the slash to a folder's address.
  const page = new URL(response.url);
  if (!/(\/|\.html?)$/i.test(page.pathname)) page.pathname += '/';
  const beside = await download(new URL('app.json', page).href);
  return beside.response.ok ? bundlesIn(beside.bytes, beside.response.url) : undefined;
}

/** The apps in an app.json, an exported site, a Quarto page or a .qmd, on disk or at a URL. */
export async function findBundles(source: string): Promise<Found> {
  const found = await (/^https?:\/\//i.test(source) ? findOnline(source) : findInFiles(source));
  if (found) return found;
  throw new InputError(
    `${source} holds no Shinylive app: no app.json, and no shinylive-r or shinylive-python block. To make an app.json from sources, add --pack.`,
  );
}
