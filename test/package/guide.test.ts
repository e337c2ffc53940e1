import { readFileSync } from 'node:fs';

const guide = readFileSync('docs/embedding.md', 'utf8');
const blocks = Array.from(
  guide.matchAll(/([^\n]*)\n\n```(?!sh\n)\w+\n(.*?)```/gs),
  ([, caption, code]) => ({ path: /\(\.\.\/(examples\/nest\/\S+)\):$/.exec(caption)?.[1], code }),
);

const withoutIndents = (text: string) => text.replace(/^ +/gm, '');

it("shows the example's own code in every block of the embedding guide", () => {
  expect(blocks.map(({ path }) => path)).toContain('examples/nest/src/app.module.ts');
  for (const { path, code } of blocks) {
    if (!path) throw new Error(`No link to the example comes before:\n${code}`);
    expect(withoutIndents(readFileSync(path, 'utf8'))).toContain(withoutIndents(code));
  }
});
