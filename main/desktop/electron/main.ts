import path from 'node:path';
import { inspect } from 'node:util';
import { app, dialog, Menu, protocol, session } from 'electron';
import { messageOf } from '../../../engine/spec/input-error.ts';
import { loadConfig } from '../../config/load-config.ts';
import { appIdOf } from '../app-id.ts';
import { pathsHandedOver, pathsToOpen } from '../launch-arguments.ts';
import { fileLog, logFile } from '../log-file.ts';
import { profileFolder } from '../profile-folder.ts';
import { appScheme } from '../web-rules.ts';
import { dataFolder } from '../../store/data-folder.ts';
import { Desktop } from './desktop.ts';
import { guardContents, guardSession } from './guards.ts';
import { desktopSelfTest } from './self-test.ts';
import { passed, verdict } from '../../self-test/self-test.ts';

const config = loadConfig();
const log = fileLog(logFile(dataFolder()));
/** What to open at start. macOS adds to it by events, some of which come before the app is ready. */
const paths = pathsToOpen(process.argv, process.cwd(), app.isPackaged);
const isSelfTest = process.argv.includes('--self-test');
let running: Desktop | undefined;

function open(more: readonly string[]): void {
  if (running) void running.open(more);
  else paths.push(...more);
}

async function start(): Promise<void> {
  log(
    `${config.app.name} ${config.app.version} starts on Electron ${process.versions.electron}, ${process.platform}.`,
  );
  config.warnings.forEach((warning) => log(warning));
  const desktop = new Desktop(config, log);
  guardSession(session.defaultSession);
  session.defaultSession.on('will-download', (_event, item) => desktop.dialogs.followDownload(item));
  protocol.handle(appScheme, (request) => desktop.suite.answer(request));
  app.on('before-quit', () => (desktop.isQuitting = true));
  app.on('will-quit', (event) => {
    // Workers and guests' processes take a moment to stop.
    event.preventDefault();
    void desktop.services.close().finally(() => app.exit(0));
  });
  running = desktop;
  await desktop.open(paths);
  if (config.updates.enabled && config.updates.checkOnStartup && app.isPackaged)
    await desktop.checkForUpdates(false);
}

/** For a terminal or a script: it shows no window and no dialog, and its exit code is the verdict. */
async function selfTestAndExit(): Promise<void> {
  const report = (line: string): void => {
    log(line);
    console.log(line);
  };
  try {
    const findings = await desktopSelfTest(report);
    report(verdict(findings));
    app.exit(passed(findings) ? 0 : 1);
  } catch (error) {
    report(inspect(error));
    app.exit(1);
  }
}

function prepare(): void {
  process.on('uncaughtException', (error) => log(inspect(error)));
  process.on('unhandledRejection', (error) => log(inspect(error)));
  protocol.registerSchemesAsPrivileged([
    { scheme: appScheme, privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
  ]);
  Menu.setApplicationMenu(null);
  const { name, version, copyright, homepage } = config.app;
  app.setAboutPanelOptions({
    applicationName: name,
    applicationVersion: version,
    copyright: copyright ?? '',
    website: homepage ?? '',
  });
  if (process.platform === 'win32') app.setAppUserModelId(appIdOf(config));

  app.on('web-contents-created', (_event, contents) => guardContents(contents));
  app.on('second-instance', (_event, _argv, _folder, handedOver) => open(pathsHandedOver(handedOver)));
  app.on('open-file', (event, file) => {
    event.preventDefault();
    open([file]);
  });
  app.on('activate', () => open([]));
  // Listening turns off the default quit: `Desktop.onClosed` decides.
  app.on('window-all-closed', () => {});

  // Never awaited at the top level, where it would deadlock.
  app
    .whenReady()
    .then(isSelfTest ? selfTestAndExit : start)
    .catch((error: unknown) => {
      log(inspect(error));
      dialog.showErrorBox(`${name} could not start`, messageOf(error));
      app.exit(1);
    });
}

app.setName(config.app.name);
// The self-test has a profile of its own, so that it can run while the app is open.
app.setPath('userData', profileFolder(isSelfTest ? path.join(dataFolder(), 'self-test') : dataFolder()));
if (isSelfTest || app.requestSingleInstanceLock({ paths })) prepare();
else app.quit();
