import 'reflect-metadata';
import * as rules from 'class-validator';
import fc from 'fast-check';
import { RuleSet } from './rule-set.js';

const DECORATORS = [
  () => rules.IsOptional(),
  () => rules.IsDefined(),
  () => rules.IsNotEmpty(),
  () => rules.IsEmail(),
  () => rules.IsInt(),
  () => rules.Min(1),
  () => rules.Length(1, 3),
  () => rules.IsIn(['a', 2]),
  () => rules.Allow(),
  () => rules.IsString({ groups: ['create'] }),
  () => rules.IsString({ validateIf: (row) => row.b === 2 }),
  () => rules.ValidateIf((row) => row.a === 'a'),
  () =>
    rules.ValidateBy({
      name: 'differs',
      validator: { validate: (value, { object }) => value !== object.b },
    }),
];

const values = fc.constantFrom(
  undefined,
  null,
  '',
  'a',
  'long text',
  'a@example.com',
  0,
  2,
  1.5,
  true,
);
const decorators = fc.array(fc.constantFrom(...DECORATORS), { maxLength: 2 });

it('agrees with class-validator on any DTO and row, inherited rules included', () => {
  const verdicts = new Set();
  fc.assert(
    fc.property(
      decorators,
      decorators,
      decorators,
      fc.array(fc.record({ a: values, b: values })),
      (onParent, onA, onB, rows) => {
        class Parent {}
        class Dto extends Parent {}
        for (const create of onParent) create()(Parent.prototype, 'a');
        for (const create of onA) create()(Dto.prototype, 'a');
        for (const create of onB) create()(Dto.prototype, 'b');

        for (const row of rows.map((fields) => Object.assign(new Dto(), fields))) {
          const isValid = rules.validateSync(row, { forbidUnknownValues: false }).length === 0;
          expect(RuleSet.of(Dto).isSurelyValid(row)).toBe(isValid);
          verdicts.add(isValid);
        }
      },
    ),
    { seed: 2, numRuns: 300 },
  );
  expect(verdicts.size).toBe(2);
});

it('leaves to class-validator what it cannot express', async () => {
  class Dto {
    @rules.IsInt({ each: true }) list = [1, 'two'];
  }
  expect(RuleSet.of(Dto).isSurelyValid(new Dto())).toBe(false);
  expect(await RuleSet.of(Dto).findViolations(new Dto())).toMatchObject([
    { property: 'list', rule: 'isInt' },
  ]);
  expect(await RuleSet.of(Dto).findViolations(Object.assign(new Dto(), { list: [1] }))).toEqual([]);
});
