// The view in which someone's calculation is audited.

import { ask, errorsOf, following } from "./api.js";
import { catalogue } from "./catalogue.js";
import { $, fill, toast } from "./dom.js";
import { editor } from "./editor.js";
import { allowDownloads, chooseWith, downloadWith, dropOn, including, isAssessment, listFiles, save } from "./files.js";
import { paper } from "./paper.js";
import { problemCard } from "./problems.js";
import { kept } from "./store.js";

const state = kept("audit", { name: "calculation.yaml", text: "", files: [] });
const asFile = () => new File([state.text], state.name);
const parts = () => [["assessment", asFile()], ...state.files.map((file) => ["files", file])];
const showSheet = paper($("audit-sheet"));
const text = editor($("audit-editor"), "The calculation with its claims", (typed) => ((state.text = typed), refresh(300)));

const refresh = following($("findings"), async () => state.text.trim() && ask("page/audit", {}, parts()), (answer, error) => {
  const isHere = (each) => each.file === state.name && each.line;
  $("audit-intro").hidden = Boolean(answer || error);
  text.mark(error ? errorsOf(error).filter(isHere) : []);
  fill($("audit-problems"), error && problemCard(error, refresh, (each) => isHere(each) && (() => text.goTo(each.line))));
  fill($("audit-state"), error ? "No result" : answer?.tally);
  showSheet(answer?.sheet);
  allowDownloads($("audit"), Boolean(answer));
});

function update(changes) {
  Object.assign(state, changes);
  text.show(state.text);
  listFiles($("audit-files"), state.files, (files) => update({ files }));
  refresh();
}

function replace(name, content, files) {
  const before = { ...state };
  if (state.text.trim()) toast(`${name} took the place of your calculation.`, () => update(before));
  update({ name, text: content, files });
}

async function take(files) {
  const file = files.find(isAssessment), others = files.filter((other) => other !== file);
  if (file) replace(file.name, (await ask("page/outline", {}, [["assessment", file]])).text, others);
  else update({ files: including(state.files, others) });
}

export function start() {
  const example = catalogue.examples.find(({ name }) => name === "audit.yaml");
  $("audit-example").onclick = () => replace(example.name, example.text, []);
  $("audit-save").onclick = () => save(asFile(), state.name);
  chooseWith($("audit-open"), take);
  chooseWith($("audit-choose"), take);
  dropOn($("audit"), take);
  downloadWith($("audit"), () => ["v1/audit", {}, parts(), `audit-of-${state.name}`]);
  update({});
}
