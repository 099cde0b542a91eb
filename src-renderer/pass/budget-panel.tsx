import { type ReactElement, useState } from 'react';
import type { Pins, TermId } from '../../src-main/api/types';
import { useAppState } from '../common/app-state';
import type { PinProps } from '../common/budget/pins';
import { type Extent, ExtentChoice, FlagList, Worksheet } from '../common/budget/worksheet';
import { modcodKey } from '../common/modcod';
import { Status } from '../common/status';
import { WeatherCredit } from '../common/weather-credit';
import { Panel } from '../common/widgets';
import { openBudgetStudy } from '../studies/conditions';
import { type CursorProps, segmentsAt, termSeries } from './series';

export function BudgetPanel({ view, cursor, pins, onPins }: CursorProps & PinProps): ReactElement {
  const { open, modcods } = useAppState();
  const [extent, setExtent] = useState<Extent>('main');
  const { plan } = view;
  const [segment] = segmentsAt([view.timesMs[cursor]], plan.segments);
  const at = (id: TermId): number | undefined => termSeries(view, id)[cursor];
  const elevationDeg = at('elevationDeg');
  const study = (): void => {
    // Simulated weather belongs to this instant of this pass, so the study gets it as pinned terms.
    const drawn: Pins =
      at('drawnPercent') === undefined
        ? {}
        : {
            percent: at('percent'),
            drawnPercent: at('drawnPercent'),
            drawnScintillation: at('drawnScintillation'),
          };
    // A forecast also applies only to this pass, so its losses are pinned too.
    const losses =
      plan.weatherKind === 'forecast' ? (['gasDb', 'cloudDb', 'rainDb', 'scintillationDb'] as const) : [];
    const { stationId, linkId } = plan;
    openBudgetStudy({
      scenarioId: open.id,
      stationId,
      linkId,
      elevationDeg,
      orbitAltitudeKm: view.orbitAltitudeKm[cursor],
      modcod: modcodKey(modcods, segment),
      isUplink: view.isUplink,
      pins: { ...drawn, ...Object.fromEntries(losses.map((id) => [id, at(id)])), ...pins },
    });
  };
  return (
    <Panel title="Budget" tools={<ExtentChoice value={extent} onChange={setExtent} />}>
      <Worksheet
        terms={view.terms}
        flags={plan.flags}
        index={cursor}
        extent={extent}
        pins={pins}
        onPins={onPins}
      />
      <footer className="stack">
        {segment?.modcod === null && (
          <Status level="off">Nothing is sent here. The modem's lines are for its lowest MODCOD.</Status>
        )}
        <FlagList flags={plan.flags} elevationDeg={elevationDeg} />
        <span>
          Planned for {plan.weather}. Climate from {plan.climate}.{' '}
          {plan.weatherKind === 'forecast' && <WeatherCredit />}
        </span>
        <button type="button" className="link" onClick={study}>
          Solve or sweep at the cursor…
        </button>
      </footer>
    </Panel>
  );
}
