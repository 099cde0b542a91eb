import { type ReactElement, type ReactNode, useState } from 'react';
import type { Station } from '../../src-main/api/types';
import { Choice, Group } from '../common/form/inputs';
import { ANTENNA_KINDS, type AntennaKind, antennaKind } from './antenna-kinds';
import { Quantity, Select, useForm } from './bound-fields';
import { POLARIZATIONS } from './transmitter-fields';

type Antenna = Station['antenna'];

/** The ground noise is stored with the receiver, but it comes from what the antenna sees of the ground. */
interface KindFigures {
  readonly antenna: Antenna;
  readonly groundNoiseK: unknown;
}

/** What was typed for a kind comes back if that kind is chosen again. */
function useAntennaKind(): [AntennaKind, (kind: AntennaKind) => void] {
  const { get, set } = useForm();
  const antenna = (get('antenna') ?? {}) as Antenna;
  const [chosen, setChosen] = useState(() => antennaKind(antenna));
  const [setAside, setSetAside] = useState<Partial<Record<AntennaKind, KindFigures>>>({});
  const kind = antennaKind(antenna, chosen);
  const choose = (next: AntennaKind): void => {
    if (next === kind) return;
    setChosen(next);
    setSetAside({ ...setAside, [kind]: { antenna, groundNoiseK: get('receiver.groundNoiseK') } });
    const earlier = setAside[next];
    const isSameDish = kind !== 'gain' && next !== 'gain';
    if (isSameDish) set({ 'antenna.gainDbi': earlier?.antenna.gainDbi });
    else set({ antenna: earlier?.antenna ?? {}, 'receiver.groundNoiseK': earlier?.groundNoiseK });
  };
  return [kind, choose];
}

export function AntennaFields({ children }: { children: ReactNode }): ReactElement {
  const { get } = useForm();
  const [kind, setKind] = useAntennaKind();
  const isDish = kind !== 'gain';
  return (
    <Group title="Antenna">
      <Choice
        label="Kind of antenna"
        hint="Another kind starts with empty figures and no ground noise."
        isWide
        value={kind}
        options={ANTENNA_KINDS}
        onChange={setKind}
      />
      {children}
      {isDish && <Quantity path="antenna.diameterM" label="Dish diameter" unit="m" />}
      {(isDish || get('antenna.efficiency') !== undefined) && (
        <Quantity path="antenna.efficiency" label="Efficiency" placeholder="0.65" />
      )}
      {kind !== 'dish' && (
        <Quantity
          path="antenna.gainDbi"
          errorPath={isDish ? undefined : 'antenna.diameterM'}
          label="Stated gain"
          unit="dBi"
          hint={isDish ? "Replaces the dish's gain" : undefined}
        />
      )}
      <Quantity path="antenna.pointingErrorDeg" label="Pointing error" unit="°" placeholder="None" />
      <Quantity
        path="antenna.beamwidthDeg"
        label="Beamwidth"
        unit="°"
        placeholder={isDish ? 'From its size' : 'From its gain'}
      />
      <Select
        path="antenna.polarization"
        label="Antenna polarisation"
        options={{ '': 'Matches each link', ...POLARIZATIONS }}
      />
      {get('antenna.polarization') === 'linear' && (
        <Quantity path="antenna.tiltDeg" label="Tilt from horizontal" unit="°" placeholder="45" />
      )}
      <Quantity
        path="antenna.axialRatioDb"
        label="Axial ratio"
        unit="dB"
        placeholder="0"
        hint="If circular"
      />
      <Quantity
        path="receivers"
        label="Receivers"
        isWide
        placeholder="1"
        hint="How many links of one satellite it takes at once"
      />
    </Group>
  );
}
