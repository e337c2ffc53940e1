/** Something to tell a person. It is plain data, so it can be sent and stored, and worded later. */
export interface Message {
  key: string;
  params?: Record<string, Param>;
}

/** Items that each language joins in its own way. */
export interface List {
  items: readonly (string | Message)[];
  joinedBy: 'and' | 'or' | 'comma' | 'space';
}

/** Text is never read as ICU syntax, so it may be a user's. */
export type Param = string | number | Message | List;

export function list(
  items: readonly (string | Message)[],
  joinedBy: List['joinedBy'] = 'comma',
): List {
  return { items, joinedBy };
}
