import { expect } from 'vitest';

/** Verilog files with one edit in the file whose name ends in `module`.v. The edit must apply. */
export function withFault(files: Record<string, string>, module: string, from, to) {
  const name = Object.keys(files).find((file) => file.endsWith(`${module}.v`));
  expect(name, `a file for ${module}`).toBeDefined();
  const text = files[name].replace(from, to);
  expect(text === files[name], `${from} must occur in ${name}`).toBe(false);
  return { ...files, [name]: text };
}

/**
 * Puts `expression` between a module's logic and one of its output ports, where `good` is the
 * right value. It depends on nothing inside the module, so it outlives changes there.
 */
export function withFaultyOutput(files, module: string, port: string, expression: string) {
  const declaration = new RegExp(`output +(wire|reg) +(\\[[^\\]]+\\])? *${port}\\b`);
  return withFault(files, module, /^module [^]*?^\);$[^]*(?=^endmodule)/m, (text: string) => {
    const [, kind, range = ''] = declaration.exec(text);
    const bodyStart = text.search(/^\);$/m) + 2;
    const header = text.slice(0, bodyStart).replace(declaration, `output wire ${range} ${port}`);
    const body = text.slice(bodyStart).replace(new RegExp(`(?<![.\\w])${port}\\b`, 'g'), 'good');
    return `${header}\n  ${kind} ${range} good;${body}  assign ${port} = ${expression};\n`;
  });
}
