import { type ReactElement, useState } from 'react';
import type { DownloadRecord } from '../../src-main/api/types';
import { api, change, useGet } from '../common/api';
import { setPreferences, useAppState } from '../common/app-state';
import { Group } from '../common/form/inputs';
import { UTC } from '../common/format';
import { clockOffer } from '../common/imports';
import { attempt, notify } from '../common/notices';
import { Status, type StatusLevel } from '../common/status';
import { Tick } from '../common/widgets';

const GROUPS = [
  'active',
  'stations',
  'amateur',
  'cubesat',
  'satnogs',
  'weather',
  'resource',
  'science',
  'geo',
  'last-30-days',
];
const LEVELS: Record<DownloadRecord['outcome'], StatusLevel> = {
  updated: 'normal',
  unchanged: 'normal',
  pending: 'standby',
  unreachable: 'caution',
  refused: 'serious',
};

const describeQuery = (query: string): string =>
  query.replace('GROUP=', 'Group ').replace('CATNR=', 'Satellite ');

export function UpdateButton({ label, queries }: { label: string; queries?: string[] }): ReactElement {
  const [isBusy, setBusy] = useState(false);
  const update = async (): Promise<void> => {
    setBusy(true);
    const results = await change(api.celestrak.$post({ json: { queries } })).finally(() => setBusy(false));
    const updated = results.flatMap(({ imported }) => imported ?? []);
    const failure = results.find(({ outcome }) => outcome === 'refused' || outcome === 'unreachable');
    const isAllUpdated = updated.length === results.length;
    notify({
      level: failure ? 'serious' : isAllUpdated ? 'normal' : 'standby',
      title: failure
        ? `${failure.message} The elements that you had are kept.`
        : `${updated.reduce((sum, { newSets }) => sum + newSets, 0).toLocaleString('en')} new element sets from CelesTrak.`,
      details:
        isAllUpdated || (failure && results.length === 1)
          ? []
          : results.map(({ query, message }) => `${describeQuery(query)}: ${message}`),
      action: updated[0] && clockOffer(updated[0].medianEpochMs),
    });
  };
  return (
    <button type="button" disabled={isBusy} onClick={() => attempt(update)}>
      {isBusy ? 'Asking CelesTrak…' : label}
    </button>
  );
}

export function CelestrakFields(): ReactElement {
  const { celestrakGroups, dailyUpdate } = useAppState().preferences;
  const { data: status = [] } = useGet(api.celestrak, {}, { dependsOn: celestrakGroups, keepLast: true });
  const toggle = (group: string): void =>
    setPreferences({
      celestrakGroups: celestrakGroups.includes(group)
        ? celestrakGroups.filter((other) => other !== group)
        : [...celestrakGroups, group],
    });
  return (
    <Group
      title="CelesTrak"
      note="An update fetches this scenario's satellites and the groups ticked here. CelesTrak allows each to be asked for once in two hours; a refusal stops the update and changes nothing."
    >
      <div className="row wrap full">
        {[...new Set([...GROUPS, ...celestrakGroups])].map((group) => (
          <Tick key={group} isOn={celestrakGroups.includes(group)} onChange={() => toggle(group)}>
            {group}
          </Tick>
        ))}
      </div>
      <div className="row full">
        <UpdateButton label="Update from CelesTrak" />
        <Tick isOn={dailyUpdate} onChange={(isOn) => setPreferences({ dailyUpdate: isOn })}>
          Update once a day while Skymargin is open
        </Tick>
      </div>
      {status.map(
        ({ query, outcome, attemptedMs = 0, message }) =>
          outcome && (
            <div key={query} className="full">
              <Status
                level={LEVELS[outcome]}
              >{`${describeQuery(query)}, ${UTC.full(attemptedMs).slice(0, 16)} UTC: ${message}`}</Status>
            </div>
          ),
      )}
    </Group>
  );
}
