import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { defer, scratchFolder } from '../support/cleanup.js';
import { createDatabase, describeMariaDb } from '../support/databases.js';
import { startMariaDb } from '../support/mariadb.js';
import { csv, NUMBERS_TABLE, serve } from '../support/rowgate.js';

function createCertificate(name: string) {
  const folder = scratchFolder();
  const [key, cert] = [join(folder, 'key.pem'), join(folder, 'cert.pem')];
  const subject = ['-subj', `/CN=${name}`, '-addext', `subjectAltName=DNS:${name}`];
  execFileSync(
    'openssl',
    ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-keyout', key, '-out', cert, ...subject],
    { stdio: 'ignore' },
  );
  return { key, cert };
}

describeMariaDb('a database that demands TLS', () => {
  async function startWithCertificateFor(name: string) {
    const { key, cert } = createCertificate(name);
    const server = await startMariaDb([`--ssl-key=${key}`, `--ssl-cert=${cert}`]);
    defer(() => server.stop());
    const db = await createDatabase('MariaDB', [NUMBERS_TABLE], server.port);
    await db.query("GRANT ALL ON *.* TO app@localhost IDENTIFIED BY 'p@ss/w' REQUIRE SSL");

    async function importWith(
      parameters: string,
      url = db.url.replace('root@127.0.0.1', 'app:p%40ss%2Fw@localhost'),
    ) {
      const { importCsv } = await serve({ ...db, url: `${url}?${parameters}` });
      return (await importCsv(csv('n', '1'))).sheet.created;
    }
    return { cert, importWith, server, db };
  }

  it('is reached with a CA file, or unverified when that is asked for', async () => {
    const { cert, importWith, server, db } = await startWithCertificateFor('localhost');
    expect(await importWith(`ssl-ca=${cert}`)).toBe(1);
    expect(await importWith('ssl-mode=REQUIRED')).toBe(1);
    expect(await importWith(`socket=${server.socket}`, db.url.replace(/:\d+/, ''))).toBe(1);

    expect(await importWith('')).toBe(1);
    await expect(importWith('ssl-mode=DISABLED')).rejects.toThrow('ssl-mode=REQUIRED');
    await expect(importWith('ssl-mode=VERIFY_IDENTITY')).rejects.toThrow('ssl-ca');
    await expect(importWith(`ssl-ca=${createCertificate('localhost').cert}`)).rejects.toThrow(
      'certificate',
    );
    await expect(importWith('sslmode=require')).rejects.toThrow(
      '"sslmode" is not one of its parameters',
    );
  });

  it("is refused under another server's name, unless only the CA is to be verified", async () => {
    const { cert, importWith } = await startWithCertificateFor('db.example.com');
    await expect(importWith(`ssl-ca=${cert}`)).rejects.toThrow('altnames');
    expect(await importWith(`ssl-ca=${cert}&ssl-mode=VERIFY_CA`)).toBe(1);
  });
});
