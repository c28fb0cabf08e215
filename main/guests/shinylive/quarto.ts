import { parse, type DefaultTreeAdapterTypes } from 'parse5';
import type { Language } from '../../config/config.ts';
import { bytesOf, type Bundle, type BundleFile } from './bundle.ts';

type HtmlNode = DefaultTreeAdapterTypes.Node;

const optionLine = /^(?:# ?|##)\| ?/;
const fileLine = /^## ?file: *(.*?)\s*$/;
const typeLine = /^## ?type: *(text|binary)\s*$/;

/** A block is options, after `#|`, `# |` or `##|`, then files, each after a `## file:` line. The first needs none. */
function parseBlock(text: string, language: Language): Bundle {
  const lines = text.replace(/^\s*\n/, '').split('\n');
  const optionCount = [...lines, ''].findIndex((line) => !optionLine.test(line));
  const options = lines.splice(0, optionCount).map((line) => line.replace(optionLine, ''));
  const parts = [{ name: language === 'r' ? 'app.R' : 'app.py', lines: [] as string[] }];
  for (const line of lines) {
    const name = fileLine.exec(line)?.[1];
    if (name === undefined) parts[parts.length - 1].lines.push(line);
    else parts.push({ name, lines: [] });
  }
  if (parts.length > 1 && parts[0].lines.join('').trim() === '') parts.shift();
  const files = parts.map(({ name, lines }): BundleFile => {
    const type = typeLine.exec(lines[0] ?? '')?.[1];
    const content = lines
      .slice(type ? 1 : 0)
      .join('\n')
      .replace(/^\n+/, '')
      .trimEnd();
    return type === 'binary'
      ? { name, content, type }
      : { name, content: content && `${content}\n`, type: 'text' };
  });
  return { language, files, options };
}

function* descendants(root: HtmlNode): Generator<HtmlNode> {
  const waiting = [root];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    yield node;
    if ('childNodes' in node) for (const child of node.childNodes.toReversed()) waiting.push(child);
  }
}

export function bundlesInHtml(html: string): Bundle[] {
  return [...descendants(parse(html))].flatMap((node) => {
    if (node.nodeName !== 'pre' || !('attrs' in node)) return [];
    const classes = node.attrs.find(({ name }) => name === 'class')?.value.split(/\s+/) ?? [];
    const language = (['r', 'python'] as const).find((name) => classes.includes(`shinylive-${name}`));
    if (!language) return [];
    return parseBlock(
      [...descendants(node)].map((inner) => ('value' in inner ? inner.value : '')).join(''),
      language,
    );
  });
}

export function bundlesInQmd(markdown: string): Bundle[] {
  // Every fence is matched, so that an example quoted inside a longer fence is not taken for an app.
  return [...markdown.matchAll(/^(`{3,})([^`\n]*)\n([\s\S]*?)^\1`*[ \t]*$/gm)].flatMap(([, , info, body]) => {
    const language = /^\s*\{\.?shinylive-(r|python)\b/.exec(info)?.[1];
    return language ? parseBlock(body, language as Language) : [];
  });
}

function blockLines(file: BundleFile): string[] {
  const lines = file.content.trimEnd().split(/\r?\n/);
  // Text that holds one of the format's own markers survives only as base64.
  const isPlain =
    file.type === 'text' && !typeLine.test(lines[0]) && !lines.some((line) => fileLine.test(line));
  return [
    `## file: ${file.name}`,
    ...(isPlain ? lines : ['## type: binary', bytesOf(file).toString('base64')]),
  ];
}

export function toQmd(bundles: readonly Bundle[]): string {
  const blocks = bundles.map(({ language, files, options }, index) => {
    const header = (options.length > 0 ? options : ['standalone: true']).map((line) => `#| ${line}`);
    const body = [...header, ...files.flatMap(blockLines)].join('\n');
    const longestBacktickRun = (body.match(/`+/g) ?? []).reduce((max, run) => Math.max(max, run.length), 2);
    const fence = '`'.repeat(longestBacktickRun + 1);
    return `## App ${index + 1}\n\n${fence}{shinylive-${language}}\n${body}\n${fence}\n`;
  });
  return ['---\ntitle: Shinylive apps\nfilters:\n  - shinylive\n---\n', ...blocks].join('\n');
}
