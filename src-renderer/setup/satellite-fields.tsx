import { type ReactElement, useMemo } from 'react';
import { useAppState } from '../common/app-state';
import { Choice, Group } from '../common/form/inputs';
import { parseClockHours } from '../common/form/quantity';
import { FormScope, Quantity, Text, UtcTime, useAlternative, useForm } from './bound-fields';
import { currentDraft } from './draft';

function DesignFields(): ReactElement {
  const [way, setWay] = useAlternative({
    sunSynchronous: { 'design.localTimeH': undefined },
    inclined: { 'design.inclinationDeg': undefined, 'design.nodeLongitudeDeg': undefined },
  });
  return (
    <Group
      title="Design orbit"
      note="Circular, with no drag. Its passes are typical of the orbit, not a prediction for a real satellite. Once it is launched, give the link its real number."
    >
      <Text path="design.name" label="Satellite's name" />
      <Quantity path="design.altitudeKm" label="Orbit altitude" unit="km" />
      <Choice
        label="Plane"
        value={way}
        options={{ sunSynchronous: 'Sun-synchronous', inclined: 'A given inclination' }}
        onChange={setWay}
      />
      {way === 'inclined' ? (
        <>
          <Quantity path="design.inclinationDeg" label="Inclination" unit="°" />
          <Quantity path="design.nodeLongitudeDeg" label="Longitude of the node" unit="°" placeholder="0" />
        </>
      ) : (
        <Quantity
          path="design.localTimeH"
          label="Local time, ascending node"
          unit="h"
          hint="10:30, or 10.5"
          errorPath="design.inclinationDeg"
          parse={parseClockHours}
        />
      )}
      <UtcTime path="design.epoch" label="At the node" />
    </Group>
  );
}

function Fields(): ReactElement {
  const { get } = useForm();
  const hasLimit = [
    'minDurationS',
    'minContactsPerDay',
    'maxContactsPerDay',
    'dailyDataGbit',
    'dailyTransmitS',
  ].some((key) => get(key) !== undefined);
  return (
    <>
      {get('design') !== undefined && <DesignFields />}
      <Group
        title="The satellite's limits"
        isFolded={!hasLimit}
        note="These hold across all its links, for each UTC day. Pinned and approved contacts count towards them but are never dropped by them."
      >
        <Quantity path="minDurationS" label="Least duration" unit="s" placeholder="None" />
        <Quantity
          path="minContactsPerDay"
          label="Least contacts a day"
          placeholder="None"
          hint="Met before volume is"
        />
        <Quantity path="maxContactsPerDay" label="Most contacts a day" placeholder="No limit" />
        <Quantity path="dailyDataGbit" label="Data to send a day" unit="Gbit" placeholder="No limit" />
        <Quantity
          path="dailyTransmitS"
          label="Transmitter time a day"
          unit="s"
          placeholder="No limit"
          hint='"40 min" works too'
        />
      </Group>
    </>
  );
}

/** A satellite's entry in the scenario is made by the first figure typed for it. */
export function SatelliteFields({ noradId }: { noradId: number }): ReactElement {
  const { satellites = [] } = currentDraft(useAppState().open).scenario;
  const found = satellites.findIndex((settings) => settings.noradId === noradId);
  const index = found < 0 ? satellites.length : found;
  const scope = useMemo(() => ({ prefix: `satellites[${index}].`, always: { noradId } }), [index, noradId]);
  return (
    <FormScope key={noradId} value={scope}>
      <Fields />
    </FormScope>
  );
}
