import { isBuiltin } from 'node:module';
import path from 'node:path';

const root = path.dirname(import.meta.dirname);

/** @type {Record<string, string[]>} */
const mayImport = {
  engine: ['engine'],
  service: ['service', 'engine', 'main'],
  main: ['main', 'service', 'engine', 'package.json'],
  preload: ['preload'],
  renderer: ['renderer', 'engine'],
  apps: ['apps', 'renderer', 'engine'],
};

/** @param {string} file */
const partsOf = (file) => path.relative(root, file).split(path.sep);

/**
 * Why `file` may not import `source`, or nothing when it may.
 * @param {string} file
 * @param {string} source
 * @param {boolean} typesOnly
 */
function objection(file, source, typesOnly) {
  const [layer, folder, subfolder] = partsOf(file);
  if (!(layer in mayImport)) return undefined;
  if (/^electron(\/|-updater$|$)/.test(source)) {
    const isShell =
      layer === 'preload' || (layer === 'main' && folder === 'desktop' && subfolder === 'electron');
    return isShell ? undefined : 'Only main/desktop/electron and preload import Electron.';
  }
  if (isBuiltin(source))
    return layer === 'main' || layer === 'service' ? undefined : `${layer} must not import Node's modules.`;
  if (!source.startsWith('.')) return undefined;

  const [target, targetFolder] = partsOf(path.resolve(path.dirname(file), source));
  if (
    layer !== 'engine' &&
    (target === 'service' || (target === 'main' && targetFolder === 'host')) &&
    typesOnly
  )
    return undefined;
  if (layer === 'apps' && target === 'apps' && folder !== targetFolder)
    return 'Apps never import each other.';
  return mayImport[layer].includes(target) ? undefined : `${layer} must not import from ${target}.`;
}

/** @type {import('eslint').Rule.RuleModule} */
export const layersRule = {
  meta: { type: 'problem', docs: { description: 'Imports point one way between the layers.' } },
  create(context) {
    /** @param {import('estree').Node & {source?: import('estree').Node | null, importKind?: string, exportKind?: string}} node */
    const check = (node) => {
      if (node.source?.type !== 'Literal') return;
      const typesOnly = (node.importKind ?? node.exportKind) === 'type';
      const message = objection(context.filename, String(node.source.value), typesOnly);
      if (message) context.report({ node, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
