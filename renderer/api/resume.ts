import { authorization, storeToken } from './token.ts';

// In this tab alone, so that it is gone before another program can serve pages from the port.
const storageKey = 'meander-resume-key';

/** Asks for the key to the next launch's token. False when this launch does not accept the page's token. */
export async function fetchResumeKey(): Promise<boolean> {
  const response = await fetch('/api/resume', { method: 'POST', headers: authorization() });
  if (response.ok) sessionStorage.setItem(storageKey, await response.text());
  return response.ok;
}

async function unseal(sealed: ArrayBuffer, hexKey: string): Promise<string> {
  const bytes = Uint8Array.from(hexKey.match(/../g) ?? [], (pair) => parseInt(pair, 16));
  const key = await crypto.subtle.importKey('raw', bytes, 'AES-GCM', false, ['decrypt']);
  const token = await crypto.subtle.decrypt(
    { name: 'AES-GCM', iv: sealed.slice(0, 12) },
    key,
    sealed.slice(12),
  );
  return new TextDecoder().decode(token);
}

/** Takes a new launch's token, if it was encrypted for this page. Rejects when Meander does not answer. */
export async function resumeLaunch(): Promise<void> {
  const response = await fetch('/resume');
  if (!response.ok) throw new Error('Another program holds the port.');
  const key = sessionStorage.getItem(storageKey) ?? '';
  await unseal(await response.arrayBuffer(), key).then(storeToken, () => {});
}
