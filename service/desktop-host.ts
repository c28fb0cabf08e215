export interface Question {
  readonly message: string;
  readonly detail?: string;
  /** The label of the button that means yes. The other is Cancel, which is the default. */
  readonly accept: string;
}

/** What the services ask of the desktop shell. The browser host and the CLI have none. */
export interface DesktopHost {
  /** A native save dialog. Gives nothing when the user cancels. */
  chooseSavePath(defaultName: string): Promise<string | undefined>;
  confirm(question: Question): Promise<boolean>;
  /** Shows the share of the running jobs that is done in the taskbar or dock; nothing clears it. */
  setProgress(fraction: number | undefined): void;
  /** The library changed, so the File menu's recent sessions are stale. */
  sessionsChanged(): void;
}
