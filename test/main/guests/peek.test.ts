import lzString from 'lz-string';
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { peek, type PeekOptions } from '../../../main/guests/shinylive/peek.ts';
import { serveStaticSite } from '../../../main/guests/static-site.ts';
import { meander, scratchFolder } from '../../support/cli.ts';
import { filesIn, folderWith } from '../../support/guests.ts';

const contentsOf = (folder: string) =>
  Object.fromEntries(filesIn(folder).map((name) => [name, readFileSync(path.join(folder, name), 'latin1')]));
const appJson = (entries: unknown) =>
  path.join(folderWith({ 'app.json': JSON.stringify(entries) }), 'app.json');

async function peeked(source: string, options: Partial<PeekOptions> = {}) {
  const out = options.out ?? path.join(scratchFolder(), 'out');
  await peek(source, { ...options, out }, () => undefined);
  return out;
}

const page = `<!doctype html><pre class="sourceCode r"><code>not an app</code></pre>
<pre class="shinylive-r" data-engine="r"><code>#| standalone: true
#| viewerHeight: 400

x &lt;- "a &amp;amp; b"
## file: www/dot.bin
## type: binary
AP8=</code></pre>
<pre class='wide shinylive-python'><code>## file: app.py
import util

## file: util.py
x = 1</code></pre>`;
const pageSources = {
  'app_1/_shinylive-options.yml': 'standalone: true\nviewerHeight: 400\n',
  'app_1/app.R': 'x <- "a &amp; b"\n',
  'app_1/www/dot.bin': '\x00\xff',
  'app_2/app.py': 'import util\n',
  'app_2/util.py': 'x = 1\n',
};

test('the apps of a Quarto page become one folder each', async () => {
  expect(contentsOf(await peeked(folderWith({ 'index.html': page })))).toEqual(pageSources);
});

test('a .qmd holds every app, whatever markers their text contains', async () => {
  const document = await peeked(folderWith({ 'index.html': page }), {
    out: path.join(scratchFolder(), 'a.qmd'),
  });
  expect(readFileSync(document, 'utf8')).toContain(
    '```{shinylive-python}\n#| standalone: true\n## file: app.py\nimport util\n',
  );
  expect(contentsOf(await peeked(document))).toMatchObject(pageSources);

  const tricky = appJson([
    { name: 'app.R', content: '## file: b.R\n' },
    { name: 'a.md', content: '```\nx\n```\n' },
  ]);
  expect(contentsOf(await peeked(path.join(await peeked(tricky, { qmd: true }), 'apps.qmd')))).toMatchObject({
    'app_1/app.R': '## file: b.R\n',
    'app_1/a.md': '```\nx\n```\n',
  });
});

test('packing and unpacking give back every byte, and leave hidden files out', () => {
  const sources = {
    'a/b.bin': Uint8Array.of(0, 200, 255),
    'app.R': '\uFEFFé\r\n',
    'old.csv': Uint8Array.of(0xe9),
    empty: '',
  };
  const cwd = scratchFolder();
  const packed = meander(
    ['peek', folderWith({ ...sources, '.Renviron': 'KEY=1' }), '--pack', '--out', 'site'],
    { cwd },
  );
  expect(packed).toMatchObject({ status: 0, stderr: 'meander: .Renviron is left out.\n' });
  expect(JSON.parse(readFileSync(path.join(cwd, 'site/app.json'), 'utf8')).slice(0, 2)).toEqual([
    { name: 'app.R', content: '\uFEFFé\r\n', type: 'text' },
    { name: 'a/b.bin', content: 'AMj/', type: 'binary' },
  ]);
  expect(meander(['peek', 'site', '--out', 'back'], { cwd }).status).toBe(0);
  expect(contentsOf(path.join(cwd, 'back'))).toEqual(contentsOf(folderWith(sources)));
});

test('a URL may be a Quarto page, an exported site or its app.json', async () => {
  const json = '[{"name": "app.R", "content": "1"}]';
  const site = await serveStaticSite(
    folderWith({ 'a.html': page, 'b.html': '<p>', 'app/index.html': '<p>', 'app/app.json': json }),
  );
  onTestFinished(site.close);
  expect(contentsOf(await peeked(`${site.origin}/a.html`))).toEqual(pageSources);
  for (const address of ['app', 'app/index.html', 'app/app.json'])
    expect(contentsOf(await peeked(`${site.origin}/${address}`))).toEqual({ 'app.R': '1' });
  await expect(peeked(`${site.origin}/gone`)).rejects.toThrow(/HTTP status 404/);
  await expect(peeked(`${site.origin}/b.html`)).rejects.toThrow(/holds no Shinylive app/);
});

describe('nothing is written', () => {
  const good = { name: 'app.R', content: 'new' };

  test.each([
    ...['../x', 'a/../../x', '..\\x', path.join(scratchFolder(), 'x'), 'C:x'].map(
      (name) => [{ name, content: '' }, /would leave/] as const,
    ),
    [{ name: '', content: '' }, /cannot be the name/],
    [{ name: '.git/config', content: '' }, /\.git folder/],
    [{ name: 'APP.r', content: '' }, /two things/],
    [{ name: 'app.R/x', content: '' }, /two things/],
    [{ name: 'x', content: 'not base64!', type: 'binary' }, /not base64/],
    [{ name: 'x' }, /entry 2 has no valid content/],
  ])('for the entry %j', async (entry, message) => {
    const out = path.join(scratchFolder(), 'deep/out');
    await expect(peeked(appJson([good, entry]), { out })).rejects.toThrow(message);
    expect(existsSync(path.dirname(out))).toBe(false);
  });

  test('through a link in the output folder', async () => {
    const [out, elsewhere] = [scratchFolder(), scratchFolder()];
    symlinkSync(elsewhere, path.join(out, 'www'), 'junction');
    await expect(
      peeked(appJson([good, { name: 'www/x', content: '' }]), { out, force: true }),
    ).rejects.toThrow(/link/);
    expect([...filesIn(out), ...filesIn(elsewhere)]).toEqual([]);
  });

  test('over an edited file, without --force', async () => {
    const out = folderWith({ 'app.R': 'edited' });
    await expect(peeked(appJson([good]), { out })).rejects.toThrow(/--force/);
    expect(contentsOf(out)).toEqual({ 'app.R': 'edited' });
    expect(contentsOf(await peeked(appJson([good]), { out, force: true }))).toEqual({ 'app.R': 'new' });
  });
});

test.each(['# |', '##|'])('options may start with %s', async (mark) => {
  const folder = folderWith({ 'index.html': page.replaceAll('#|', mark) });
  expect(contentsOf(await peeked(folder))).toEqual(pageSources);
});

test('an empty file may be an empty list, as R writes it', async () => {
  const source = appJson([
    { name: 'app.R', content: 'x' },
    { name: 'empty.txt', content: [] },
  ]);
  expect(contentsOf(await peeked(source))).toEqual({ 'app.R': 'x', 'empty.txt': '' });
});

test('a share link is decoded with no request', async () => {
  const site = await serveStaticSite(folderWith({ 'index.html': '' }));
  await site.close();
  const content = Array.from({ length: 200 }, (_, line) => `x = ${line}`).join('\n');
  const code = lzString.compressToEncodedURIComponent(JSON.stringify([{ name: 'app.py', content }]));
  expect(code).toContain('+');
  expect(contentsOf(await peeked(`${site.origin}/#h=0&code=${code}`))).toEqual({ 'app.py': content });
  await expect(peeked(`${site.origin}/#code=${code.slice(0, 200)}`)).rejects.toThrow('cut short');
});
