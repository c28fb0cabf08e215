import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { getMimeType } from 'hono/utils/mime';
import { uiFolder } from '../paths.ts';

/** Set by `npm run dev`: pages then come from Vite, with hot reload. */
const devUrl = process.env.MEANDER_DEV_URL;

export const isDevelopment = devUrl !== undefined;

export const contentSecurityPolicy = [
  "default-src 'none'",
  // Vite's hot reload injects a script and listens on a socket.
  devUrl ? "script-src 'self' 'unsafe-inline'" : "script-src 'self'",
  devUrl ? `connect-src 'self' ${devUrl.replace('http', 'ws')}` : "connect-src 'self'",
  // The chart and control libraries each add a style element.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  // R and guest apps each live on a loopback origin of their own.
  'frame-src http://127.0.0.1:*',
  "frame-ancestors 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** A file of the built UI. `urlPath` is never a user's: it is a page of ours, or has matched a route. */
export async function uiFile(urlPath: string, accept = '*/*'): Promise<Response | undefined> {
  if (devUrl) {
    const fromVite = await fetch(devUrl + urlPath, { headers: { accept } });
    const headers = { 'content-type': fromVite.headers.get('content-type') ?? 'text/plain' };
    return new Response(fromVite.body, { status: fromVite.status, headers });
  }
  const bytes = await readFile(path.join(uiFolder, urlPath)).catch(() => undefined);
  const headers = {
    'content-type': getMimeType(urlPath) ?? 'application/octet-stream',
    // An asset's name holds the hash of its content.
    'cache-control': urlPath.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-store',
  };
  return bytes && new Response(bytes, { headers });
}
