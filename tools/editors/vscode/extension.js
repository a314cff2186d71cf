// Starts `amb lsp`. The highlighting needs no code.
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @param {vscode.ExtensionContext} context */
exports.activate = async function (context) {
  const settings = vscode.workspace.getConfiguration("amb");
  const command = settings.get("path", "amb");
  /** @type {string[]} */
  const folders = settings.get("importFolders", []);
  const client = new LanguageClient(
    "amb",
    { command, args: ["lsp", ...folders.flatMap((folder) => ["-I", folder])] },
    {
      // Other schemes, such as `git`, have no folder in which imports could be found.
      documentSelector: [
        { language: "amb", scheme: "file" },
        { language: "amb", scheme: "untitled" },
      ],
    },
  );
  context.subscriptions.push(client);
  await client.start();
};
