import { spawn } from 'node:child_process';

export const hasDisplay = (): boolean =>
  ['darwin', 'win32'].includes(process.platform) ||
  Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

const openers: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

/** Does nothing where there is no browser: the address has been printed. */
export function openBrowser(url: string): void {
  if (!hasDisplay()) return;
  const [command, ...flags] = openers[process.platform] ?? ['xdg-open'];
  spawn(command, [...flags, url], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}
