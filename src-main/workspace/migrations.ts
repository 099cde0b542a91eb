/** Entry n takes the schema from version n to n + 1. A released entry is never edited: add another. */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE satellites (
     norad_id INTEGER PRIMARY KEY,
     name TEXT NOT NULL,
     newest_epoch_ms REAL NOT NULL
   ) STRICT;
   CREATE TABLE element_sets (
     id INTEGER PRIMARY KEY,
     norad_id INTEGER NOT NULL REFERENCES satellites,
     epoch_ms REAL NOT NULL,
     object_id TEXT NOT NULL,
     mean_motion REAL NOT NULL,
     eccentricity REAL NOT NULL,
     inclination_deg REAL NOT NULL,
     ascending_node_deg REAL NOT NULL,
     argument_of_perigee_deg REAL NOT NULL,
     mean_anomaly_deg REAL NOT NULL,
     bstar REAL NOT NULL,
     mean_motion_dot REAL NOT NULL,
     mean_motion_ddot REAL NOT NULL,
     UNIQUE (norad_id, epoch_ms, mean_motion, eccentricity, inclination_deg, ascending_node_deg,
             argument_of_perigee_deg, mean_anomaly_deg, bstar)
   ) STRICT;
   CREATE TABLE scenarios (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     revision INTEGER NOT NULL,
     document TEXT NOT NULL
   ) STRICT;
   CREATE TABLE settings (
     key TEXT PRIMARY KEY,
     value TEXT NOT NULL
   ) STRICT;`,

  `CREATE TABLE decisions (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     scenario_id INTEGER NOT NULL REFERENCES scenarios ON DELETE CASCADE,
     aos_ms REAL NOT NULL,
     los_ms REAL NOT NULL,
     revision INTEGER NOT NULL,
     document TEXT NOT NULL
   ) STRICT;
   CREATE INDEX decisions_by_time ON decisions (scenario_id, los_ms);
   CREATE TABLE history (
     id INTEGER PRIMARY KEY,
     decision_id INTEGER NOT NULL REFERENCES decisions ON DELETE CASCADE,
     at_ms REAL NOT NULL,
     who TEXT NOT NULL,
     what TEXT NOT NULL,
     why TEXT,
     approval TEXT
   ) STRICT;
   CREATE INDEX history_by_decision ON history (decision_id);
   CREATE TABLE downloads (
     key TEXT PRIMARY KEY,
     attempted_ms REAL NOT NULL,
     succeeded_ms REAL,
     outcome TEXT NOT NULL,
     message TEXT NOT NULL,
     content TEXT
   ) STRICT;`,

  `CREATE TABLE logs (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     scenario_id INTEGER NOT NULL REFERENCES scenarios ON DELETE CASCADE,
     identity TEXT NOT NULL,
     document TEXT NOT NULL,
     UNIQUE (scenario_id, identity)
   ) STRICT;
   CREATE TABLE log_contents (
     log_id INTEGER PRIMARY KEY REFERENCES logs ON DELETE CASCADE,
     times_ms BLOB NOT NULL,
     readings BLOB NOT NULL,
     status BLOB NOT NULL,
     rain BLOB,
     modcods BLOB,
     original BLOB NOT NULL
   ) STRICT;`,

  `CREATE TABLE agents (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     name TEXT NOT NULL,
     document TEXT NOT NULL
   ) STRICT;`,
];
