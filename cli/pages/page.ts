import nunjucks from 'nunjucks';

const HEAD = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{{ title }}</title>
<style>
body { font: 16px/1.5 system-ui, sans-serif; color: #1f2328; background: #fff; max-width: 760px; margin: 2rem auto; padding: 0 1rem; }
h2 { margin: 2rem 0 0; }
pre { font-size: 14px; background: #f3f5f7; padding: 0.75rem; white-space: pre; overflow-x: auto; user-select: all; }
p { overflow-wrap: anywhere; }
summary { margin: 1rem 0; cursor: pointer; }
table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 0.15rem 0.5rem; border-bottom: 1px solid #d8dee4; white-space: pre; }
.left { text-align: left; }
.right { text-align: right; }
.scroll { overflow-x: auto; }
body > svg { width: 100%; max-width: 640px; height: auto; }
.key { display: flex; flex-wrap: wrap; gap: 0 1rem; margin: 0 0 0.5rem; padding: 0; list-style: none; font-size: 14px; }
.key span { display: inline-block; box-sizing: border-box; width: 11px; height: 11px; margin-right: 0.35rem; vertical-align: middle; }
.dot, .bar, .band { background: currentColor; }
.dot, .ring { border-radius: 50%; }
.ring { border: 2px solid; }
.key .band { width: 22px; height: 7px; }
.key .dashed, .key .dotted { width: 22px; height: 0; border-top: 2px dashed; }
.key .dotted { border-top-style: dotted; }
.pair { display: grid; grid-template-columns: 1fr 1fr; gap: 0.5rem; }
figure { margin: 0; font-size: 14px; }
img { display: block; box-sizing: border-box; width: 100%; border: 1px solid #d8dee4; }
img.small { image-rendering: pixelated; }
</style>
</head>
<body>
`;

/** One page that needs no script, no other file and no network. `body` is a template for `view`. */
export function htmlPage(title: string, body: string, view: object): string {
  const templates = new nunjucks.Environment([], { autoescape: true, throwOnUndefined: true });
  return templates.renderString(`${HEAD}${body}</body>\n</html>\n`, { ...view, title });
}
