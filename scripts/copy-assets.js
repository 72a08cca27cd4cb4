// tsc emits only JavaScript; the templates and the C++ driver have to sit beside it.
import { chmodSync, cpSync, existsSync, rmSync } from 'node:fs';

for (const folder of ['gen/templates', 'sim/harness'].filter(existsSync)) {
  rmSync(`dist/${folder}`, { recursive: true, force: true });
  cpSync(folder, `dist/${folder}`, { recursive: true });
}
chmodSync('dist/cli/main.js', 0o755);
