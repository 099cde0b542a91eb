import { type ReactElement, useState } from 'react';
import type { Weather } from '../../src-main/api/types';
import { api, change, saveAs, withId } from '../common/api';
import { useAppState } from '../common/app-state';
import { Group } from '../common/form/inputs';
import { counted } from '../common/format';
import { OpenScenarioButton } from '../common/imports';
import { attempt } from '../common/notices';
import { WeatherFields } from '../common/weather-fields';
import { Modal } from '../common/widgets';
import { Quantity, Select, Text, useForm } from './bound-fields';
import { discardDraft } from './draft';
import { ExampleChoice } from './examples';
import { FirstStation } from './first-station';
import { ForecastFields } from './forecast-fields';

export function ScenarioForm(): ReactElement {
  const { open, scenarios, decisionCount } = useAppState();
  const { get, set, refusal } = useForm();
  const [isStarting, setStarting] = useState(false);
  const [isDeleting, setDeleting] = useState(false);
  const name = open.scenario.name ?? 'Untitled';
  const remove = async (): Promise<void> => {
    await change(api.scenarios[':id'].$delete(withId(open.id)));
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
          <button type="button" onClick={() => setStarting(true)}>
            New…
          </button>
          <OpenScenarioButton />
          <ExampleChoice />
          <button
            type="button"
            onClick={() =>
              attempt(async () =>
                saveAs(`${name}.json`, await api.scenarios[':id'].file.$get(withId(open.id))),
              )
            }
          >
            Export as saved…
          </button>
          <button
            type="button"
            onClick={() => attempt(() => change(api.scenarios.$post({ json: open.scenario })))}
          >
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
      {get('weather.kind') === 'forecast' && <ForecastFields />}
      <Group title="Scheduling" note="Contacts are chosen for the greatest priority × volume.">
        <Select
          path="schedule.allowPartial"
          label="Partial passes"
          options={{ false: 'Whole passes only', true: 'Allowed' }}
        />
        <Quantity path="schedule.timeLimitS" label="Solver's time limit" unit="s" placeholder="5" />
      </Group>
      <Group title="Review" isFolded note="An approved plan needs review once it passes any of these limits.">
        <Quantity path="review.lostPercent" label="Bits lost" unit="%" placeholder="2" />
        <Quantity path="review.marginDropDb" label="Fall in least margin" unit="dB" placeholder="0.5" />
        <Quantity path="review.gainPercent" label="Gain of a new plan" unit="%" placeholder="10" />
      </Group>
      {isStarting && <FirstStation onClose={() => setStarting(false)} />}
      {isDeleting && (
        <Modal title={`Delete "${name}"?`} onClose={() => setDeleting(false)}>
          <p>
            Its stations and links go with it
            {decisionCount > 0 && (
              <strong>
                , and so do your decisions and history for {counted(decisionCount, 'pass', 'passes')}
              </strong>
            )}
            . This cannot be undone. The element sets stay.
          </p>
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
