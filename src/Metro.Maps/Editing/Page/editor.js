// Starts the editor's page. Each part listens for the state and the selection by itself.
import './inspector.js';
import './doubts.js';
import './keys.js';
import './panels.js';
import './search.js';
import { unsent } from './fields.js';
import { offerRecovery } from './files.js';
import { show, waiting, watch } from './server.js';
import { editor, tell } from './state.js';

// The server keeps all that it has been sent, so leaving can lose only what is still on its way.
addEventListener('beforeunload', event => {
  const isOnItsWay = unsent.size > 0 || waiting > 0;
  tell('flush');
  if (isOnItsWay) event.preventDefault();
});

show(editor.state);
offerRecovery();
watch();
