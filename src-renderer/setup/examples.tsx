import type { ReactElement } from 'react';
import hopping from '../../resources/scenarios/beam-hopping.json';
import crossLink from '../../resources/scenarios/cross-link.json';
import interference from '../../resources/scenarios/interference.json';
import patterns from '../../resources/scenarios/patterns.json';
import uplink from '../../resources/scenarios/uplink.json';
import { change } from '../common/api';
import { attempt } from '../common/notices';

const EXAMPLES = [patterns, interference, uplink, crossLink, hopping];

export function ExampleChoice(): ReactElement {
  return (
    <select
      aria-label="Open an example"
      value=""
      onChange={({ target }) => {
        const example = EXAMPLES[Number(target.value)];
        attempt(() => change('scenarios', example));
      }}
    >
      <option value="">Open an example…</option>
      {EXAMPLES.map(({ name }, i) => (
        <option key={name} value={i}>
          {name}
        </option>
      ))}
    </select>
  );
}
