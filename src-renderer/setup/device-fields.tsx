import type { ReactElement } from 'react';
import { Group } from '../common/form/inputs';
import { Quantity, Text } from './bound-fields';

export function DeviceFields(): ReactElement {
  return (
    <Group
      title="Rotator and radio"
      note="Travel limits are mechanical, and apart from the horizon mask. No command goes beyond them, or beyond those that rotctld reports. With limits or slew rates set, the rotator's lag is in the budget. Nothing moves until you arm it on the Live screen."
    >
      <Text path="rotator.address" label="rotctld address" placeholder="127.0.0.1:4533" />
      <Text path="radio.address" label="rigctld address" placeholder="127.0.0.1:4532" />
      <Quantity
        path="radio.converterMhz"
        label="Converter's oscillator"
        unit="MHz"
        placeholder="None"
        hint="The radio gets the difference"
      />
      <div className="full fields">
        <Quantity
          path="rotator.minAzimuthDeg"
          label="Azimuth travel from"
          unit="°"
          placeholder="As reported"
        />
        <Quantity
          path="rotator.maxAzimuthDeg"
          label="Azimuth travel to"
          unit="°"
          placeholder="As reported"
          hint="450 with overlap"
        />
        <Quantity
          path="rotator.minElevationDeg"
          label="Elevation travel from"
          unit="°"
          placeholder="As reported"
        />
        <Quantity
          path="rotator.maxElevationDeg"
          label="Elevation travel to"
          unit="°"
          placeholder="As reported"
          hint="180 if it can flip"
        />
        <Quantity path="rotator.parkAzimuthDeg" label="Park azimuth" unit="°" />
        <Quantity path="rotator.parkElevationDeg" label="Park elevation" unit="°" />
      </div>
    </Group>
  );
}
