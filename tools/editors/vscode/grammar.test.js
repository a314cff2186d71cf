// Runs the grammar through the tokenizer that VS Code uses.
const assert = require("node:assert");
const fs = require("node:fs");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const engine = fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"));
const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(engine).then(() => oniguruma),
  loadGrammar: async () => require("./amb.tmLanguage.json"),
});

/** Each piece that has a scope, as `text:kind`. */
async function highlight(text) {
  const grammar = await registry.loadGrammar("source.amb");
  const pieces = [];
  let ruleStack = textmate.INITIAL;
  for (const line of text.split("\n")) {
    let tokens;
    ({ tokens, ruleStack } = grammar.tokenizeLine(line, ruleStack));
    for (const { startIndex, endIndex, scopes } of tokens.filter((each) => each.scopes.length > 1))
      pieces.push(`${line.slice(startIndex, endIndex)}:${scopes.at(-1).split(".")[0]}`);
  }
  return pieces.join(" ");
}

for (const [text, pieces] of [
  ["expand p toward NE // if", "expand:keyword toward:keyword NE:constant // if:comment"],
  ["move go(m: Box) takes 2", "move:storage go:entity Box:entity takes:keyword 2:constant"],
  ["round auto { shift a by d }", "round auto:keyword shift:keyword by:keyword"],
  ["if a { break }", "if:keyword break:keyword"],
  ["measure n = 1", "measure:keyword =:keyword 1:constant"],
  ["measure += always", "+=:keyword"],
  ["import util as u", "import:keyword as:keyword"],
  ["let shift = by", "let:storage =:keyword"],
  ['"""\n# // 1\n""" 1', '""":string # // 1:string """:string 1:constant'],
  ['"a{1}\n1', '":string a:string {:meta 1:constant }:meta 1:constant'],
])
  test(text, async () => assert.equal(await highlight(text), pieces));

test("every keyword of the language is in a pattern", () => {
  const patterns = JSON.stringify(require("./amb.tmLanguage.json"));
  const keywords = fs.readFileSync("../../../grammar/Amb.g4", "utf8").match(/(?<=')[a-z]+(?=')/g);
  assert(keywords.length > 40);
  for (const keyword of keywords) assert.match(patterns, new RegExp(`[(|+:]${keyword}[()|\\\\]`));
});
