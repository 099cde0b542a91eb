import { type ReactElement, useState } from 'react';
import type { Weather } from '../../src-main/api/types';
import { change, request, saveAs } from '../common/api';
import { useAppState } from '../common/app-state';
import { Group } from '../common/form/inputs';
import { OpenScenarioButton } from '../common/imports';
import { attempt } from '../common/notices';
import { WeatherFields } from '../common/weather-fields';
import { Modal } from '../common/widgets';
import { Text, useForm } from './bound-fields';
import { discardDraft } from './draft';

export function ScenarioForm(): ReactElement {
  const { open, scenarios } = useAppState();
  const { get, set, refusal } = useForm();
  const [isDeleting, setDeleting] = useState(false);
  const name = open.scenario.name ?? 'Untitled';
  const remove = async (): Promise<void> => {
    await change(`scenarios/${open.id}`, {}, 'DELETE');
    discardDraft(open);
  };
  return (
    <>
      <Group
        title="Scenario"
        note="A scenario is a set of stations and links with a weather case. The workspace can hold many."
      >
        <Text path="name" label="Name" isWide />
        <Text path="description" label="Description" isWide />
        <div className="row full">
          <OpenScenarioButton />
          <button
            type="button"
            onClick={() =>
              attempt(async () => saveAs(`${name}.json`, await request(`scenarios/${open.id}/file`)))
            }
          >
            Export as saved…
          </button>
          <button type="button" onClick={() => attempt(() => change('scenarios', open.scenario))}>
            Duplicate
          </button>
          <button type="button" disabled={scenarios.length === 1} onClick={() => setDeleting(true)}>
            Delete…
          </button>
        </div>
      </Group>
      <Group
        title="Weather to plan for"
        note="Every plan is made for this case, and drawn against clear sky too."
      >
        <WeatherFields
          value={get('weather') as Weather}
          refusal={refusal}
          onChange={(weather) => set({ weather })}
        />
      </Group>
      {isDeleting && (
        <Modal title={`Delete "${name}"?`} onClose={() => setDeleting(false)}>
          <p>Its stations and links go with it, and this cannot be undone. The element sets stay.</p>
          <div className="row">
            <button type="button" onClick={() => setDeleting(false)}>
              Keep it
            </button>
            <button type="button" onClick={() => attempt(remove)}>
              Delete it
            </button>
          </div>
        </Modal>
      )}
    </>
  );
}
