import type { ReactElement } from 'react';
import presets from '../../resources/presets.json';
import type { CatalogueEntry } from '../../src-main/api/types';
import { api, change, readReply, withId } from '../common/api';
import { setClock } from '../common/app-state';
import { clockNowMs } from '../common/clock';
import { FormModal } from '../common/form/form-modal';
import { Choice, Group, type NumberEntry, QuantityInput, TextInput } from '../common/form/inputs';
import { parseCoordinate } from '../common/form/quantity';
import { ImportElementsButton } from '../common/imports';
import { goTo } from '../common/navigation';
import { notify } from '../common/notices';
import { Status } from '../common/status';
import { useKeptState } from '../common/store';
import { UpdateButton } from './celestrak';
import { PlacePicker } from './place-picker';
import { SatelliteSearch } from './satellite-search';

const WEEK_MS = 7 * 86_400_000;

/** Clear sky needs no climate, so the scenario starts with it and moves to 99 % where there is one. */
async function planForRainIfKnown(): Promise<boolean> {
  const { open, climates } = await readReply(api.state.$get());
  if (!climates[open.scenario.stations[0].id].knowsRain) return false;
  const scenario = { ...open.scenario, weather: { kind: 'statistical', percent: 1 } };
  await change(
    api.scenarios[':id'].$put({ ...withId(open.id), json: { revision: open.revision, scenario } }),
  );
  return true;
}

/** From "where is your antenna?" to a first plan, on one page. */
export function FirstStation({ onClose }: { onClose: () => void }): ReactElement {
  const [name, setName] = useKeptState('first name', 'My station');
  const [place, setPlace] = useKeptState<Record<'latitudeDeg' | 'longitudeDeg' | 'altitudeM', NumberEntry>>(
    'first place',
    {
      latitudeDeg: undefined,
      longitudeDeg: undefined,
      altitudeM: undefined,
    },
  );
  const [satellite, setSatellite] = useKeptState<CatalogueEntry | undefined>('first satellite', undefined);
  const [presetIndex, setPresetIndex] = useKeptState('first preset', 2);
  const [frequencyGhz, setFrequency] = useKeptState<NumberEntry>('first frequency', undefined);
  const preset = presets[presetIndex];
  const create = async (): Promise<void> => {
    if (!satellite) throw new Error('Choose a satellite from the list.');
    const link = {
      ...preset.link,
      noradId: satellite.noradId,
      frequencyGhz: frequencyGhz ?? preset.link.frequencyGhz,
    };
    const bands = preset.station.bands.filter(
      ({ fromGhz, toGhz }) => Number(link.frequencyGhz) >= fromGhz && Number(link.frequencyGhz) <= toGhz,
    );
    const scenario = {
      name: name.trim() || undefined,
      stations: [{ name, ...place, ...preset.station, bands }],
      links: [link],
    };
    await change(api.scenarios.$post({ json: scenario }));
    const hasRain = await planForRainIfKnown();
    const isNearEpoch = (timeMs: number): boolean => Math.abs(satellite.newestEpochMs - timeMs) < WEEK_MS;
    if (isNearEpoch(Date.now())) setClock(null);
    else setClock(isNearEpoch(clockNowMs()) ? clockNowMs() : satellite.newestEpochMs);
    notify({
      level: 'standby',
      title: `Here is your first plan, for ${hasRain ? '99 % availability' : 'clear sky'}. The radio's figures are typical ones: put yours in Setup.${isNearEpoch(Date.now()) ? '' : ' The elements are not current, so the clock is set to their date.'}`,
    });
    goTo('schedule');
  };
  return (
    <FormModal
      title="Set up your station"
      submitLabel="Show my first plan"
      isWide
      onSubmit={create}
      onClose={onClose}
    >
      {(refusal) => {
        const coordinate = (
          key: keyof typeof place,
          label: string,
          hemispheres?: 'NS' | 'EW',
        ): ReactElement => (
          <QuantityInput
            label={label}
            unit={hemispheres ? '°' : 'm'}
            placeholder={hemispheres ? `Degrees, or 12° 30′ ${hemispheres[0]}` : '0'}
            value={place[key]}
            refusal={refusal(`stations[0].${key}`)}
            parse={hemispheres && ((text) => parseCoordinate(text, hemispheres))}
            onChange={(typed) => setPlace({ ...place, [key]: typed })}
          />
        );
        return (
          <>
            <Group title="1. Where is your antenna?">
              <div className="full place">
                <div className="fields">
                  <TextInput
                    label="Name"
                    value={name}
                    refusal={refusal('stations[0].name')}
                    onChange={setName}
                  />
                  {coordinate('altitudeM', 'Altitude above sea level')}
                  {coordinate('latitudeDeg', 'Latitude', 'NS')}
                  {coordinate('longitudeDeg', 'Longitude', 'EW')}
                  <p className="muted full">Type the coordinates, or click on the map.</p>
                </div>
                <PlacePicker name={name} {...place} onPick={(picked) => setPlace({ ...place, ...picked })} />
              </div>
            </Group>
            <Group title="2. Which satellite?">
              <div className="full place">
                <SatelliteSearch actionLabel="Choose" onPick={setSatellite} />
                <div className="stack">
                  <Status level={satellite ? 'normal' : 'off'}>
                    {satellite ? `Chosen: ${satellite.name}` : 'None chosen yet'}
                  </Status>
                  <span className="muted">Not in the list, or its elements are old?</span>
                  <div className="row wrap">
                    <UpdateButton label="Fetch all active from CelesTrak" queries={['GROUP=active']} />
                    <ImportElementsButton />
                  </div>
                </div>
              </div>
            </Group>
            <Group title="3. Which radio?">
              <Choice
                label="Radio"
                isWide
                value={String(presetIndex)}
                options={presets.map(
                  (each, i) => [String(i), `${each.name}, into ${each.antennaName}`] as const,
                )}
                onChange={(index) => setPresetIndex(Number(index))}
              />
              <QuantityInput
                label="Frequency"
                unit="GHz"
                placeholder={String(preset.link.frequencyGhz)}
                value={frequencyGhz}
                refusal={refusal('links[0].frequencyGhz')}
                onChange={setFrequency}
              />
            </Group>
          </>
        );
      }}
    </FormModal>
  );
}
