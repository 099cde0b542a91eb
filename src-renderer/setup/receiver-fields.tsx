import type { ReactElement } from 'react';
import { Choice, Group } from '../common/form/inputs';
import { Quantity, Select, Text, useForm, useWay } from './bound-fields';
import { POLARIZATIONS } from './transmitter-fields';

export function AntennaFields(): ReactElement {
  const { get } = useForm();
  const polarization = get('antenna.polarization');
  return (
    <Group title="Antenna">
      <Quantity path="antenna.diameterM" label="Dish diameter" unit="m" />
      <Quantity path="antenna.efficiency" label="Efficiency" placeholder="0.65" />
      <Quantity path="antenna.gainDbi" label="Stated gain" unit="dBi" hint="Replaces the dish's gain" />
      <Quantity path="antenna.pointingErrorDeg" label="Pointing error" unit="°" placeholder="None" />
      <Quantity path="antenna.beamwidthDeg" label="Beamwidth" unit="°" placeholder="From its size" />
      <Select
        path="antenna.polarization"
        label="Antenna polarisation"
        options={{ '': 'Matches each link', ...POLARIZATIONS }}
      />
      {polarization === 'linear' && (
        <Quantity path="antenna.tiltDeg" label="Tilt from horizontal" unit="°" placeholder="45" />
      )}
      <Quantity
        path="antenna.axialRatioDb"
        label="Axial ratio"
        unit="dB"
        placeholder="0"
        hint="If circular"
      />
    </Group>
  );
}

const MAX_STAGES = 8;

function Stages(): ReactElement {
  const { get, set } = useForm();
  const stages = get('receiver.stages') as readonly object[];
  return (
    <>
      {[...stages.keys()].map((i) => (
        <div key={i} className="full fields">
          <Text
            path={`receiver.stages[${i}].name`}
            label={`Stage ${i + 1}`}
            placeholder={i === 0 ? 'LNA' : 'Cable, converter…'}
          />
          <Quantity path={`receiver.stages[${i}].gainDb`} label={`Stage ${i + 1} gain`} unit="dB" />
          <Quantity
            path={`receiver.stages[${i}].noiseFigureDb`}
            label={`Stage ${i + 1} noise figure`}
            unit="dB"
          />
          <button
            type="button"
            disabled={stages.length === 1}
            onClick={() => set({ 'receiver.stages': stages.toSpliced(i, 1) })}
          >
            Remove stage {i + 1}
          </button>
        </div>
      ))}
      <div className="full row">
        <button
          type="button"
          disabled={stages.length >= MAX_STAGES}
          onClick={() => set({ 'receiver.stages': [...stages, {}] })}
        >
          Add stage
        </button>
        <span className="muted">
          A cable with 3 dB of loss has a gain of −3 dB and a noise figure of 3 dB.
        </span>
      </div>
    </>
  );
}

export function ReceiverFields(): ReactElement {
  const losses = { 'receiver.feedLossDb': undefined, 'receiver.groundNoiseK': undefined };
  const [way, setWay] = useWay({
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
