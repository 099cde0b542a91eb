import { type ReactElement, type ReactNode, useState } from 'react';
import type { Station } from '../../src-main/api/types';
import { Choice, Group } from '../common/form/inputs';
import { ANTENNA_KINDS, type AntennaKind, antennaKind, figuresKept } from './antenna-kinds';
import { Quantity, Select, useForm } from './bound-fields';
import { POLARIZATIONS } from './transmitter-fields';

type Antenna = Station['antenna'];

/** What was typed for a kind comes back if that kind is chosen again. */
function useAntennaKind(): [AntennaKind, (kind: AntennaKind) => void] {
  const { get, set } = useForm();
  const antenna = (get('antenna') ?? {}) as Antenna;
  const [chosen, setChosen] = useState(() => antennaKind(antenna));
  const [setAside, setSetAside] = useState<Partial<Record<AntennaKind, Antenna>>>({});
  const kind = antennaKind(antenna, chosen);
  const choose = (next: AntennaKind): void => {
    setChosen(next);
    setSetAside({ ...setAside, [kind]: antenna });
    const kept = figuresKept(antenna, kind, next);
    const earlier = setAside[next];
    const isSameDish = kind !== 'gain' && next !== 'gain';
    set({ antenna: isSameDish ? { ...kept, gainDbi: earlier?.gainDbi } : (earlier ?? kept) });
  };
  return [kind, choose];
}

export function AntennaFields({ children }: { children: ReactNode }): ReactElement {
  const { get } = useForm();
  const [kind, setKind] = useAntennaKind();
  const isDish = kind !== 'gain';
  return (
    <Group title="Antenna">
      <Choice label="Kind of antenna" isWide value={kind} options={ANTENNA_KINDS} onChange={setKind} />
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
        placeholder="1"
        hint="Links of one satellite that it takes at once, such as S and X band"
      />
    </Group>
  );
}
