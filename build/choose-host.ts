export interface Machine {
  /** `MEANDER_HOST`. */
  readonly wanted: string | undefined;
  readonly hasDisplay: boolean;
  /** The path of Electron's binary, downloading it if need be. Nothing when it cannot be had. */
  obtainElectron(): string | undefined;
}

export type HostChoice =
  | { readonly host: 'electron'; readonly binary: string }
  | { readonly host: 'browser'; readonly notice?: string };

export function chooseHost({ wanted, hasDisplay, obtainElectron }: Machine): HostChoice {
  if (wanted === 'browser') return { host: 'browser' };
  if (wanted && wanted !== 'electron')
    throw new Error(`MEANDER_HOST must be electron or browser, but is "${wanted}".`);
  // Checked first, to avoid downloading Electron where there is no display.
  if (!hasDisplay)
    return { host: 'browser', notice: 'There is no display, so Meander is served to a browser.' };
  const binary = obtainElectron();
  if (binary) return { host: 'electron', binary };
  return {
    host: 'browser',
    notice: "Electron's binary could not be downloaded, so Meander is served to a browser.",
  };
}
