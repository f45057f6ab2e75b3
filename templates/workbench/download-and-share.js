// Downloads a design as a file, or shares it as a link.
window.Workbench ??= {};
Workbench.downloadAndShare = ({ ask, desk, status, settle, interrupt, leftOut = () => "" }) => {
  const { page, say, element, links } = Workbench;
  const ENDINGS = { pdf: ".pdf", yaml: ".yaml", nec: ".nec", json: ".json", built: "-built.yaml" };
  const menu = document.getElementById("download");

  // The text can be had without the engine, which may be starting, stopped or out of reach.
  async function currentText() {
    const isAway = ["starting", "lost"].includes(document.body.dataset.state);
    if (!isAway || desk.work.edits.length) await settle().catch(() => {});
    return desk.work.text;
  }

  function onProgress(share) {
    const bar = document.querySelector("#notice progress");
    if (share === undefined) bar?.removeAttribute("value");
    else bar?.setAttribute("value", share);
  }

  async function make(kind, text, signal) {
    if (kind === "yaml" || signal.aborted) return { data: text };
    if (kind === "pdf") return Workbench.pdf({ ask, text, signal, onProgress });
    const answer = await ask({ op: "download", text, kind }, signal);
    return { data: answer.text, errors: answer.errors };
  }

  async function download(kind) {
    if (!desk.work) return;
    const name = desk.work.name.replace(/\.ya?ml$/i, "") + ENDINGS[kind];
    const wanted = new AbortController();
    const over = status.busy(say("making", name), () => (wanted.abort(), interrupt?.()));
    const text = await currentText();
    const answer = await make(kind, text, wanted.signal).catch((error) => ({ errors: [error] }));
    over();
    if (wanted.signal.aborted) return;
    if (answer.data === undefined) return status.notice(`${say("noDownload")} ${answer.errors?.[0]?.message ?? ""}`, { fault: true });
    const href = URL.createObjectURL(new Blob([answer.data], { type: "application/octet-stream" }));
    element("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    if (desk.work.edits.length) status.notice(say("editsWait"), { fault: true });
    else if (answer.warning) status.notice(answer.warning);
  }

  // WebKit copies only during the click itself, so the clipboard is given a promise of the text.
  async function copy(coming) {
    try {
      const blob = coming.then((text) => new Blob([text], { type: "text/plain" }));
      blob.catch(() => {}); // whoever made the promise reports its failure
      if (window.ClipboardItem) await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
      else await navigator.clipboard.writeText(await coming);
      return true;
    } catch {
      return false;
    }
  }

  async function share() {
    if (!desk.work) return;
    const coming = currentText().then((text) => links.write(text));
    const copying = copy(coming);
    let link;
    try {
      link = await coming;
    } catch (error) {
      return status.notice(error.message, { fault: true });
    }
    const copied = await copying;
    const field = element("input", { id: "link", value: link, readOnly: true, ariaLabel: say("link") });
    const reach = page.transport === "local" ? ` ${say("localLink")}` : "";
    const lack = desk.work.edits.length ? ` ${say("editsWait")}` : "";
    status.notice(say(copied ? "copied" : "copy") + reach + lack + leftOut(), { extra: [field] });
    field.select();
  }

  function closeMenu() {
    if (menu.contains(document.activeElement)) menu.querySelector("summary").focus();
    menu.open = false;
  }

  for (const button of menu.querySelectorAll("button")) {
    button.addEventListener("click", () => {
      closeMenu();
      download(button.dataset.download);
    });
  }
  menu.addEventListener("keydown", ({ key }) => key === "Escape" && closeMenu());
  for (const event of ["click", "focusin"]) addEventListener(event, ({ target }) => menu.contains(target) || (menu.open = false));
  document.getElementById("share").addEventListener("click", share);
  return download;
};
