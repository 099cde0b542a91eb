import type { ReactElement } from 'react';
import type { Station } from '../../src-main/api/types';
import { useAppState } from '../common/app-state';
import { Group } from '../common/form/inputs';
import { counted } from '../common/format';
import { Status } from '../common/status';
import { Rows, useForm } from './bound-fields';
import { currentDraft } from './draft';
import { Scaled } from './scaled-field';

export function BandFields(): ReactElement {
  const bands = (useForm().get('bands') ?? []) as NonNullable<Station['bands']>;
  const { links } = currentDraft(useAppState().open).scenario;
  const covered = links.filter(({ frequencyGhz }) =>
    bands.some(({ fromGhz, toGhz }) => fromGhz <= frequencyGhz && frequencyGhz <= toGhz),
  );
  return (
    <Group
      title="Bands"
      note="A link is planned here only if a band covers its frequency. With no band listed, every link is."
    >
      <Rows path="bands" noun="band" blank={{}}>
        {(path, number) => (
          <>
            <Scaled path={`${path}.fromGhz`} label={`Band ${number} from`} unit="GHz" />
            <Scaled
              path={`${path}.toGhz`}
              frequencyPath={`${path}.fromGhz`}
              label={`Band ${number} to`}
              unit="GHz"
            />
          </>
        )}
      </Rows>
      {bands.length > 0 && links.length > 0 && (
        <div className="full">
          <Status level={covered.length > 0 ? 'normal' : 'caution'}>
            These bands cover {covered.length} of {counted(links.length, 'link')}.
          </Status>
        </div>
      )}
    </Group>
  );
}
