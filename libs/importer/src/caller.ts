/** Whoever is at the other end of a connection. */
export interface Caller {
  id: string;
  /** What the history shows. */
  name: string;
  /** Whose imports and remembered mappings these are. Empty where there are no tenants. */
  tenant: string;
}
