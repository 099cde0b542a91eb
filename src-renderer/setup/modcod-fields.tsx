import type { ReactElement } from 'react';
import type { Link, Modcod } from '../../src-main/api/types';
import { typesetFixed } from '../../src-main/common/figures';
import { useAppState } from '../common/app-state';
import { Choice } from '../common/form/inputs';
import { includesModcod } from '../common/modcod';
import { Tick } from '../common/widgets';
import { useForm } from './bound-fields';

export function ModcodSetChoice(): ReactElement {
  const { modcods } = useAppState();
  const { get, set, refusal } = useForm();
  const choice = get('modcods') as Link['modcods'];
  const asList = modcods.filter((modcod) => includesModcod(choice ?? 'dvb-s2', modcod)).map(({ key }) => key);
  return (
    <Choice
      label="MODCODs"
      value={Array.isArray(choice) ? 'list' : (choice ?? 'none')}
      refusal={refusal('modcods')}
      options={{
        'dvb-s2': 'DVB-S2 (28)',
        'dvb-s2x': 'DVB-S2X (66)',
        list: "The modem's own list",
        none: 'None: beacon or fixed',
      }}
      onChange={(next) =>
        set({ modcods: { 'dvb-s2': next, 'dvb-s2x': next, list: asList, none: undefined }[next] })
      }
    />
  );
}

export function ModcodList(): ReactElement | null {
  const { modcods } = useAppState();
  const { get, set } = useForm();
  const choice = get('modcods') as Link['modcods'];
  if (!Array.isArray(choice)) return null;
  const toggle = (toggled: Modcod): void =>
    set({
      modcods: modcods
        .filter((modcod) => includesModcod(choice, modcod) !== (modcod === toggled))
        .map(({ key }) => key),
    });
  return (
    <div className="full stack">
      <div className="row">
        <span className="muted">{choice.length} chosen, by ideal threshold.</span>
        <button type="button" className="link" onClick={() => set({ modcods: [] })}>
          Clear all
        </button>
      </div>
      <div className="modcod-list">
        {modcods
          .toSorted((a, b) => a.thresholdDb - b.thresholdDb)
          .map((modcod) => (
            <Tick key={modcod.key} isOn={includesModcod(choice, modcod)} onChange={() => toggle(modcod)}>
              {modcod.name} {modcod.frame === 'normal' ? '' : modcod.frame}
              <span className="muted">{typesetFixed(modcod.thresholdDb, 1)} dB</span>
            </Tick>
          ))}
      </div>
    </div>
  );
}
