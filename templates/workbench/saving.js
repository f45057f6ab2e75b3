// Workbench interface 2
// Saving, where the page is served by `monoreport edit`. Nothing is saved unless the user asks.
window.Workbench ??= {};
Workbench.saving = ({ engine, desk, status, settle, files }) => {
  const { say } = Workbench;
  const [saveButton, saveAsButton, dialog, field, fault] = ["save", "save-as", "naming", "stem", "naming-fault"].map((id) =>
    document.getElementById(id),
  );
  const isConflict = (error) => [409, 412].includes(error.status);
  const isSweepInTheWay = (error) => error.status === 428;
  const savesSweep = files?.offerToSave?.(); // a site's own main.js or attachments.js may not provide for it
  let writing = Promise.resolve();

  // With no version, the server makes a new file and refuses to replace one.
  // `replaced` names the analyser file on the disk that the user has agreed to lose.
  async function write(model, stem, isOwnFile, replaced) {
    const { work } = model;
    await settle().catch(() => {}); // text that the engine cannot read is still worth saving
    const name = isOwnFile ? work.name : `${stem}.yaml`;
    const { text } = work;
    status.notice(say("saving", name));
    const sweep = savesSweep && files.toSave(work);
    const answer = await engine.save(stem, text, isOwnFile ? work.version : null, sweep && { ...sweep, replace: sweep.name === replaced });
    const { version, sweep_saved: isSweepSaved } = answer;
    model.filed({ key: isOwnFile ? work.key : `d:${stem}`, stem, name, version, saved: text });
    if (isSweepSaved) files.saved(model, sweep);
    const sentences = [say("saved", name)];
    if (sweep) sentences.push(files.say(isSweepSaved ? "written" : "notWritten", sweep.name));
    if (work.edits.length) sentences.push(say("editsWait"));
    if (work.edits.length || (sweep && !isSweepSaved)) return status.notice(sentences.join(" "), { fault: true });
    status.notice(sentences.join(" "), { actions: [{ label: say("dossier"), run: () => document.getElementById("dossier").click() }] });
  }

  // One at a time, since each needs the version that the last one made.
  function inTurn(stem, isOwnFile, replaced) {
    const { model } = desk;
    writing = writing.catch(() => {}).then(() => write(model, stem, isOwnFile, replaced));
    return writing;
  }

  function askName() {
    const { name, stem } = desk.work;
    field.value = name.replace(/\.ya?ml$/i, "") + (stem ? "-2" : "");
    fault.textContent = "";
    dialog.showModal();
    field.select();
  }

  function askAboutSweep(error, saveAgain) {
    const [name] = Object.keys(desk.work.attachments);
    const keepBoth = { label: files.say("keepBoth"), run: () => (files.renumber(), saveAgain()) };
    const replace = { label: files.say("replace", name), run: () => saveAgain(name) };
    status.notice(error.message, { fault: true, actions: [keepBoth, replace] });
  }

  async function save(replaced) {
    const { work } = desk;
    if (!work || dialog.open) return;
    if (!work.stem) return askName();
    try {
      await inTurn(work.stem, true, replaced);
    } catch (error) {
      if (isSweepInTheWay(error)) return askAboutSweep(error, save);
      const rename = { label: say("saveAs"), run: askName };
      const reopen = { label: say("loadDisk"), run: desk.setAside };
      if (isConflict(error)) status.notice(say("conflict", work.name), { fault: true, actions: [rename, reopen] });
      else status.notice(`${say("notSavedBecause", work.name)} ${error.message}`, { fault: true, actions: [rename] });
    }
  }

  async function saveAs(replaced) {
    const stem = field.value.trim().replace(/\.ya?ml$/i, "");
    const submit = dialog.querySelector(".primary");
    fault.textContent = "";
    submit.disabled = true;
    try {
      await inTurn(stem, false, replaced);
      dialog.close();
    } catch (error) {
      if (isSweepInTheWay(error)) {
        dialog.close();
        return askAboutSweep(error, saveAs);
      }
      status.clearNotice();
      fault.textContent = isConflict(error) ? say("nameTaken", `${stem}.yaml`) : error.message;
      if (!dialog.open) dialog.showModal();
      field.select();
    } finally {
      submit.disabled = false;
    }
  }

  dialog.querySelector("form").addEventListener("submit", (event) => {
    event.preventDefault();
    saveAs();
  });
  document.getElementById("naming-cancel").addEventListener("click", () => dialog.close());
  saveButton.addEventListener("click", () => save());
  saveAsButton.addEventListener("click", () => desk.work && askName());
  saveButton.hidden = false;
  saveAsButton.hidden = false;
  return save;
};
