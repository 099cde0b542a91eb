import type { ReactElement } from 'react';
import { useAppState } from '../common/app-state';
import { Group } from '../common/form/inputs';
import { InstallMapsButton, OtherMapSources } from '../common/install-maps';
import { Status } from '../common/status';

export function MapsPage(): ReactElement {
  const { isInstalled, problem } = useAppState().maps;
  return (
    <Group
      title="Climate maps"
      note="ITU-R's maps of rain, cloud, vapour and temperature give a climate to any place on Earth. Without them only 32 built-in sites and typed figures have one. They are ITU's, so they are fetched on request, from the ITU-Rpy project, and each file is checked."
    >
      <div className="row full">
        <Status level={problem ? 'serious' : isInstalled ? 'normal' : 'off'}>
          {problem ?? (isInstalled ? 'Installed' : 'Not installed')}
        </Status>
        <InstallMapsButton />
      </div>
      <div className="full fields">
        <OtherMapSources />
      </div>
    </Group>
  );
}
