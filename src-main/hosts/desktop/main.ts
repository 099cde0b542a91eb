// The only file that imports Electron: under plain Node the import starts a download.

import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { app, BrowserWindow, dialog, Menu, protocol, session, shell } from 'electron';
import { createHandler } from '../../api/handler';
import { errorMessage } from '../../engine/base/input-error';
import { ControlRoom } from '../../operations/tracking/control-room';
import { homeFolder } from '../home-folder';
import { RENDERER_FOLDER, startServices, startUpkeep } from '../start-services';
import { desktopHandler, ORIGIN, SCHEME } from './desktop-handler';

const PAGE_URL = `${ORIGIN}/`;
/** The credits on the map and in the forms. Nothing else opens outside the window. */
const CREDIT_LINK = /^https:\/\/(www\.openstreetmap\.org|db\.satnogs\.org|open-meteo\.com)\//;

function fail(error: unknown): void {
  dialog.showErrorBox('Skymargin cannot start', errorMessage(error));
  app.exit(1);
}

/**
 * Asks before the page closes or reloads with unsaved edits or an armed station. A browser would ask by itself, but
 * Electron just refuses. The dialog is asynchronous, because a blocking one would halt the tracking loop.
 */
function confirmUnloading(window: BrowserWindow): void {
  let isClosing = false;
  let isConfirmed = false;
  window.on('close', () => {
    isClosing = true;
  });
  window.webContents.on('will-prevent-unload', async (event) => {
    const wasClosing = isClosing;
    isClosing = false;
    if (isConfirmed) {
      isConfirmed = false;
      event.preventDefault();
      return;
    }
    const { response } = await dialog.showMessageBox(window, {
      type: 'question',
      message: 'Some edits are not saved, or a station is armed.',
      buttons: ['Go back', wasClosing ? 'Close all the same' : 'Reload all the same'],
      cancelId: 0,
    });
    if (response === 0 || window.isDestroyed()) return;
    if (wasClosing) window.destroy();
    else {
      isConfirmed = true;
      window.reload();
    }
  });
}

function createWindow(): BrowserWindow {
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
      // The spell checker would fetch dictionaries from the internet.
      spellcheck: false,
    },
  });
  window.webContents.on('will-navigate', (event) => {
    if (!event.url.startsWith(PAGE_URL)) event.preventDefault();
  });
  window.webContents.setWindowOpenHandler(({ url }) => {
    if (CREDIT_LINK.test(url)) void shell.openExternal(url);
    return { action: 'deny' };
  });
  confirmUnloading(window);
  // Tracking goes on after the page crashes, so the page is reloaded to bring back the stop button.
  window.webContents.on('render-process-gone', async (_event, { reason }) => {
    if (reason === 'clean-exit') return;
    await dialog.showMessageBox(window, {
      type: 'error',
      message: `The page stopped (${reason}), and will be loaded again. Nothing saved is lost.`,
    });
    if (!window.isDestroyed()) window.reload();
  });
  return window;
}

function restrictSession(): void {
  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((_contents, permission, grant) =>
    grant(permission === 'notifications'),
  );
  defaultSession.setPermissionCheckHandler((_contents, permission) => permission === 'notifications');
  // OpenStreetMap refuses tiles to a client that does not say who it is.
  defaultSession.webRequest.onBeforeSendHeaders(
    { urls: ['https://tile.openstreetmap.org/*'] },
    (details, send) => {
      const identity = {
        Referer: 'https://skymargin.invalid/',
        'User-Agent': `Skymargin/${app.getVersion()}`,
      };
      send({ requestHeaders: { ...details.requestHeaders, ...identity } });
    },
  );
}

function start(): void {
  restrictSession();
  const firstMenu = process.platform === 'darwin' ? 'appMenu' : 'fileMenu';
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      { role: firstMenu },
      { role: 'editMenu' },
      { role: 'viewMenu' },
      { role: 'windowMenu' },
    ]),
  );
  const services = startServices(['computeScheduleText']);
  startUpkeep(services);
  const window = createWindow();
  const room = new ControlRoom(
    services,
    async () =>
      (await dialog.showOpenDialog(window, { title: 'Follow a log', properties: ['openFile'] })).filePaths[0],
  );
  const askWhere = async (defaultPath: string): Promise<string | undefined> => {
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      defaultPath,
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    return canceled ? undefined : filePath;
  };
  protocol.handle(SCHEME, desktopHandler(createHandler(services, room, RENDERER_FOLDER), askWhere));
  app.on('second-instance', () => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  app.once('will-quit', (event) => {
    event.preventDefault();
    void room.stop().finally(() => {
      services.workspace.database.close();
      app.quit();
    });
  });
  void window.loadURL(PAGE_URL);
}

try {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
  // The single-instance lock lives here, so there is one window for each data folder. `setPath` needs it to exist.
  const windowFolder = join(homeFolder(), 'window');
  mkdirSync(windowFolder, { recursive: true });
  app.setPath('userData', windowFolder);
  // Windows shows notifications only from the id that the installer registered.
  if (process.platform === 'win32') app.setAppUserModelId('org.skymargin.desktop');
  app.on('window-all-closed', () => app.quit());
  // A top-level await on whenReady deadlocks.
  if (app.requestSingleInstanceLock()) app.whenReady().then(start).catch(fail);
  else app.quit();
} catch (error) {
  fail(error);
}
