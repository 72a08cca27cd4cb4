// npm runs this to build the package. For a global install, it has not fetched the compiler.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const npm = (command) => execSync(`npm ${command} --global=false`, { stdio: 'inherit' });

if (!existsSync('node_modules/typescript')) npm('ci --include=dev --ignore-scripts --no-audit');
npm('run build');
