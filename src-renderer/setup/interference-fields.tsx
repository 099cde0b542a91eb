import type { ReactElement } from 'react';
import { useState } from 'react';
import { Choice, Group, TextInput } from '../common/form/inputs';
import { Quantity, Rows, Text, useForm } from './bound-fields';
import { PlaceFields } from './place-fields';
import { Scaled } from './scaled-field';

const KINDS = {
  fixed: 'A fixed C/I',
  terrestrial: 'A ground emitter',
  satellites: 'Other satellites',
  'cross-polar': 'Other polarisation',
  sun: 'The Sun',
};

function Numbers({ path }: { path: string }): ReactElement {
  const { get, set, refusal } = useForm();
  const stored = (get(path) ?? []) as readonly unknown[];
  const [text, setText] = useState(stored.join(' '));
  const parseList = (typed: string): unknown[] =>
    typed
      .split(/[\s,;]+/)
      .filter(Boolean)
      .map((word) => (/^\d+$/.test(word) ? Number(word) : word));
  const type = (typed: string): void => {
    setText(typed);
    set({ [path]: parseList(typed).length > 0 ? parseList(typed) : undefined });
  };
  return (
    <TextInput
      label="Or their numbers"
      placeholder="25994 41335"
      value={String(parseList(text)) === String(stored) ? text : stored.join(' ')}
      refusal={refusal(path)}
      onChange={type}
    />
  );
}

function Entry({ path, number }: { path: string; number: number }): ReactElement {
  const { get, set } = useForm();
  const kind = get(`${path}.kind`) as keyof typeof KINDS;
  const field = (key: string, label: string, unit: string, placeholder?: string): ReactElement => (
    <Quantity path={`${path}.${key}`} label={label} unit={unit} placeholder={placeholder} />
  );
  return (
    <>
      <Choice
        label={`Source ${number}`}
        value={kind}
        options={KINDS}
        onChange={(next) => set({ [path]: { kind: next } })}
      />
      {kind === 'fixed' && field('cToIDb', 'C/I', 'dB')}
      {kind === 'cross-polar' && field('isolationDb', "The antennas' isolation", 'dB', '27')}
      {kind === 'terrestrial' && (
        <>
          <PlaceFields path={path} />
          {field('eirpDbw', 'EIRP towards the station', 'dBW')}
        </>
      )}
      {kind === 'satellites' && (
        <>
          <Text path={`${path}.namePrefix`} label="Names that start with" placeholder="STARLINK" />
          <Numbers path={`${path}.noradIds`} />
          {field('eirpDensityDbwPerHz', 'EIRP density', 'dBW/Hz')}
        </>
      )}
      {(kind === 'terrestrial' || kind === 'satellites') && (
        <>
          <Scaled
            path={`${path}.frequencyGhz`}
            label="Its centre frequency"
            unit="GHz"
            placeholder="The link's"
          />
          <Scaled path={`${path}.bandwidthMhz`} label="Its bandwidth" unit="MHz" placeholder="The link's" />
          {field('extraLossDb', 'Shielding or other loss', 'dB', '0')}
        </>
      )}
    </>
  );
}

export function InterferenceFields(): ReactElement {
  const entries = useForm().get('interference') as readonly unknown[] | undefined;
  return (
    <Group
      title="Interference"
      isFolded={!entries?.length}
      note="Es/N0 stays thermal. The margin and the plan use C/(N+I)."
    >
      <Rows path="interference" noun="source" blank={{ kind: 'fixed' }} most={100}>
        {(path, number) => <Entry path={path} number={number} />}
      </Rows>
    </Group>
  );
}
