const key = 'meander-token';

// Out of the address bar at once, so that it is not bookmarked or shared.
const address = new URL(location.href);
const offered = address.searchParams.get('token');
if (offered !== null) {
  localStorage.setItem(key, offered);
  address.searchParams.delete('token');
  history.replaceState(null, '', address);
}

/** The browser host's token. It is read each time, so that an open tab picks up a new launch's. */
export const launchToken = (): string | null => localStorage.getItem(key);
