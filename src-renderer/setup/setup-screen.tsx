import type { FormEvent, ReactElement } from 'react';
import { frequencyText } from '../../src-main/common/figures';
import { useAppState } from '../common/app-state';
import { counted } from '../common/format';
import { attempt } from '../common/notices';
import { Status } from '../common/status';
import { useStore } from '../common/store';
import { FormScope } from './bound-fields';
import {
  addLink,
  addStation,
  currentDraft,
  discardDraft,
  drafts,
  editDraft,
  saveDraft,
  section,
} from './draft';
import { FleetPage } from './fleet-page';
import { LinkForm } from './link-form';
import { MapsPage } from './maps-page';
import { SatellitesPage } from './satellites-page';
import { ScenarioForm } from './scenario-form';
import { StationForm } from './station-form';
import { StudiesForm } from './studies-form';
import { useFleet } from './use-fleet';
import { WorkspacePage } from './workspace-page';
import './setup.css';

function SaveBar(): ReactElement {
  const { open } = useAppState();
  const draft = useStore(drafts).get(open.id);
  if (!draft) {
    return (
      <footer>
        <Status level="normal">All saved</Status>
      </footer>
    );
  }
  const { problems, failure } = draft;
  return (
    <footer>
      <button type="submit" className="primary">
        Save
      </button>
      <button type="button" onClick={() => discardDraft(open)}>
        Discard edits
      </button>
      {failure?.isStale && (
        <button type="button" onClick={() => attempt(() => saveDraft(open, open.revision))}>
          Save mine over it
        </button>
      )}
      <span role="status">
        <Status level={failure ? 'serious' : 'caution'}>
          {failure && problems.length > 0
            ? `Not saved: ${counted(problems.length, 'field')} to mend. ${problems[0].message}`
            : (failure?.message ?? 'Not saved yet')}
        </Status>
      </span>
    </footer>
  );
}

function SetupNav(): ReactElement {
  const state = useAppState();
  const current = useStore(section);
  const { scenario, problems } = currentDraft(state.open);
  const names = new Map(useFleet().rows.map(({ noradId, name }) => [noradId, name]));
  const entry = (id: string, text: string, path?: string, detail?: string): ReactElement => (
    <button key={id} type="button" aria-current={id === current} onClick={() => section.set(id)}>
      {path && problems.some(({ field }) => field.startsWith(path)) ? (
        <Status level="serious">{text}</Status>
      ) : (
        text
      )}
      <small>{detail}</small>
    </button>
  );
  const heading = (title: string, label: string, add: () => void): ReactElement => (
    <div className="row">
      <h2>{title}</h2>
      <button type="button" className="link push" onClick={add}>
        {label}
      </button>
    </div>
  );
  return (
    <nav className="panel setup-nav" aria-label="Setup">
      {entry('scenario', 'Scenario and weather', 'weather')}
      {entry('satellites', 'Satellites', undefined, state.catalogueSize.toLocaleString('en'))}
      {entry('fleet', 'Fleet', undefined, names.size.toLocaleString('en'))}
      {entry('maps', 'Climate maps', undefined, state.maps.isInstalled ? 'installed' : 'not installed')}
      {entry('studies', 'Cross-links and beam hopping')}
      {entry('workspace', 'Operator and workspace')}
      {heading('Stations', 'Add station', () => addStation(state.open))}
      {scenario.stations.map(({ id, name, site }, i) =>
        entry(id, name ?? 'Unnamed', `stations[${i}]`, site && `at ${site}`),
      )}
      {heading('Links', 'Add link', () => addLink(state.open))}
      {scenario.links.map(({ id, noradId, frequencyGhz }, i) =>
        entry(
          id,
          names.get(noradId) ?? 'New link',
          `links[${i}]`,
          typeof frequencyGhz === 'number' ? frequencyText(frequencyGhz) : '',
        ),
      )}
    </nav>
  );
}

function Page(): ReactElement {
  const { open } = useAppState();
  const current = useStore(section);
  const { scenario } = currentDraft(open);
  for (const [list, ItemForm, noun] of [
    ['stations', StationForm, 'station'],
    ['links', LinkForm, 'link'],
  ] as const) {
    const index = scenario[list].findIndex(({ id }) => id === current);
    if (index < 0) continue;
    const remove = (): void => {
      editDraft(open, { [list]: scenario[list].toSpliced(index, 1) });
      section.set('scenario');
    };
    return (
      <FormScope key={current} value={{ prefix: `${list}[${index}].` }}>
        <ItemForm />
        <div>
          <button
            type="button"
            disabled={list === 'stations' && scenario.stations.length === 1}
            onClick={remove}
          >
            Remove this {noun}
          </button>
        </div>
      </FormScope>
    );
  }
  if (current === 'workspace') return <WorkspacePage />;
  if (current === 'studies') return <StudiesForm />;
  if (current === 'fleet') return <FleetPage />;
  if (current === 'maps') return <MapsPage />;
  return current === 'satellites' ? <SatellitesPage /> : <ScenarioForm />;
}

export function SetupScreen(): ReactElement {
  const { open } = useAppState();
  const hasDraft = useStore(drafts).has(open.id);
  const save = (event: FormEvent): void => {
    event.preventDefault();
    // A dialog's own form bubbles up to here too.
    if (hasDraft && event.target === event.currentTarget) attempt(() => saveDraft(open));
  };
  return (
    <div className="screen setup">
      <SetupNav />
      <form className="panel" aria-label="Settings" onSubmit={save}>
        <div className="setup-page" key={useStore(section)}>
          <Page />
        </div>
        <SaveBar />
      </form>
    </div>
  );
}
