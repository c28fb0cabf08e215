// These are sent to a page as source text, so each may use only its arguments and the page's globals.

/** Posts `head` and then `size` bytes that count modulo 251, and gives the bytes of the answer. */
export async function postCounting(url: string, head: number[], size: number): Promise<number[]> {
  const body = new Uint8Array(head.length + size);
  body.set(head);
  const bytes = body.subarray(head.length);
  for (let index = 0; index < 251; index++) bytes[index] = index;
  for (let filled = 251; filled < size; filled *= 2) bytes.copyWithin(filled, 0, filled);
  const response = await fetch(url, { method: 'POST', body });
  if (!response.ok) throw new Error(`The request was answered with status ${response.status}.`);
  return [...new Uint8Array(await response.arrayBuffer())];
}

/** Whether the launcher has drawn a link to an app, which takes its scripts and a call to the host. */
export const showsApps = (): boolean => document.querySelector('a[href^="/apps/"]') !== null;
