import { shell, type Session, type WebContents } from 'electron';
import { externalUrl, isGuestUrl, mayNavigate, mayUse } from '../web-rules.ts';

export async function openLink(url: string): Promise<void> {
  const address = externalUrl(url);
  if (address) await shell.openExternal(address);
}

export function guardContents(contents: WebContents): void {
  contents.setWindowOpenHandler(({ url }) => {
    // Shiny's download buttons are links with target="_blank".
    if (isGuestUrl(url)) contents.downloadURL(url);
    else void openLink(url);
    return { action: 'deny' };
  });
  contents.on('will-frame-navigate', (event) => {
    if (mayNavigate(event.url, event.isMainFrame)) return;
    event.preventDefault();
    // A guest's embedded frame navigates without a click, and must not open the browser.
    if (event.isMainFrame) void openLink(event.url);
  });
  contents.on('will-redirect', (event) => {
    if (!mayNavigate(event.url, event.isMainFrame)) event.preventDefault();
  });
  contents.on('will-attach-webview', (event) => event.preventDefault());
  // Otherwise a guest's beforeunload handler would silently block navigation.
  contents.on('will-prevent-unload', (event) => event.preventDefault());
}

export function guardSession(session: Session): void {
  session.setPermissionRequestHandler((_contents, permission, answer, details) =>
    answer(mayUse(permission, details.requestingUrl)),
  );
  session.setPermissionCheckHandler((_contents, permission, origin) => mayUse(permission, origin));
  session.setDevicePermissionHandler(() => false);
  session.setSpellCheckerEnabled(false);
  // Even when it is off, the spell checker downloads a dictionary for each language (electron/electron#22995).
  session.setSpellCheckerLanguages([]);
}
