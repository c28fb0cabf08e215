const key = 'meander-token';

export const storeToken = (token: string): void => localStorage.setItem(key, token);

// Out of the address bar at once, so that it is not bookmarked or shared.
const address = new URL(location.href);
const offered = address.searchParams.get('token');
if (offered !== null) {
  storeToken(offered);
  address.searchParams.delete('token');
  history.replaceState(null, '', address);
}

/** The browser host's token. It is read each time, so that an open tab picks up a new launch's. */
export const launchToken = (): string | null => localStorage.getItem(key);

export function authorization(): Record<string, string> {
  const token = launchToken();
  return token ? { authorization: `Bearer ${token}` } : {};
}
