// Workbench interface 2
// Ties the parts together. An edit goes into the text, the text is read, and a sound design is solved.
(() => {
  const { page, say } = Workbench;
  const status = Workbench.status();
  const results = Workbench.results(document.getElementById("results"));
  const formPlace = document.getElementById("form");
  let form = null;
  let engine = null;
  let values = null;
  let isCancelled = false;

  status.starting();
  const connection = Workbench.connect({
    onProgress: (text, share) => engine || status.starting(text, share),
    onStage: (text) => status.stage(text),
  });

  function lose(error) {
    results.failed([error]);
    status.show("lost");
    const reload = { label: say("retry"), run: () => location.reload() };
    const sentences = [error.message, say(desk.model?.isSafe === false ? "notKept" : "kept")];
    if (desk.work?.edits.length) sentences.push(say("editsWait"));
    status.notice(sentences.join(" "), { fault: true, actions: [reload] });
  }

  // Stopping a solution also stops whatever waited behind it, which is then asked again.
  async function ask(request) {
    const stem = desk.work?.stem ?? null;
    const attachments = await files.current();
    try {
      return await (await connection).ask({ ...request, language: page.language, stem, attachments });
    } catch (error) {
      if (error.name !== "AbortError") lose(error);
      else if (["read", "edit", "convert"].includes(request.op) || (request.op === "download" && !isCancelled)) return ask(request);
      throw error;
    }
  }

  function outdate() {
    isCancelled = false;
    solving.outdate();
    results.stale();
    if (engine) status.show("working");
    if (document.body.dataset.state === "lost") results.failed([]);
  }

  function showErrors(errors) {
    editor.mark(errors);
    form.show(values, errors);
    formPlace.inert = false;
    if (!errors.length) return;
    results.failed(errors);
    status.show(errors.some((error) => error.line) ? "failed" : "unsolved");
  }

  // Each design gets a new form, which takes no edits until the design has been read.
  function renewForm() {
    formPlace.inert = true;
    form = Workbench.form(formPlace, page.description, {
      onEdit: (path, value) => formPlace.inert || desk.model.edit(path, value),
    });
  }

  // A field that has been emptied is an edit only once it is left, or once its design is asked for.
  function finishField() {
    if (formPlace.contains(document.activeElement)) document.activeElement.dispatchEvent(new Event("blur"));
  }

  function settle() {
    finishField();
    return formSync.settle();
  }

  const editor = Workbench.editor({ onType: () => desk.model.type(editor.text) });
  const formSync = Workbench.formSync({
    ask,
    current: () => desk.model,
    onFailure: (error) => status.notice(error.message, { fault: true }),
    onRead(text, read, errors) {
      values = read;
      desk.retitle(values?.title);
      showErrors(errors);
      if (!errors.length && !isCancelled) solving.want(text, desk.work.start || null);
    },
  });
  const solving = Workbench.solving({
    ask,
    interrupt: () => engine.cancel(),
    onErrors: showErrors,
    onQuick(answer) {
      results.quick(answer);
      status.glance(answer.figures);
      status.show("quick");
    },
    onFull(answer) {
      results.full(answer);
      status.show("current");
    },
  });
  const desk = Workbench.openDesign({
    sources: Workbench.sources(connection, ask),
    status,
    onOpen(work) {
      editor.open(work.text);
      renewForm();
      status.glance([]);
      results.clear?.(); // a site's own results.js may have none
      proposals?.clear();
      outdate();
      formSync.changed(0);
    },
    onChange(cause) {
      if (editor.text !== desk.work.text) editor.rewrite(desk.work.text);
      if (cause === "written") return;
      outdate();
      formSync.changed();
    },
  });

  const files = Workbench.attachments({ desk, status, values: () => values });
  const download = Workbench.downloadAndShare({ leftOut: files.leftOut, ask, desk, status, settle });
  let save = () => download("yaml");
  connection.then((connected) => {
    engine = connected;
    status.show("working");
    if (engine.canSave) save = Workbench.saving({ engine, desk, status, settle });
  }, lose);

  addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || !desk.model) return;
    const { undo, redo } = document.querySelector("dialog[open]") ? {} : desk.model;
    const action = (event.shiftKey ? { z: redo } : { s: save, z: undo, y: redo })[event.key?.toLowerCase()];
    if (!action) return;
    event.preventDefault();
    finishField();
    action();
  });
  document.getElementById("cancel").addEventListener("click", () => {
    isCancelled = true;
    engine.cancel();
    results.failed([]);
    status.show("cancelled");
  });
  function resume() {
    outdate();
    formSync.changed();
  }
  document.getElementById("resume").addEventListener("click", resume);
  function interrupt() {
    engine?.cancel();
    resume();
  }
  const proposals = Workbench.proposing({ ask, desk, settle, interrupt });
  Workbench.dossier({ ask, desk, settle, interrupt });
  for (const button of document.querySelectorAll("[data-go]")) {
    const pane = document.getElementById(button.dataset.go);
    button.addEventListener("click", () => {
      pane.focus({ preventScroll: true });
      pane.scrollIntoView();
    });
  }
  desk.begin();
})();
