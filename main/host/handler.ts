import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import type { NodeServices } from './services.ts';
import { appAt, launcherPath } from '../../service/page-paths.ts';
import { rememberPage } from './last-page.ts';
import { answerCall } from '../../service/answer-call.ts';
import { findNodeCall } from './calls.ts';
import { contentSecurityPolicy, isDevelopment, uiFile } from './pages.ts';

export type Handler = (request: Request) => Promise<Response>;

const maxRequestBytes = 600_000_000;

const securityHeaders = {
  'content-security-policy': contentSecurityPolicy,
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'no-referrer',
};

/** The pages and calls of a suite. It trusts its caller: each host decides who may reach it. */
export function createHandler(services: NodeServices): Handler {
  services.pool.warm();
  const routes = new Hono();

  routes.post('/api/:name', bodyLimit({ maxSize: maxRequestBytes }), async (context) => {
    const call = await findNodeCall(context.req.param('name'));
    if (!call) return context.notFound();
    return answerCall(services, call, new Uint8Array(await context.req.arrayBuffer()), context.req.raw);
  });

  routes.on('GET', ['/', '/apps/:id/'], async (context) => {
    const { pathname } = new URL(context.req.url);
    const app = appAt(services.config, pathname);
    if (!app && pathname !== launcherPath) return context.notFound();
    rememberPage(services, pathname);
    const page = await uiFile(app ? `/apps/${app.page}/index.html` : '/renderer/index.html');
    return page ?? context.text('The pages are not built. Run `npm run build`.', 500);
  });
  routes.get(
    '/assets/:file{[\\w-][\\w.-]*}',
    async (context) => (await uiFile(context.req.path)) ?? context.notFound(),
  );
  routes.get('/downloads/:ticket', async (context) => {
    return (await services.downloads.take(context.req.param('ticket'))) ?? context.notFound();
  });
  if (isDevelopment) {
    routes.get('*', async (context) => {
      const { pathname, search } = new URL(context.req.url);
      return (await uiFile(pathname + search, context.req.header('accept'))) ?? context.notFound();
    });
  }
  routes.onError((error, context) => {
    if ('getResponse' in error) return error.getResponse();
    services.log(error.stack ?? error.message);
    return context.text(error.message, 500);
  });

  return async (request) => {
    // Hono reads the path by position, which holds only for http URLs.
    const { protocol, pathname, search } = new URL(request.url);
    const routed = protocol === 'http:' ? request : new Request(`http://app${pathname}${search}`, request);
    const response = await routes.fetch(routed);
    for (const [name, value] of Object.entries(securityHeaders)) response.headers.set(name, value);
    return response;
  };
}
