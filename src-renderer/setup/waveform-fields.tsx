import type { ReactElement } from 'react';
import type { Link } from '../../src-main/api/types';
import { typesetFixed } from '../../src-main/common/figures';
import { useAppState } from '../common/app-state';
import { Choice, Group, type NumberEntry, QuantityInput } from '../common/form/inputs';
import { ScaledInput } from '../common/form/scaled-input';
import { scaleForLink } from '../common/form/unit-scale';
import { includesModcod, isNamed } from '../common/modcod';
import { Quantity, Select, useAlternative, useForm } from './bound-fields';
import { ModcodList, ModcodSetChoice } from './modcod-fields';
import { Scaled } from './scaled-field';

function SymbolRates(): ReactElement {
  const { get, set, refusal } = useForm();
  const rates = get('symbolRatesMbaud') as readonly NumberEntry[];
  // One empty field at the end takes the next rate; emptying a field removes it.
  return (
    <>
      {[...rates.keys(), rates.length].map((i) => (
        <ScaledInput
          key={i}
          label={`Symbol rate ${i + 1}`}
          scale={scaleForLink('Mbaud', get('frequencyGhz'))}
          value={rates[i]}
          refusal={refusal(rates.length === 0 ? 'symbolRatesMbaud' : `symbolRatesMbaud[${i}]`)}
          onChange={(rate) =>
            set({
              symbolRatesMbaud: rate === undefined ? rates.toSpliced(i, 1) : rates.toSpliced(i, 1, rate),
            })
          }
        />
      ))}
    </>
  );
}

export function WaveformFields(): ReactElement {
  const hasModcods = useForm().get('modcods') !== undefined;
  const [way, setWay] = useAlternative({
    fixed: { symbolRateMbaud: undefined },
    list: { symbolRatesMbaud: [] },
    information: { informationRateMbps: undefined },
  });
  return (
    <Group title="Waveform">
      <ModcodSetChoice />
      {(hasModcods || way !== 'fixed') && (
        <Choice
          label="Rate"
          value={way}
          options={{
            fixed: 'Fixed symbol rate',
            list: 'A list of symbol rates',
            information: 'Fixed information rate',
          }}
          onChange={setWay}
        />
      )}
      {way === 'fixed' && <Scaled path="symbolRateMbaud" label="Symbol rate" unit="Mbaud" />}
      {way === 'list' && <SymbolRates />}
      {way === 'information' && (
        <Scaled
          path="informationRateMbps"
          label="Information rate"
          unit="Mbit/s"
          hint="The narrowest MODCOD is used"
        />
      )}
      <Quantity path="rollOff" label="Roll-off" placeholder="0.2" />
      <Scaled path="bandwidthMhz" label="Bandwidth allocation" unit="MHz" placeholder="No limit" />
      {hasModcods ? (
        <Select path="pilots" label="Pilots" options={{ false: 'Off', true: 'On' }} />
      ) : (
        <Scaled path="bitRateMbps" label="Bit rate" unit="Mbit/s" hint="Gives Eb/N0" />
      )}
      {!hasModcods && <Quantity path="requiredEbN0Db" label="Eb/N0 needed" unit="dB" hint="Gives a margin" />}
      {!hasModcods && (
        <Quantity
          path="marginDb"
          label="Required margin"
          unit="dB"
          placeholder="1.5"
          hint="Above the Eb/N0 needed"
        />
      )}
      <ModcodList />
    </Group>
  );
}

export function PlanningFields(): ReactElement {
  return (
    <Group title="Planning">
      <Select
        path="objective"
        label="Plan for"
        options={{ '': "The scenario's weather", 'expected-volume': 'Most expected volume' }}
      />
      <Quantity path="marginDb" label="Required margin" unit="dB" placeholder="1.5" />
      <Quantity path="minDwellS" label="Minimum dwell" unit="s" placeholder="5" />
      <Quantity
        path="acquisitionS"
        label="Acquisition time"
        unit="s"
        placeholder="0"
        hint="After AOS and after an outage"
      />
      <Quantity path="implementationLossDb" label="Implementation loss" unit="dB" placeholder="0" />
    </Group>
  );
}

export function ModemFields(): ReactElement {
  const { get, set, refusal } = useForm();
  const used = useAppState().modcods.filter((modcod) =>
    includesModcod(get('modcods') as Link['modcods'], modcod),
  );
  /** One entry of a table such as `thresholdsDb`. The table itself goes once it is empty. */
  const entry = (
    table: string,
    key: string,
    placeholder: string,
    isKey = (name: string): boolean => name === key,
  ): ReactElement => {
    const entries = Object.entries((get(table) ?? {}) as Record<string, NumberEntry>);
    const [name, value] = entries.find(([candidate]) => isKey(candidate)) ?? [key];
    const change = (typed: NumberEntry): void => {
      const next = [
        ...entries.filter(([other]) => other !== name),
        ...(typed === undefined ? [] : [[name, typed]]),
      ];
      set({ [table]: next.length > 0 ? Object.fromEntries(next) : undefined });
    };
    return (
      <QuantityInput
        key={key}
        label={key}
        unit="dB"
        placeholder={placeholder}
        value={value}
        refusal={refusal(`${table}.${name}`)}
        onChange={change}
      />
    );
  };
  return (
    <>
      <Group
        title="Amplifier back-off for each modulation"
        isFolded={!get('backoffDb')}
        note="Taken off the EIRP while that modulation is sent."
      >
        {[...new Set(used.map(({ modulation }) => modulation))].map((modulation) =>
          entry('backoffDb', modulation, '0'),
        )}
      </Group>
      <Group
        title="The modem's measured thresholds"
        isFolded={!get('thresholdsDb')}
        note="Es/N0. A measured value replaces the ideal one and the implementation loss."
      >
        {used.map((modcod) =>
          entry('thresholdsDb', modcod.key, `${typesetFixed(modcod.thresholdDb, 2)} ideal`, (name) =>
            isNamed(modcod, name),
          ),
        )}
      </Group>
    </>
  );
}
