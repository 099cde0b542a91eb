import { type ReactElement, useState } from 'react';
import type { Station } from '../../src-main/api/types';
import { useAppState } from '../common/app-state';
import { Choice, Group, TextInput } from '../common/form/inputs';
import { Status } from '../common/status';
import { useForm } from './bound-fields';
import { addAntennaAtSite, currentDraft, editDraft } from './draft';
import { differsWithinSite, joinSite, sharedValues, siteMembers } from './sites';

interface SiteProps {
  readonly stations: readonly Station[];
  readonly index: number;
}

/** Renames the site for all its antennas. A name that is empty or taken is not applied, since it would merge sites. */
function SiteName({ stations, index }: SiteProps): ReactElement {
  const { open } = useAppState();
  const { refusal } = useForm();
  const [typing, setTyping] = useState<{ text: string; before: string; applied: string; problem?: string }>();
  const site = stations[index].site ?? '';
  const current = typing?.applied === site ? typing : undefined;
  const findProblem = (name: string): string | undefined => {
    if (name === '') return 'Enter a name.';
    const isTaken = name !== site && stations.some((station) => station.site === name);
    return isTaken ? 'Another site has this name.' : undefined;
  };
  const type = (text: string): void => {
    const before = current?.before ?? site;
    const problem = findProblem(text.trim());
    const applied = problem ? before : text.trim();
    setTyping({ text, before, applied, problem: problem && `${problem} The site is still "${before}".` });
    const members = siteMembers(stations, index);
    editDraft(open, Object.fromEntries(members.map((i) => [`stations[${i}].site`, applied])));
  };
  return (
    <TextInput
      label="Site's name"
      value={current?.text ?? site}
      refusal={current?.problem ?? refusal('site')}
      onChange={type}
    />
  );
}

function SiteChoice({ stations, index }: SiteProps): ReactElement {
  const { open } = useAppState();
  const { set } = useForm();
  const { site } = stations[index];
  // Each site is offered once, through its first antenna. So is each other station that has no site yet.
  const hosts = [...stations.keys()].filter(
    (i) => siteMembers(stations, i)[0] === i && (i !== index || site !== undefined),
  );
  return (
    <Choice
      label="Site"
      isWide
      value={site === undefined ? '' : String(siteMembers(stations, index)[0])}
      options={[
        ['', 'None: it stands alone'],
        ...hosts.map(
          (i) => [String(i), stations[i].site ?? `With ${stations[i].name ?? 'Unnamed'}`] as const,
        ),
      ]}
      onChange={(host) =>
        host === ''
          ? set({ site: undefined })
          : editDraft(open, { stations: joinSite(stations, index, Number(host)) })
      }
    />
  );
}

export function SiteFields(): ReactElement {
  const { open } = useAppState();
  const { get, set } = useForm();
  const { stations } = currentDraft(open).scenario;
  const index = stations.findIndex(({ id }) => id === get('id'));
  const others = siteMembers(stations, index).filter((i) => i !== index);
  const note =
    others.length > 0
      ? `An edit to the place, the horizon mask or the climate also applies to ${others.map((i) => stations[i].name ?? 'Unnamed').join(', ')}.`
      : 'An antenna that joins a site takes its place, horizon mask and climate.';
  return (
    <Group title="Site" note={note}>
      <SiteChoice stations={stations} index={index} />
      {stations[index].site !== undefined && <SiteName stations={stations} index={index} />}
      <button type="button" className="wide" onClick={() => addAntennaAtSite(open, index)}>
        Add an antenna at this site
      </button>
      {differsWithinSite(stations, index) && (
        <div className="row full wrap">
          <Status level="caution">The antennas of this site differ in their place, mask or climate.</Status>
          <button type="button" onClick={() => set(sharedValues(stations[index]))}>
            Use this antenna's for all
          </button>
        </div>
      )}
    </Group>
  );
}
