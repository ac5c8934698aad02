export const IMPORT_MAP = JSON.stringify({ imports: { '@dagrejs/dagre': './dagre.js' } });

const RING = `<circle cx="12" cy="12" r="8" fill="none" stroke="#4f6bed" stroke-width="3"/><circle cx="18" cy="6" r="4" fill="#12a594"/>`;
const ICON = encodeURIComponent(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24">${RING}</svg>`);

/** The page's frame. Nothing that comes from the system is ever put into it here. */
export const DOCUMENT = `<!doctype html>
  <html lang="en">
    <head>
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <title>ringbus inspector</title>
      <link rel="icon" href="data:image/svg+xml,${ICON}" />
      <link rel="stylesheet" href="styles.css" />
      <script type="importmap">${IMPORT_MAP}</script>
      <script type="module" src="main.js"></script>
    </head>
    <body>
      <header>
        <h1><svg viewBox="0 0 24 24" aria-hidden="true">${RING}</svg>ringbus <span>inspector</span></h1>
        <p id="status" class="pill" role="status">Connecting</p>
        <dl id="totals"></dl>
        <button id="theme" aria-keyshortcuts="t"><span></span><kbd aria-hidden="true">T</kbd></button>
      </header>
      <main>
        <section id="graph-panel" aria-labelledby="graph-title">
          <div class="bar">
            <h2 id="graph-title">Traffic</h2>
            <p id="graph-note" class="note"></p>
            <div class="buttons">
              <button id="zoom-out" aria-label="Zoom out" aria-keyshortcuts="-">−</button>
              <button id="zoom-in" aria-label="Zoom in" aria-keyshortcuts="Plus">+</button>
              <button id="zoom-fit" aria-keyshortcuts="0">Fit</button>
            </div>
          </div>
          <div id="graph" class="scroll" tabindex="0" role="group" aria-label="Graph of the modules"></div>
        </section>
        <div id="side">
          <section aria-labelledby="incidents-title">
            <div class="bar"><h2 id="incidents-title">Dead letters and crashes</h2></div>
            <ul id="incidents" class="scroll" tabindex="0" aria-labelledby="incidents-title"></ul>
            <p id="no-incidents" class="empty">None so far</p>
          </section>
          <section id="nodes-panel" aria-labelledby="nodes-title" hidden>
            <div class="bar">
              <h2 id="nodes-title">Remote nodes</h2>
              <p id="nodes-note" class="note"></p>
            </div>
            <ul id="nodes" class="scroll" tabindex="0" aria-labelledby="nodes-title"></ul>
          </section>
        </div>
        <section id="modules-panel" aria-labelledby="modules-title">
          <div class="bar">
            <h2 id="modules-title">Modules</h2>
            <p class="note">Choose one to follow its messages</p>
          </div>
          <div class="scroll">
            <table>
              <thead>
                <tr>
                  <th>Name</th>
                  <th>Alive</th>
                  <th>In/s</th>
                  <th>Mailbox</th>
                  <th>Handler</th>
                  <th>Max</th>
                  <th>Restarts</th>
                </tr>
              </thead>
              <tbody id="modules"></tbody>
            </table>
          </div>
        </section>
        <section id="messages-panel" aria-labelledby="messages-title">
          <div class="bar">
            <h2 id="messages-title">Messages</h2>
            <input id="type-filter" type="search" list="types" placeholder="Filter by type  /" aria-label="Filter by type" aria-keyshortcuts="/" autocomplete="off" spellcheck="false" />
            <datalist id="types"></datalist>
            <select id="module-filter" aria-label="Filter by module"></select>
            <p id="messages-note" class="note"></p>
            <div class="buttons">
              <button id="as-sequence" aria-pressed="false" aria-keyshortcuts="s">Sequence<kbd aria-hidden="true">S</kbd></button>
              <button id="pause" aria-pressed="false" aria-keyshortcuts="p">Pause<kbd aria-hidden="true">P</kbd></button>
            </div>
          </div>
          <div id="log" class="scroll" tabindex="0" role="group" aria-label="Message log, newest first">
            <table>
              <thead>
                <tr>
                  <th>Time</th>
                  <th>Type</th>
                  <th>From</th>
                  <th>To</th>
                  <th>Kind</th>
                  <th id="payload-heading">Payload</th>
                </tr>
              </thead>
              <tbody id="messages"></tbody>
            </table>
          </div>
          <div id="sequence" class="scroll" tabindex="0" role="group" aria-label="Sequence diagram" hidden></div>
          <p id="no-messages" class="empty"></p>
        </section>
      </main>
    </body>
  </html>`;
