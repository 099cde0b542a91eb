import type { ReactElement } from 'react';
import { useAppState } from './app-state';

export function StationSelect({
  value,
  onChange,
}: {
  value: string;
  onChange: (id: string) => void;
}): ReactElement {
  const { stations } = useAppState().open.scenario;
  return (
    <select aria-label="Station" value={value} onChange={({ target }) => onChange(target.value)}>
      {stations.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </select>
  );
}
