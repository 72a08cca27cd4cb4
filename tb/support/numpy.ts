import { execa } from 'execa';

/** A Python from a version manager may hide the system's, for which apt installs NumPy. */
export async function pythonWithNumpy(): Promise<string> {
  for (const python of ['python3', '/usr/bin/python3']) {
    if (!(await execa(python, ['-c', 'import numpy'], { reject: false })).failed) return python;
  }
  throw new Error('no Python has NumPy; run make test');
}
