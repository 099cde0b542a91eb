import type { ReactElement } from 'react';
import { useTimeFormat } from '../common/app-state';
import { useScheduleLayout } from '../common/schedule-layout';
import { Flyout, Tick } from '../common/widgets';
import { useColumnIds } from './pass-list';
import { FIXED_COLUMN_IDS, passColumns } from './table-columns';

function ColumnTicks(): ReactElement {
  const { changeLayout } = useScheduleLayout();
  const shownIds = useColumnIds();
  const columns = passColumns([], useTimeFormat(), { isPending: false, percentOf: () => null });
  const show = (id: string, isOn: boolean): void =>
    changeLayout({ columnIds: isOn ? [...shownIds, id] : shownIds.filter((other) => other !== id) });
  return (
    <>
      {columns
        .filter(({ id }) => !FIXED_COLUMN_IDS.includes(id))
        .map(({ id, title, hint }) => (
          <Tick key={id} title={hint} isOn={shownIds.includes(id)} onChange={(isOn) => show(id, isOn)}>
            {title}
          </Tick>
        ))}
      <button type="button" onClick={() => changeLayout({ columnIds: undefined })}>
        Use the default columns
      </button>
    </>
  );
}

export function ColumnChooser(): ReactElement {
  return (
    <Flyout
      label="Columns"
      trigger={
        <button type="button" className="quiet">
          Columns
        </button>
      }
    >
      <ColumnTicks />
    </Flyout>
  );
}
