// Starts `termcheck --lsp` for every language that it reads.
const {workspace} = require('vscode');
const {LanguageClient} = require('vscode-languageclient/node');

const pattern = '**/*.{fl,hs,smt2,ari,itrs}';
let client;

exports.activate = () => {
  const settings = workspace.getConfiguration('termcheck');
  client = new LanguageClient(
      'termcheck', {command: settings.get('path'), args: ['--lsp', ...settings.get('arguments')]}, {
        documentSelector: [{scheme: 'file', pattern}],
        synchronize: {fileEvents: workspace.createFileSystemWatcher(pattern)},
      });
  return client.start();
};

exports.deactivate = () => client?.stop();
