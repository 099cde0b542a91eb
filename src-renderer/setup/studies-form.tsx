import type { ReactElement } from 'react';
import type { Weather } from '../../src-main/api/types';
import { frequencyText } from '../../src-main/common/figures';
import { satelliteName, useAppState } from '../common/app-state';
import { Group } from '../common/form/inputs';
import { WeatherFields } from '../common/weather-fields';
import { Optional, Quantity, Rows, Select, Text, useForm } from './bound-fields';
import { currentDraft } from './draft';
import { PlaceFields } from './place-fields';
import { ShortWaveformFields } from './uplink-fields';

function CellFields({ path, number }: { path: string; number: number }): ReactElement {
  const { get, set, refusal } = useForm();
  return (
    <>
      <Text path={`${path}.name`} label={`Cell ${number}`} />
      <PlaceFields path={path} />
      <Quantity path={`${path}.demandMbps`} label={`Cell ${number} demand`} unit="Mbit/s" />
      <Optional
        path={`${path}.weather`}
        label={`Cell ${number} has weather of its own`}
        blank={{ kind: 'rain', rateMmPerH: 10 }}
      >
        <WeatherFields
          isForPoint
          value={get(`${path}.weather`) as Weather}
          refusal={(field) => refusal(`${path}.${field}`)}
          onChange={(weather) => set({ [`${path}.weather`]: weather })}
        />
      </Optional>
    </>
  );
}

export function StudiesForm(): ReactElement {
  const state = useAppState();
  const { stations, links } = currentDraft(state.open).scenario;
  const [{ latitudeDeg, longitudeDeg }] = stations;
  const cell = { name: 'Cell', latitudeDeg, longitudeDeg, demandMbps: 100 };
  return (
    <>
      <Group title="Cross-links" note="Between two satellites. Their windows and plans are under Studies.">
        <Rows
          path="crossLinks"
          noun="cross-link"
          blank={{
            fromNoradId: links[0]?.noradId,
            frequencyGhz: 26,
            eirpDbw: 42,
            gOverTDbPerK: 8,
            symbolRateMbaud: 50,
            modcods: 'dvb-s2',
          }}
        >
          {(path, number) => (
            <>
              <Quantity path={`${path}.fromNoradId`} label={`Cross-link ${number} from satellite`} />
              <Quantity path={`${path}.toNoradId`} label="To satellite" />
              <Quantity
                path={`${path}.grazingHeightKm`}
                label="Least grazing height"
                unit="km"
                placeholder="100"
              />
              <Quantity path={`${path}.eirpDbw`} label="EIRP" unit="dBW" />
              <Quantity path={`${path}.gOverTDbPerK`} label="G/T" unit="dB/K" />
              <ShortWaveformFields path={path} name="Its" />
            </>
          )}
        </Rows>
      </Group>
      <Group
        title="Beam hopping"
        note="One satellite lights a few cells at a time. The plan is under Studies."
      >
        <Optional
          path="beamHopping"
          label="Study beam hopping"
          blank={{ beams: 2, beamwidthDeg: 6, cells: [cell] }}
        >
          <Select
            path="beamHopping.linkId"
            label="Each beam is the link"
            isWide
            options={Object.fromEntries(
              links.map(({ id, noradId, frequencyGhz }) => [
                id,
                `${satelliteName(state, noradId)}, ${frequencyText(frequencyGhz)}`,
              ]),
            )}
          />
          <Select
            path="beamHopping.stationId"
            label="Each terminal is like"
            isWide
            options={Object.fromEntries(stations.map(({ id, name }) => [id, name]))}
          />
          <Quantity path="beamHopping.beams" label="Beams at once" />
          <Quantity path="beamHopping.beamwidthDeg" label="Beamwidth" unit="°" />
          <Quantity path="beamHopping.slots" label="Slots in a frame" placeholder="32" />
          <Rows path="beamHopping.cells" noun="cell" blank={cell} least={1} most={200}>
            {(path, number) => <CellFields path={path} number={number} />}
          </Rows>
        </Optional>
      </Group>
    </>
  );
}
