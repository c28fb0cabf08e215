export const appScheme = 'meander';
export const appOrigin = `${appScheme}://app`;

function parse(url: string): URL | undefined {
  return URL.canParse(url) ? new URL(url) : undefined;
}

/** Under Node the origin of a custom scheme is "null", so the parts are compared. */
export function isAppUrl(url: string): boolean {
  const parsed = parse(url);
  return parsed !== undefined && `${parsed.protocol}//${parsed.host}` === appOrigin;
}

function isLoopbackUrl(url: string): boolean {
  const parsed = parse(url);
  return parsed?.protocol === 'http:' && parsed.hostname === '127.0.0.1';
}

/** On loopback, or a blob that a page there made. */
export const isGuestUrl = (url: string): boolean => isLoopbackUrl(url.replace(/^blob:/, ''));

/** The URL to open in the system browser, or undefined if it is not allowed. */
export function externalUrl(url: string): string | undefined {
  const parsed = parse(url);
  return parsed?.protocol === 'https:' && !parsed.username && !parsed.password ? parsed.href : undefined;
}

/** The window shows only the suite's pages. Frames show only guests and R, which live on loopback. */
export function mayNavigate(url: string, isMainFrame: boolean): boolean {
  if (isMainFrame) return isAppUrl(url);
  if (url === 'about:blank' || url === 'about:srcdoc') return true;
  return isGuestUrl(url);
}

/** A request with no initiator comes from the shell itself, which only ever loads pages. */
export function mayAnswer(request: { url: string; initiatorOrigin?: string }): boolean {
  return (
    isAppUrl(request.url) && (request.initiatorOrigin === undefined || isAppUrl(request.initiatorOrigin))
  );
}

/** Where Chromium enforces Local Network Access, a page needs the last two to show a frame from 127.0.0.1. */
const sharedWithGuests = ['fullscreen', 'loopback-network', 'local-network-access'];

/** Beyond those, "Copy as" writes to the clipboard. Nothing else is granted. */
export function mayUse(permission: string, requestingUrl: string): boolean {
  if (sharedWithGuests.includes(permission)) return isAppUrl(requestingUrl) || isLoopbackUrl(requestingUrl);
  return permission === 'clipboard-sanitized-write' && isAppUrl(requestingUrl);
}
