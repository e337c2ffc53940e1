/** An instance of an importer's DTO. */
export type DtoRow = Record<string, unknown>;

/** The JavaScript type in which a DTO property gets its value. */
export type PropertyType = 'string' | 'number' | 'bigint' | 'boolean' | 'date' | 'json' | 'list';
