import type { ReactElement } from 'react';
import { Choice, Group } from '../common/form/inputs';
import { Quantity, Rows, Text, useAlternative } from './bound-fields';

const MAX_STAGES = 8;

function Stages(): ReactElement {
  return (
    <Rows path="receiver.stages" noun="stage" blank={{}} least={1} most={MAX_STAGES}>
      {(path, number) => (
        <>
          <Text
            path={`${path}.name`}
            label={`Stage ${number}`}
            placeholder={number === 1 ? 'LNA' : 'Cable, converter…'}
          />
          <Quantity
            path={`${path}.gainDb`}
            label={`Stage ${number} gain`}
            unit="dB"
            hint="A cable's is minus its loss"
          />
          <Quantity
            path={`${path}.noiseFigureDb`}
            label={`Stage ${number} noise figure`}
            unit="dB"
            hint="A cable's is its loss"
          />
        </>
      )}
    </Rows>
  );
}

export function ReceiverFields(): ReactElement {
  const losses = { 'receiver.feedLossDb': undefined, 'receiver.groundNoiseK': undefined };
  const [way, setWay] = useAlternative({
    temperature: { 'receiver.noiseTemperatureK': undefined, ...losses },
    stages: { 'receiver.stages': [{}], ...losses },
    gOverT: {
      'receiver.gOverTDbPerK': undefined,
      'receiver.systemNoiseK': undefined,
      'receiver.gOverTElevationDeg': undefined,
    },
  });
  return (
    <Group title="Receiver">
      <Choice
        label="Described by"
        value={way}
        options={{ temperature: 'A noise temperature', stages: 'A chain of stages', gOverT: 'A stated G/T' }}
        onChange={setWay}
      />
      {way === 'temperature' && (
        <Quantity path="receiver.noiseTemperatureK" label="Receiver noise" unit="K" />
      )}
      {way === 'gOverT' ? (
        <>
          <Quantity path="receiver.gOverTDbPerK" label="G/T in clear sky" unit="dB/K" />
          <Quantity path="receiver.systemNoiseK" label="System noise in clear sky" unit="K" />
          <Quantity
            path="receiver.gOverTElevationDeg"
            label="Stated at elevation"
            unit="°"
            placeholder="Every one"
          />
        </>
      ) : (
        <>
          <Quantity path="receiver.feedLossDb" label="Feed loss" unit="dB" placeholder="0" />
          <Quantity path="receiver.groundNoiseK" label="Ground noise" unit="K" placeholder="0" />
        </>
      )}
      {way === 'stages' && <Stages />}
    </Group>
  );
}
