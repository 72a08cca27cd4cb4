function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** A command as a user can paste it into a POSIX shell. */
export function shellCommand(words: string[]): string {
  return words.map(shellWord).join(' ');
}
