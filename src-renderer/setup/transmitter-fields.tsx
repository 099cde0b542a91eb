import type { ReactElement } from 'react';
import { Choice, Group } from '../common/form/inputs';
import { Quantity, Select, useAlternative, useForm } from './bound-fields';
import { Scaled } from './scaled-field';

export const POLARIZATIONS = {
  rhcp: 'Right-hand circular',
  lhcp: 'Left-hand circular',
  horizontal: 'Horizontal',
  vertical: 'Vertical',
  linear: 'Linear, at a tilt',
};

export function TransmitterFields(): ReactElement {
  const polarization = useForm().get('polarization') ?? 'rhcp';
  const [way, setWay] = useAlternative({ eirp: { eirpDbw: undefined }, parts: { transmitter: {} } });
  return (
    <Group title="Transmitter" note='Type a unit if you like: "8212.5 MHz", "2 W".'>
      <Scaled path="frequencyGhz" label="Frequency" unit="GHz" />
      <Select path="polarization" label="Polarisation" options={POLARIZATIONS} />
      {polarization === 'linear' && (
        <Quantity path="tiltDeg" label="Tilt from horizontal" unit="°" placeholder="45" />
      )}
      {String(polarization).endsWith('cp') && (
        <Quantity path="axialRatioDb" label="Axial ratio" unit="dB" placeholder="0" />
      )}
      <Choice
        label="Described by"
        value={way}
        options={{ eirp: 'A stated EIRP', parts: 'Power and antenna' }}
        onChange={setWay}
      />
      {way === 'eirp' ? (
        <Quantity path="eirpDbw" label="EIRP" unit="dBW" />
      ) : (
        <>
          <Quantity path="transmitter.powerDbw" label="Transmit power" unit="dBW" />
          <Quantity path="transmitter.lineLossDb" label="Line loss" unit="dB" placeholder="0" />
          <Quantity path="transmitter.antennaGainDbi" label="Antenna gain" unit="dBi" />
          <Quantity path="transmitter.pointingErrorDeg" label="Pointing error" unit="°" placeholder="None" />
          <Quantity path="transmitter.beamwidthDeg" label="Beamwidth" unit="°" />
        </>
      )}
    </Group>
  );
}
