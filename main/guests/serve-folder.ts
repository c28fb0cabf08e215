import { realpath } from 'node:fs/promises';
import path from 'node:path';
import { serveStatic } from '@hono/node-server/serve-static';
import type { Context, MiddlewareHandler } from 'hono';
import { isFolder } from '../config/suite-paths.ts';

/** The real path of what `name` leads to, unless that is missing, hidden, or outside the folder. */
async function locate(folder: string, name: string): Promise<string | undefined> {
  try {
    const [root, file] = await Promise.all([realpath(folder), realpath(path.join(folder, name))]);
    const inside = path.relative(root, file);
    const isPrivate = path.isAbsolute(inside) || inside.split(path.sep).some((part) => part.startsWith('.'));
    return isPrivate ? undefined : file;
  } catch {
    return undefined;
  }
}

async function sendFile(context: Context, file: string): Promise<Response> {
  return (await serveStatic({ path: file })(context, async () => undefined)) ?? context.notFound();
}

/** Serves a folder at a route that ends in `:file{.*}`. */
export function serveFolder(folder: string): MiddlewareHandler {
  return async (context) => {
    const name = context.req.param('file') ?? '';
    let file = await locate(folder, name);
    if (file !== undefined && isFolder(file)) {
      const { pathname, search } = new URL(context.req.url);
      // Without the slash, the page's relative links would resolve against its parent.
      if (!pathname.endsWith('/')) return context.redirect(`./${path.posix.basename(pathname)}/${search}`);
      file = await locate(folder, `${name}/index.html`);
    }
    return file === undefined ? context.notFound() : sendFile(context, file);
  };
}
