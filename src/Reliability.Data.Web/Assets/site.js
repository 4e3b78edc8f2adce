// Every form and link works without this script. With it, those marked data-live renew the page in place,
// which keeps the scroll position, the focus and a chosen file.
"use strict";

const POLL_MS = 1000;
const here = () => location.pathname + location.search;
let shown = here();
let latest = 0;

const main = () => document.querySelector("main");

async function fetchPage(address, options) {
  const response = await fetch(address, options);
  return { response, page: new DOMParser().parseFromString(await response.text(), "text/html") };
}

function complain(near, words) {
  document.getElementById("complaint")?.remove();
  const notice = Object.assign(document.createElement("p"), {
    id: "complaint",
    className: "notice refusal",
    role: "alert",
    textContent: words,
  });
  near.before(notice);
  notice.scrollIntoView({ block: "nearest" });
}

function replaceMain(page) {
  const [old, fresh, focused] = [main(), page.querySelector("main"), document.activeElement];
  const sameField = field =>
    field?.form?.id && field.name ? fresh.querySelector(`#${field.form.id} [name="${field.name}"]`) : null;
  for (const file of old.querySelectorAll("input[type=file]")) sameField(file)?.replaceWith(file);
  for (const details of old.querySelectorAll("details[id][open]")) {
    fresh.querySelector(`#${details.id}`)?.setAttribute("open", "");
  }
  const next =
    fresh.querySelector(".refusal") ?? sameField(focused) ?? fresh.querySelector("#correction [list], .resume");
  const top = scrollY;
  old.replaceWith(fresh);
  document.title = page.title;
  scrollTo(0, top);
  next?.focus();
  poll();
}

async function renew(source, address, options) {
  const turn = ++latest;
  main().ariaBusy = "true";
  try {
    const { response, page } = await fetchPage(address, options);
    if (turn !== latest) return;
    const hasMoved = new URL(response.url).pathname !== location.pathname && response.redirected;
    if (hasMoved) return location.assign(response.url);
    if (page.querySelector("[data-stopped]")) return complain(source, page.querySelector(".refusal").textContent);
    if ((!options || response.redirected) && response.url !== location.href) history.pushState(null, "", response.url);
    shown = here();
    replaceMain(page);
  } catch {
    complain(
      source,
      "The server did not answer, so the page is still as it was before this change. " +
        "Check that reldb serve is running, then reload.",
    );
  } finally {
    if (turn === latest) main().ariaBusy = null;
  }
}

function poll() {
  const waiting = document.querySelector("[data-poll]");
  if (!waiting) return;
  setTimeout(async () => {
    const answer = await fetchPage(location.href).catch(() => null);
    if (!waiting.isConnected) return;
    for (const fresh of answer?.page.querySelectorAll("[data-polled]") ?? []) {
      document.getElementById(fresh.id)?.replaceWith(fresh);
    }
    poll();
  }, POLL_MS);
}

document.addEventListener("submit", event => {
  const form = event.target;
  const file = form.querySelector("input[type=file]");
  if (file?.files[0]?.size > file?.dataset.mostBytes) {
    event.preventDefault();
    const mostMb = Math.floor(file.dataset.mostBytes / 1048576);
    complain(form, `The file is over the limit of ${mostMb} MB. Use the command line for it.`);
  } else if (form.matches("[data-live]")) {
    event.preventDefault();
    const [address, fields] = [form.getAttribute("action"), new FormData(form, event.submitter)];
    const filled = () => new URLSearchParams([...fields].filter(([, value]) => value !== ""));
    if (form.getAttribute("method") !== "post") renew(form, `${address.split("#")[0]}?${filled()}`);
    else if (!main().ariaBusy) renew(form, address, { method: "POST", body: fields });
  }
});

document.addEventListener("click", event => {
  const link = event.target.closest("a[data-live]");
  if (link && !(event.ctrlKey || event.metaKey || event.shiftKey)) {
    event.preventDefault();
    renew(link, link.href);
  }
});

document.addEventListener("change", event => event.target.closest("form[data-follows]")?.requestSubmit());

// A file that misses the field would make the browser leave the page, so the whole page takes it.
for (const kind of ["dragover", "drop"]) {
  document.addEventListener(kind, event => {
    const file = document.querySelector(".drop input[type=file]");
    if (!file || !event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    if (kind === "drop") {
      if (event.dataTransfer.files.length !== 1) return complain(file.form, "Drop one file at a time.");
      file.files = event.dataTransfer.files;
      file.dispatchEvent(new Event("change", { bubbles: true }));
    }
  });
}

addEventListener("popstate", () => here() === shown || location.reload());
document.querySelector(".refusal")?.focus();
poll();
