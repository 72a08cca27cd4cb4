// tsc emits only JavaScript; the templates and the C++ driver have to sit beside it.
import { chmodSync, cpSync } from 'node:fs';

for (const folder of ['bench', 'cli', 'gen', 'sim']) {
  cpSync(folder, `dist/${folder}`, { recursive: true, filter: (path) => !path.endsWith('.ts') });
}
chmodSync('dist/cli/main.js', 0o755);
