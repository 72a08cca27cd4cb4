/** Tells the user of a doubt. The command goes on, and its exit status stays 0. */
export function warn(text: string): void {
  console.error(`binomix: warning: ${text}`);
}
