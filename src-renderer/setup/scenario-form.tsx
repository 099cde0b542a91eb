import { type ReactElement, useState } from 'react';
import { change, request, saveAs } from '../common/api';
import { useAppState } from '../common/app-state';
import { Choice, Group } from '../common/form/inputs';
import { OpenScenarioButton } from '../common/imports';
import { attempt } from '../common/notices';
import { Modal } from '../common/widgets';
import { Quantity, Text, useForm } from './bound-fields';
import { discardDraft } from './draft';

const WEATHER_DEFAULTS = { clear: {}, statistical: { percent: 1 } };

function WeatherFields(): ReactElement {
  const { get, set } = useForm();
  const kind = get('weather.kind') as keyof typeof WEATHER_DEFAULTS;
  const percent = get('weather.percent');
  return (
    <Group
      title="Weather to plan for"
      note="Every plan is made for this case, and drawn against clear sky too."
    >
      <Choice
        label="Case"
        value={kind}
        options={{ clear: 'Clear sky', statistical: 'Statistical (P.618)' }}
        onChange={(next) => set({ weather: { kind: next, ...WEATHER_DEFAULTS[next] } })}
      />
      {kind === 'statistical' && (
        <Quantity
          path="weather.percent"
          label="Share of the year exceeded"
          unit="%"
          hint={
            typeof percent === 'number' ? `${Number((100 - percent).toFixed(4))} % availability` : undefined
          }
        />
      )}
    </Group>
  );
}

export function ScenarioForm(): ReactElement {
  const { open, scenarios } = useAppState();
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
      <WeatherFields />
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
