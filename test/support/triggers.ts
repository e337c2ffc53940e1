import type { Engine } from './databases.js';

/** A trigger that gives a column of `t`'s new or updated row this value. `t` needs an `id`. */
export function settingTrigger(
  engine: Engine,
  event: 'INSERT' | 'UPDATE',
  column: string,
  value: string,
  when = 'TRUE',
) {
  const name = `set_${column}_on_${event}`;
  return engine === 'SQLite'
    ? `CREATE TRIGGER ${name} AFTER ${event} ON t WHEN ${when}
       BEGIN UPDATE t SET ${column} = ${value} WHERE id = NEW.id; END`
    : `CREATE TRIGGER ${name} BEFORE ${event} ON t FOR EACH ROW
       SET NEW.${column} = IF(${when}, ${value}, NEW.${column})`;
}

export function refusingTrigger(engine: Engine, when: string) {
  return engine === 'SQLite'
    ? `CREATE TRIGGER refuse BEFORE INSERT ON t WHEN ${when} BEGIN SELECT RAISE(ABORT, 'not this one'); END`
    : `CREATE TRIGGER refuse BEFORE INSERT ON t FOR EACH ROW
       IF ${when} THEN SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = 'not this one'; END IF`;
}

/** Statements that run while foreign keys are not checked. */
export function withoutForeignKeys(engine: Engine, ...statements: string[]) {
  const toggle = (value: number) =>
    engine === 'SQLite' ? `PRAGMA foreign_keys = ${value}` : `SET foreign_key_checks = ${value}`;
  return [toggle(0), ...statements, toggle(1)];
}
