// Keeps the results, or the errors, in step with the assessment.

import { ask, errorsOf, following } from "./api.js";
import { $, badge, fill } from "./dom.js";
import { markFields } from "./fields.js";
import { allowDownloads, downloadWith } from "./files.js";
import { idInScope, memberInScope } from "./form.js";
import { paper } from "./paper.js";
import { problemCard } from "./problems.js";
import { ranking } from "./ranking.js";
import { asFile, events, keysAt, listAt, tree, work } from "./work.js";

const parts = () => [["assessment", asFile()], ["members", work.table], ...work.files.map((file) => ["files", file])];
const query = () => ({ method: work.method, sheet: work.table ? work.sheet : "" });

function isBlank() {
  const hasOnly = (path, keys) => keysAt(path).every((key) => keys.includes(key));
  return Boolean(tree()) && !work.table && hasOnly([], ["calcsvc", "title", "project", "code", "members", "report"])
    && listAt(["members"]).length === 1 && hasOnly(["members", 0], ["id", "description"]);
}

/** `editor` is that of the file's text, and `openFile` brings it to the front. */
export function results(editor, openFile) {
  const showSheet = paper($("sheet"));
  const showRanking = ranking($("ranking"), (id) => events.dispatchEvent(new CustomEvent("choose", { detail: id })));
  let whole = null, refusal = null, scrolled = 0;

  // Another member's sheet needs only that member to be run, as long as the results of the whole still hold.
  async function request() {
    if (isBlank()) return null;
    const known = whole, shown = idInScope() || work.shown;
    const answer = await ask("page/results", { ...query(), shown, alone: Boolean(known) }, parts());
    return known ? { ...known, shown: answer.shown, verdict: answer.verdict, sheet: answer.sheet } : answer;
  }

  function showErrors() {
    const errors = refusal ? errorsOf(refusal) : [], controls = markFields(errors, memberInScope());
    editor.mark(errors.filter((error) => error.file === work.name));
    const goTo = (error) => {
      if (controls.has(error) && !work.asFile) return () => controls.get(error).focus();
      return error.file === work.name && error.line && (() => (openFile(), editor.goTo(error.line)));
    };
    fill($("problems"), refusal && problemCard(refusal, () => events.dispatchEvent(new Event("replace")), goTo));
  }

  function show(answer, error) {
    if (!$("sheet").hidden) scrolled = $("results").scrollTop;
    [whole, refusal] = [answer, error];
    $("intro").hidden = Boolean(answer || error);
    showErrors();
    showRanking(answer);
    showSheet(answer?.sheet);
    $("results").scrollTop = answer ? scrolled : 0;
    const isOne = answer && (answer.members?.ids.length ?? 0) + answer.analyses.length === 1;
    fill($("state"), error ? "No result" : isOne ? [badge(answer.verdict, answer.words[answer.verdict]), answer.shown] : answer?.tally);
    allowDownloads($("assess"), Boolean(answer));
    if (answer && !answer.members) $("assess").querySelector("[data-format=xlsx]").disabled = true;
  }

  const refresh = following($("results"), request, show);
  function recalculate(delay) {
    whole = null;
    refresh(delay);
  }

  allowDownloads($("assess"), false);
  downloadWith($("assess"), () => ["v1/report", query(), parts(), work.name]);
  return { recalculate, showErrors, showChosen: refresh };
}
