const THEME = `
:root {
  color-scheme: light dark;
  --page: light-dark(#f1f3f7, #0e1117);
  --panel: light-dark(#ffffff, #171b24);
  --raised: light-dark(#ffffff, #262d3b);
  --sunken: light-dark(#f6f8fb, #1b202b);
  --line: light-dark(#dfe3eb, #2b3342);
  --strong-line: light-dark(#aab3c5, #515d75);
  --text: light-dark(#1a2030, #e5e9f2);
  --muted: light-dark(#5c667b, #9aa5bb);
  --accent: light-dark(#3b55d9, #8ea2ff);
  --good: light-dark(#0a7a63, #45d0ac);
  --warn: light-dark(#9a5b00, #f2b84b);
  --bad: light-dark(#c62839, #ff8591);
  --mono: ui-monospace, Menlo, Consolas, 'Liberation Mono', monospace;
}
[data-theme='light'] { color-scheme: light; }
[data-theme='dark'] { color-scheme: dark; }
[data-tone] { --tone: var(--muted); }
[data-tone='good'] { --tone: var(--good); }
[data-tone='warn'] { --tone: var(--warn); }
[data-tone='bad'] { --tone: var(--bad); }
`;

const FRAME = `
* { box-sizing: border-box; margin: 0; padding: 0; }
[hidden] { display: none !important; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
body {
  display: flex; flex-direction: column; height: 100vh; min-height: 600px;
  background: var(--page); color: var(--text);
  font: 13px/1.4 Inter, -apple-system, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif;
  font-variant-numeric: tabular-nums;
}
header { display: flex; flex-wrap: wrap; align-items: center; gap: 8px 16px; padding: 10px 16px; }
h1 { display: flex; align-items: center; gap: 6px; font-size: 17px; }
h1 svg { width: 24px; height: 24px; }
h1 span { color: var(--muted); font-weight: 400; }
h2 { font-size: 13px; white-space: nowrap; }
#totals { display: flex; flex-wrap: wrap; gap: 4px 0; margin-left: auto; }
#totals div { min-width: 92px; padding: 0 16px; border-left: 1px solid var(--line); }
#totals dt { color: var(--muted); font-size: 11px; }
#totals dd { color: var(--tone); font-size: 17px; font-weight: 600; line-height: 1.2; }
main {
  flex: 1; display: grid; gap: 10px; min-height: 0; padding: 0 12px 12px;
  grid-template: 'graph graph side' minmax(0, 4fr) 'modules messages messages' minmax(0, 3fr) / 530px minmax(0, 1fr) 310px;
}
#graph-panel { grid-area: graph; }
#modules-panel { grid-area: modules; }
#messages-panel { grid-area: messages; }
.stale main, .stale #totals { opacity: 0.55; }
section {
  position: relative; display: flex; flex-direction: column; min-height: 0; overflow: hidden;
  background: var(--panel); border: 1px solid var(--line); border-radius: 8px;
}
#side { grid-area: side; display: flex; flex-direction: column; gap: 10px; min-height: 0; }
#side section { flex: 1; }
#side #nodes-panel { flex: 0 1 auto; max-height: 45%; }
.bar { display: flex; align-items: center; gap: 8px; flex: none; min-height: 42px; padding: 6px 12px; border-bottom: 1px solid var(--line); }
.note { min-width: 0; overflow: hidden; color: var(--muted); font-size: 12px; text-overflow: ellipsis; white-space: nowrap; }
.buttons { display: flex; gap: 4px; margin-left: auto; }
.scroll { flex: 1 1 auto; min-height: 0; overflow: auto; scrollbar-width: thin; }
.empty { position: absolute; inset: 50% 0 auto; color: var(--muted); text-align: center; }
button, input, select {
  height: 28px; min-width: 28px; padding: 0 9px; color: inherit; font: inherit; white-space: nowrap;
  background: var(--raised); border: 1px solid var(--line); border-radius: 6px;
}
input, select { width: 160px; }
button { cursor: pointer; }
button:hover { border-color: var(--strong-line); }
.bar button[aria-pressed='true'] { color: var(--panel); background: var(--accent); outline-offset: 1px; }
kbd { margin-left: 7px; font: 11px var(--mono); opacity: 0.7; }
.pill {
  padding: 2px 9px; color: var(--tone); font-size: 12px; font-weight: 600; white-space: nowrap;
  background: color-mix(in srgb, var(--tone) 12%, transparent); border-radius: 99px;
}
@media (max-width: 1100px) {
  body { height: auto; }
  main { grid-template: 'graph' 60vh 'side' auto 'modules' auto 'messages' 60vh / minmax(0, 1fr); }
  #modules-panel, #side section { flex: none; min-height: 140px; max-height: 60vh; }
  .bar { flex-wrap: wrap; }
}
`;

const LISTS = `
table { width: 100%; border-spacing: 0; }
th, td { padding: 0 6px; height: 27px; overflow: hidden; text-align: left; text-overflow: ellipsis; white-space: nowrap; border-bottom: 1px solid var(--line); }
th { position: sticky; top: 0; z-index: 1; color: var(--muted); font-size: 11px; font-weight: 500; background: var(--sunken); }
:is(th, td):first-child { padding-left: 12px; }
:is(th, td):last-child { padding-right: 12px; }
td[data-tone], .note[data-tone] { color: var(--tone); }
td:is([data-tone='warn'], [data-tone='bad']) { font-weight: 600; }
#modules-panel table { table-layout: fixed; }
#modules-panel :is(th, td):not(:first-child) { width: 56px; padding-left: 0; text-align: right; }
#modules-panel th:not(:first-child):last-child { width: 64px; }
#modules tr { cursor: pointer; }
#modules tr:hover { background: var(--sunken); }
#modules tr:has([aria-pressed='true']) { background: color-mix(in srgb, var(--accent) 13%, transparent); }
#modules button { width: 100%; height: 26px; padding: 0 2px; overflow: hidden; font-weight: 600; text-align: left; text-overflow: ellipsis; background: none; border: 0; scroll-margin-top: 30px; }
#modules button::before { content: ''; display: inline-block; width: 7px; height: 7px; margin: 0 7px 1px 0; background: var(--tone); border-radius: 50%; }
#messages td { height: 25px; max-width: 260px; width: 1%; padding-right: 12px; }
#messages td:first-child, #messages td:last-child, li code { color: var(--muted); font: 12px var(--mono); }
#messages td:last-child { width: auto; max-width: none; }
#messages td:nth-child(2) { font-weight: 600; }
#messages small { margin-left: 6px; color: var(--muted); font-size: 11px; font-weight: 400; }
li { display: grid; grid-template-columns: auto minmax(0, 1fr); align-items: baseline; gap: 2px 8px; padding: 7px 12px; border-bottom: 1px solid var(--line); }
li .pill { padding: 1px 8px; font-size: 11px; }
li small { text-align: right; }
li small, li p { color: var(--muted); font-size: 12px; }
li strong, li p, li code { grid-column: 1 / -1; overflow-wrap: anywhere; }
li :empty { display: none; }
`;

const DRAWINGS = `
svg text { fill: var(--text); }
svg .minor { fill: var(--muted); font-size: 11px; }
svg .middle { text-anchor: middle; }
svg .end { text-anchor: end; }
svg .name { font-weight: 600; }
marker path { fill: var(--accent); fill: context-stroke; }
#graph { display: flex; }
#graph > svg { flex: none; margin: auto; }
.box rect { fill: var(--sunken); stroke: var(--line); }
.box.group rect, .box.remote rect { fill: none; stroke: var(--strong-line); stroke-dasharray: 3 4; }
.node rect { fill: var(--raised); stroke: var(--strong-line); }
.node circle { fill: var(--tone); }
.node .count { fill: var(--accent); font-size: 12px; font-weight: 600; }
.node:is([data-tone='warn'], [data-tone='bad']) rect { stroke: var(--tone); }
.node:is([data-tone='warn'], [data-tone='bad']) .minor { fill: var(--tone); }
.node[role='button'] { cursor: pointer; outline: none; }
.node[aria-pressed='true'] .card, .node:focus-visible .card { stroke: var(--accent); stroke-width: 2.5; }
.node:focus-visible .card { fill: color-mix(in srgb, var(--accent) 16%, var(--raised)); }
.edge > path, .arrow > path { fill: none; stroke: var(--accent); }
.edge.idle > path { stroke: var(--strong-line); }
.edge.link > path, .arrow.reply > path { stroke-dasharray: 5 4; }
.edge .rate { fill: var(--accent); font-size: 12px; font-weight: 600; }
.edge.idle .rate { fill: var(--muted); font-weight: 400; }
.edge text, .arrow text, .box text { paint-order: stroke; stroke: var(--panel); stroke-width: 3px; stroke-linejoin: round; }
.box text { stroke-width: 6px; }
.edge.aside { opacity: 0.3; }
.edge > path { pointer-events: none; }
#sequence > svg { display: block; }
#sequence .heads { position: sticky; top: 0; background: var(--panel); }
.heads rect { fill: var(--sunken); stroke: var(--strong-line); }
.lifeline { stroke: var(--strong-line); stroke-dasharray: 2 3; }
.arrow > path { stroke-width: 1.3; }
.arrow.unheard > path { stroke: var(--warn); }
.arrow .label { font-size: 12px; }
`;

export const STYLES = THEME + FRAME + LISTS + DRAWINGS;
