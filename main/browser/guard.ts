import { timingSafeEqual } from 'node:crypto';

function holdsToken(request: Request, token: string): boolean {
  const offered = Buffer.from(request.headers.get('authorization')?.replace(/^Bearer /, '') ?? '');
  return offered.length === token.length && timingSafeEqual(offered, Buffer.from(token));
}

/**
 * The refusal for a request that is not from the suite's own page. The token travels in a header, never a
 * cookie: cookies ignore ports, so every guest app on loopback would be sent it.
 */
export function refusal(request: Request, port: number, token: string): Response | undefined {
  const host = request.headers.get('host') ?? '';
  const suffix = port === 80 ? '' : `:${port}`;
  // Any other host name that resolves to loopback could be DNS rebinding.
  if (host !== `127.0.0.1${suffix}` && host !== `localhost${suffix}`)
    return new Response('Unknown host.', { status: 403 });

  const origin = request.headers.get('origin');
  if (origin !== null && origin !== `http://${host}`) return new Response('Unknown origin.', { status: 403 });

  // Only GETs for pages and downloads are exempt from the token, so any other method needs it whatever its path.
  const isForPage = request.method === 'GET' && !new URL(request.url).pathname.startsWith('/api');
  if (isForPage || holdsToken(request, token)) return undefined;
  return new Response('Open the address that Meander printed when it started: it holds the token.', {
    status: 401,
    headers: { 'www-authenticate': 'Bearer' },
  });
}
