// The only file that imports Electron: under plain Node the import starts a download.

import { join } from 'node:path';
import { app, BrowserWindow, dialog, Menu, protocol, session, shell } from 'electron';
import { createHandler } from '../../api/handler';
import { messageOf } from '../../engine/input-error';
import { ControlRoom } from '../../operations/tracking/control-room';
import { homeFolder } from '../home-folder';
import { RENDERER_FOLDER, startServices, startUpkeep } from '../start-services';

const SCHEME = 'skymargin';
const PAGE_URL = `${SCHEME}://app/`;
/** The credits on the map and in the forms. Nothing else opens outside the window. */
const CREDIT_LINK = /^https:\/\/(www\.openstreetmap\.org|db\.satnogs\.org|open-meteo\.com)\//;

function openWindow(): void {
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 1100,
    minHeight: 680,
    backgroundColor: '#0e1620',
    autoHideMenuBar: true,
    webPreferences: {
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      backgroundThrottling: false,
    },
  });
  window.webContents.on('will-navigate', (event) => {
    if (!event.url.startsWith(PAGE_URL)) event.preventDefault();
  });
  window.webContents.setWindowOpenHandler(({ url }) => {
    if (CREDIT_LINK.test(url)) void shell.openExternal(url);
    return { action: 'deny' };
  });
  // A browser asks this itself; Electron would just refuse to close.
  window.webContents.on('will-prevent-unload', (event) => {
    const message = 'Some edits are not saved, or a station is armed.';
    const choice = dialog.showMessageBoxSync(window, {
      type: 'question',
      message,
      buttons: ['Go back', 'Close all the same'],
    });
    if (choice === 1) event.preventDefault();
  });
  void window.loadURL(PAGE_URL);
}

function start(): void {
  const services = startServices(['computeSchedule']);
  startUpkeep(services);
  const room = new ControlRoom(
    services,
    async () =>
      (await dialog.showOpenDialog({ title: 'Follow a log', properties: ['openFile'] })).filePaths[0],
  );
  const handler = createHandler(services, room, RENDERER_FOLDER);
  protocol.handle(SCHEME, (request) => handler(request));
  session.defaultSession.setPermissionRequestHandler((_contents, permission, grant) =>
    grant(permission === 'notifications'),
  );
  // OpenStreetMap refuses tiles to a client that does not say who it is.
  session.defaultSession.webRequest.onBeforeSendHeaders(
    { urls: ['https://tile.openstreetmap.org/*'] },
    (details, send) => {
      const identity = {
        Referer: 'https://skymargin.invalid/',
        'User-Agent': `Skymargin/${app.getVersion()}`,
      };
      send({ requestHeaders: { ...details.requestHeaders, ...identity } });
    },
  );
  const first = process.platform === 'darwin' ? 'appMenu' : 'fileMenu';
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      { role: first },
      { role: 'editMenu' },
      { role: 'viewMenu' },
      { role: 'windowMenu' },
    ]),
  );
  app.once('will-quit', (event) => {
    event.preventDefault();
    void room.stop().finally(() => {
      services.workspace.database.close();
      app.quit();
    });
  });
  openWindow();
}

protocol.registerSchemesAsPrivileged([
  { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
]);
// The single-instance lock lives here, so there is one window for each data folder.
app.setPath('userData', join(homeFolder(), 'window'));

if (app.requestSingleInstanceLock()) {
  app.on('second-instance', () => {
    const [window] = BrowserWindow.getAllWindows();
    if (window?.isMinimized()) window.restore();
    window?.focus();
  });
  app.on('window-all-closed', () => app.quit());
  // A top-level await on whenReady deadlocks.
  app
    .whenReady()
    .then(start)
    .catch((error: unknown) => {
      dialog.showErrorBox('Skymargin cannot start', messageOf(error));
      app.exit(1);
    });
} else {
  app.quit();
}
