import type { ReactElement } from 'react';
import presets from '../../resources/presets.json';
import type { CatalogueEntry } from '../../src-main/api/types';
import { frequencyText } from '../../src-main/common/figures';
import { api, change, readReply, withId } from '../common/api';
import { setClock } from '../common/app-state';
import { clockNowMs, clockSetting } from '../common/clock';
import { FormModal } from '../common/form/form-modal';
import { Choice, Group, type NumberEntry, QuantityInput, TextInput } from '../common/form/inputs';
import { parseCoordinate } from '../common/form/quantity';
import { ScaledInput } from '../common/form/scaled-input';
import { FREQUENCY_SCALE, scaleForLink, shownNumber } from '../common/form/unit-scale';
import { ImportElementsButton } from '../common/imports';
import { goTo } from '../common/navigation';
import { notify } from '../common/notices';
import { Status } from '../common/status';
import { useKeptState } from '../common/store';
import { UpdateButton } from './celestrak';
import { bandsCovering, clockForFirstPlan } from './first-plan';
import { PlacePicker } from './place-picker';
import { SatelliteSearch } from './satellite-search';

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
  // The server refuses a frequency that is out of range. A band made from it would only add a second complaint.
  const isUsable = typeof frequencyGhz === 'number' && frequencyGhz >= 0.01 && frequencyGhz <= 350;
  const bands = isUsable ? bandsCovering(frequencyGhz, preset.station.bands) : preset.station.bands;
  const create = async (): Promise<void> => {
    if (!satellite) throw new Error('Choose a satellite from the list.');
    const link = {
      ...preset.link,
      noradId: satellite.noradId,
      frequencyGhz: frequencyGhz ?? preset.link.frequencyGhz,
    };
    const scenario = {
      name: name.trim() || undefined,
      stations: [{ name, ...place, ...preset.station, bands }],
      links: [link],
    };
    await change(api.scenarios.$post({ json: scenario }));
    const hasRain = await planForRainIfKnown();
    const clock = clockForFirstPlan({
      epochMs: satellite.newestEpochMs,
      realMs: Date.now(),
      clockMs: clockSetting.get().setToMs === null ? null : clockNowMs(),
    });
    setClock(clock.toMs);
    notify({
      level: 'standby',
      title:
        `Here is your first plan, for ${hasRain ? '99 % availability' : 'clear sky'}. The radio's figures are typical ones: put yours in Setup. ${clock.text}`.trim(),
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
              <ScaledInput
                label="Frequency"
                isWide
                scale={scaleForLink('GHz', preset.link.frequencyGhz)}
                placeholder={String(shownNumber(FREQUENCY_SCALE, preset.link.frequencyGhz))}
                value={frequencyGhz}
                refusal={refusal('links[0].frequencyGhz')}
                onChange={setFrequency}
              />
              <p className="muted full">
                The antenna will take links from {frequencyText(bands[0].fromGhz)} to{' '}
                {frequencyText(bands[0].toGhz)}. You can change its bands in Setup.
              </p>
            </Group>
          </>
        );
      }}
    </FormModal>
  );
}
