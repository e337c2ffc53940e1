import { IsEmail, IsNotEmpty, IsOptional, ValidateBy } from 'class-validator';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { defineImporter } from '#importer';
import type { Mode } from '#protocol';
import { defer } from './cleanup.js';
import { startRowgate, type Setup } from './rowgate.js';

export const BACKEND_TOKEN = 'the-token-of-the-backend';

const TABLE = `CREATE TABLE customers (
  id SERIAL_KEY, email VARCHAR(80) NOT NULL UNIQUE, firstName VARCHAR(40) NOT NULL,
  lastName VARCHAR(40), balance DECIMAL(12, 2), born DATE
)`;

@Entity('customers')
class Customer {
  @PrimaryGeneratedColumn() id!: number;
  @Column('varchar') email!: string;
  @Column('varchar') firstName!: string;
  @Column('varchar', { nullable: true }) lastName!: string;
  @Column('decimal', { nullable: true }) balance!: string;
  @Column('date', { nullable: true }) born!: string;
}

/**
 * A server whose importer has a rule that only the server knows: nobody is called Nobody. A row
 * whose first name is Slow waits in that rule until `release` is called.
 */
export async function serveCustomers({ modes, ...setup }: Setup & { modes?: Mode[] } = {}) {
  let release = (): void => undefined;
  const released = new Promise<void>((resolve) => (release = resolve));

  class CustomerRow {
    @IsEmail() email!: string;
    @IsNotEmpty()
    @ValidateBy({
      name: 'isSomebody',
      async: true,
      validator: {
        validate: async (name) => (name === 'Slow' ? released.then(() => true) : name !== 'Nobody'),
        defaultMessage: () => 'That is not a name.',
      },
    })
    firstName!: string;
    @IsOptional() lastName?: string;
    @IsOptional() balance?: string;
    @IsOptional() born?: string;
  }
  const importers = [
    defineImporter({ name: 'customers', entity: Customer, dto: CustomerRow, modes }),
  ];
  const rowgate = await startRowgate('SQLite', [TABLE], {
    importers,
    token: BACKEND_TOKEN,
    ...setup,
  });
  defer(release);

  async function shortToken(expiresIn = 900): Promise<string> {
    const grant = { user: { id: 1 }, importers: ['customers'], expiresIn };
    const response = await fetch(`${rowgate.url}/tokens`, {
      method: 'POST',
      headers: { authorization: `Bearer ${BACKEND_TOKEN}` },
      body: JSON.stringify(grant),
    });
    return (await response.json()).token;
  }
  const count = async () =>
    Number((await rowgate.db.query('SELECT COUNT(*) FROM customers'))[0][0]);
  return { ...rowgate, release, shortToken, count };
}

/** `names` gives some rows, by their index, another first name. */
export function customersCsv(count: number, names: Record<number, string> = {}): string {
  const lines = Array.from({ length: count }, (_, n) => `c${n}@example.com,${names[n] ?? 'Ada'}\n`);
  return `Email,First name\n${lines.join('')}`;
}
