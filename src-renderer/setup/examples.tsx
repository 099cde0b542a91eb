import type { ReactElement } from 'react';
import hopping from '../../resources/scenarios/beam-hopping.json';
import crossLink from '../../resources/scenarios/cross-link.json';
import interference from '../../resources/scenarios/interference.json';
import patterns from '../../resources/scenarios/patterns.json';
import uplink from '../../resources/scenarios/uplink.json';
import { api, change } from '../common/api';
import { attempt } from '../common/notices';
import { Flyout } from '../common/widgets';

const EXAMPLES = [patterns, interference, uplink, crossLink, hopping];

export function ExampleChoice(): ReactElement {
  return (
    <Flyout label="Examples" trigger={<button type="button">Open an example…</button>}>
      {EXAMPLES.map((example) => (
        <button
          key={example.name}
          type="button"
          title={example.description}
          onClick={() => attempt(() => change(api.scenarios.$post({ json: example })))}
        >
          {example.name}
        </button>
      ))}
    </Flyout>
  );
}
