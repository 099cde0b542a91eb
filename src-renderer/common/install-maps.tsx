import { type ReactElement, useRef, useState } from 'react';
import { api, cancelJob, change, sendFile } from './api';
import { useAppState } from './app-state';
import { TextInput } from './form/inputs';
import { useJobs } from './jobs';
import { attempt, notify } from './notices';
import { Store, useStore } from './store';

const isInstalling = new Store(false);

function install(from?: string, prepare?: () => Promise<void>): void {
  attempt(async () => {
    isInstalling.set(true);
    try {
      await prepare?.();
      await change(api.climate.install.$post({ json: { from } }));
      notify({ level: 'normal', title: 'The ITU-R maps are installed. Every place now has a climate.' });
    } finally {
      isInstalling.set(false);
    }
  });
}

export function InstallMapsButton(): ReactElement {
  const { isInstalled } = useAppState().maps;
  const job = useJobs().find(({ label }) => label === 'Installing the maps');
  if (!useStore(isInstalling)) {
    return (
      <button
        type="button"
        className={isInstalled ? '' : 'primary'}
        title="Fetches them once, from GitHub"
        onClick={() => install()}
      >
        {isInstalled ? 'Install them again' : 'Install the ITU maps (49 MB)'}
      </button>
    );
  }
  return (
    <span className="row">
      <progress value={job?.share} aria-label="Installing the maps" />
      <button type="button" disabled={!job} onClick={() => job && attempt(() => cancelJob(job.id))}>
        Cancel
      </button>
    </span>
  );
}

/** For a station with no internet. */
export function OtherMapSources(): ReactElement {
  const { fileNames } = useAppState().maps;
  const [url, setUrl] = useState('');
  const isBusy = useStore(isInstalling);
  const folderInput = useRef<HTMLInputElement>(null);
  const uploadAll = async (files: readonly File[]): Promise<void> => {
    for (const name of fileNames) {
      const file = files.find((candidate) => candidate.name === name);
      if (!file)
        throw new Error(`That folder has no ${name}. Choose ITU-Rpy's folder itur/data, or a copy of it.`);
      await sendFile(api.climate.files, file);
    }
  };
  return (
    <>
      <TextInput
        label="Or from another address"
        isWide
        placeholder="http://mirror.example/itu-maps"
        value={url}
        onChange={setUrl}
      />
      <button type="button" disabled={isBusy || url.trim() === ''} onClick={() => install(url.trim())}>
        Install from this address
      </button>
      <button type="button" disabled={isBusy} onClick={() => folderInput.current?.click()}>
        Install from a folder…
      </button>
      <input
        ref={folderInput}
        type="file"
        hidden
        {...{ webkitdirectory: '' }}
        onChange={({ target }) => {
          const files = [...(target.files ?? [])];
          target.value = '';
          install('uploaded', () => uploadAll(files));
        }}
      />
    </>
  );
}
