import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const TOOLS = {
  mariadbd: { commands: ['mariadbd'], debian: 'mariadb-server', brew: 'mariadb' },
  redis: { commands: ['redis-server'], debian: 'redis-server', brew: 'redis' },
  chromium: {
    commands: [
      process.env.CHROMIUM_PATH ?? 'chromium',
      'chromium-browser',
      'google-chrome',
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    ],
    debian: 'chromium',
    brew: 'google-chrome',
  },
  firefox: {
    commands: [
      process.env.FIREFOX_PATH ?? 'firefox-esr',
      'firefox',
      '/Applications/Firefox.app/Contents/MacOS/firefox',
    ],
    debian: 'firefox-esr',
    brew: 'firefox',
  },
};

type Tool = keyof typeof TOOLS;

export function findCommand(command: string): string | undefined {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  const candidates = command.includes('/') ? [command] : folders.map((each) => join(each, command));
  return candidates.find((path) => existsSync(path));
}

function findTool(tool: Tool): string | undefined {
  return TOOLS[tool].commands.map(findCommand).find((path) => path !== undefined);
}

/** Gives each tool's path. As root on Debian it installs those that are missing. */
export function requireTools(tools: Tool[]): Partial<Record<Tool, string>> {
  const missing = (): Tool[] => tools.filter((tool) => !findTool(tool));
  const packages = (): string =>
    missing()
      .map((tool) => TOOLS[tool].debian)
      .join(' ');

  if (missing().length > 0 && process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    console.error(`\nInstalling ${packages()} with apt-get, for the tests…`);
    spawnSync(
      `apt-get update -qq && apt-get install -y -qq --no-install-recommends ${packages()}`,
      {
        shell: true,
        stdio: ['ignore', 'ignore', 'inherit'],
        env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
      },
    );
  }

  if (missing().length > 0) {
    const command =
      process.platform === 'darwin'
        ? `brew install ${missing()
            .map((tool) => TOOLS[tool].brew)
            .join(' ')}`
        : `sudo apt-get install ${packages()}`;
    const message = `Missing ${missing().join(' and ')}. Install with: ${command}`;
    if (process.env.CI === 'true') throw new Error(message);
    console.error(`\n${message}\nWhatever needs them is skipped.\n`);
  }
  return Object.fromEntries(tools.map((tool) => [tool, findTool(tool)]));
}
