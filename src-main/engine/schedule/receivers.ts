import { groupBy } from '../base/arrays';
import { groupOverlapping, passSpan } from '../base/spans';
import type { Contact } from '../decisions/contact';

/** One flyover of one satellite at an antenna that has several receivers. The options of all its links share this object. */
export interface SharedDish {
  readonly receivers: number;
}

/** Gives the contacts of each such flyover one `SharedDish`. Contacts at an antenna with one receiver get none. */
export function findSharedDishes(contacts: readonly Contact[]): Map<Contact, SharedDish> {
  const dishes = new Map<Contact, SharedDish>();
  const bySatellite = groupBy(
    contacts.filter(({ inForce }) => (inForce.setup.station.receivers ?? 1) > 1),
    ({ inForce }) => `${inForce.setup.station.id} ${inForce.pass.noradId}`,
  );
  for (const alike of bySatellite.values())
    for (const flyover of groupOverlapping(alike, ({ inForce }) => passSpan(inForce.pass))) {
      const dish = { receivers: flyover[0].inForce.setup.station.receivers ?? 1 };
      for (const contact of flyover) dishes.set(contact, dish);
    }
  return dishes;
}
