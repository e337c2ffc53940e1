// What programs are written against. A snapshot may gain lines, but never lose or change one.
import type { Command } from 'commander';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';
import { createProgram } from '../../apps/cli/src/program.js';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const DIST = resolve('dist');

/** Nest calls a module's constructor, and nobody else. */
function isInternal(node: ts.Node): boolean {
  if (ts.isConstructorDeclaration(node)) return node.parent.name?.text === 'RowgateModule';
  return (
    ts.isClassElement(node) && (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) > 0
  );
}

/** An entry point's exports, then every declaration that they reach, wherever its file is. */
function describeTypes(entry: string): string {
  const path = resolve(entry.replace(/\.js$/, '.d.ts'));
  const program = ts.createProgram([path], { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true });
  const declarations = new Map<ts.Node, string>();

  function reach(found: ts.Symbol | undefined): void {
    const symbol =
      found && found.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found;
    for (const declaration of symbol?.declarations ?? []) {
      const file = declaration.getSourceFile();
      const isTopLevel = declaration.parent === file || ts.isVariableDeclaration(declaration);
      if (!isTopLevel || !file.fileName.startsWith(DIST) || declarations.has(declaration)) continue;
      const shown = ts.isClassDeclaration(declaration)
        ? withoutInternals(declaration)
        : declaration;
      const text = printer.printNode(ts.EmitHint.Unspecified, shown, file);
      declarations.set(declaration, text.replace(/^(?:export |declare )+/, ''));
      visit(declaration);
    }
  }

  function visit(node: ts.Node): void {
    if (isInternal(node)) return;
    if (ts.isIdentifier(node)) reach(checker.getSymbolAtLocation(node));
    ts.forEachChild(node, visit);
  }

  const module = checker.getSymbolAtLocation(program.getSourceFile(path)!)!;
  const exported = checker.getExportsOfModule(module);
  exported.forEach(reach);
  const names = exported.map(({ name }) => name).sort();
  return [...names.map((name) => `export ${name}`), ...[...declarations.values()].sort()].join(
    '\n',
  );
}

function withoutInternals(node: ts.ClassDeclaration): ts.ClassDeclaration {
  const { modifiers, name, typeParameters, heritageClauses, members } = node;
  const kept = members.filter((member) => !isInternal(member));
  return ts.factory.createClassDeclaration(modifiers, name, typeParameters, heritageClauses, kept);
}

function describeFlags(command: Command, parents: string[] = []): string[] {
  const path = [...parents, command.name()];
  const operands = command.registeredArguments.map((operand) =>
    operand.required ? `<${operand.name()}>` : `[${operand.name()}]`,
  );
  const flags = command.options.map(({ flags, mandatory, argChoices, defaultValue, envVar }) =>
    [
      ...path,
      flags,
      mandatory && 'required',
      argChoices && `one of ${argChoices.join('|')}`,
      defaultValue !== undefined && `default ${JSON.stringify(defaultValue)}`,
      envVar && `or $${envVar}`,
    ]
      .filter(Boolean)
      .join(' '),
  );
  const subcommands = command.commands.flatMap((each) => describeFlags(each, path));
  return [[...path, ...operands].join(' '), ...flags.sort(), ...subcommands];
}

test.each(['.', './client', './widget'])('the types that %s exports are as released', (name) => {
  expect(describeTypes(exports[name])).toMatchSnapshot();
});

test("the command's flags are as released", () => {
  expect(describeFlags(createProgram()).join('\n')).toMatchSnapshot();
});
