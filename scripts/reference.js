// Generates the API reference from the TSDoc of the declarations, as pages in reference/.
import { Application } from 'typedoc';
import { entries } from './entries.js';

const typedoc = await Application.bootstrap({
  entryPoints: entries.map(({ types }) => types),
  tsconfig: 'scripts/tsconfig.reference.json',
  name: 'ringbus',
  readme: 'none',
  excludeExternals: true,
  disableSources: true,
  sortEntryPoints: false,
  logLevel: 'Error',
});
const project = await typedoc.convert();
project.children.forEach((module, i) => (module.name = entries[i].name));
await typedoc.generateDocs(project, 'reference');
console.log('The reference is at reference/index.html');
