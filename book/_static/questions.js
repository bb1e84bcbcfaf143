// Turn a question's folded answers into choices, or a box for a number.
// docs/extending.md gives their form. Without this script they stay folds, as in a notebook.
//
// Each form sends the events rl-answer and rl-shown, and has a method `replay`, which shows an
// earlier answer again. work/answers.js uses those to remember.
(() => {
  const { numbers } = rumourlab;
  const add = (parent, tag, properties) =>
    parent.appendChild(Object.assign(document.createElement(tag), properties));
  const title = (fold) => fold.querySelector(".sd-summary-text");
  const body = (fold) => fold.querySelector(".sd-summary-content");
  const bold = (part) => numbers.read(part.querySelector("strong").textContent)[0].value;
  const tell = (form, name, detail) => form.dispatchEvent(new CustomEvent(name, { detail }));
  const isPrediction = (form) => form.parentElement.matches(".prediction");

  // Replies wait in the page, hidden, so that their formulas are typeset with all the others.
  function replies(form) {
    const waiting = add(form, "div", { hidden: true });
    const shown = add(form, "div", { className: "rl-reply", role: "status" });
    const say = (right, ...parts) => {
      waiting.append(...shown.children);
      shown.replaceChildren(...parts);
      shown.dataset.right = right;
    };
    if (!isPrediction(form)) return { waiting, say, judge: say };
    return { waiting, say, judge: judgeAfterTheFigure(form, waiting, say) };
  }

  // A prediction's reply stands under the next figure, and waits until it is asked for.
  function judgeAfterTheFigure(form, waiting, say) {
    let figure = form.parentElement;
    while (figure.nextElementSibling && !figure.querySelector(".rl-panels, rumour-crowd")) {
      figure = figure.nextElementSibling;
    }
    const after = Object.assign(document.createElement("div"), { hidden: true });
    after.className = "rl-question rl-hindsight";
    figure.after(after);
    const reveal = add(after, "button", { type: "button", textContent: "How was my prediction?" });
    const reply = add(after, "div", { className: "rl-reply", role: "status" });
    return (right, ...parts) => {
      waiting.append(...reply.children);
      reply.replaceChildren();
      say("", "Noted. Now look below, and see how it turns out.");
      after.hidden = false;
      reveal.onclick = () => {
        reply.replaceChildren(...parts);
        reply.dataset.right = right;
      };
    };
  }

  function askForAChoice(form, folds) {
    const choices = add(form, "div", { className: "rl-choices", role: "group" });
    choices.ariaLabel = "Choose an answer";
    const { waiting, judge } = replies(form);
    const choosers = folds.map((fold, option) => {
      const reply = waiting.appendChild(body(fold));
      const right = reply.textContent.trim().startsWith("Right.");
      const button = add(choices, "button", { type: "button", ariaPressed: "false" });
      button.append(title(fold));
      const choose = () => {
        for (const other of choices.children) other.ariaPressed = other === button;
        if (!isPrediction(form)) button.dataset.right = right;
        judge(right, reply);
      };
      button.onclick = () => {
        choose();
        tell(form, "rl-answer", { option, right });
      };
      return choose;
    });
    form.replay = (option) => choosers[option]?.();
  }

  function askForANumber(form, fold) {
    const row = add(form, "div", { className: "rl-number" });
    const id = `rl-box-${document.querySelectorAll(".rl-number").length}`;
    const label = add(row, "label", { htmlFor: id });
    label.append(title(fold));
    const entry = add(row, "input", { id, autocomplete: "off", maxLength: 100, spellcheck: false });
    entry.setAttribute("autocapitalize", "off");
    add(row, "button", { textContent: isPrediction(form) ? "Predict" : "Check" });
    const giveUp = add(row, "button", { type: "button", textContent: "Show me", hidden: true });
    const { waiting, say, judge } = replies(form);
    const answer = waiting.appendChild(body(fold));
    const slips = [...answer.querySelectorAll("li > p")].map((slip) => waiting.appendChild(slip));
    answer.querySelector("ul")?.remove();

    // Reply to what is in the box. It gives nothing if that is no number.
    function check() {
      const typed = numbers.read(entry.value);
      const target = bold(answer);
      if (!typed.length) return say("", numbers.advice(entry.value));
      const option = slips.findIndex((slip) => numbers.matches(typed, bold(slip)));
      if (isPrediction(form)) {
        const right = numbers.matches(typed, target, 0.15);
        const said = `You said ${entry.value}${right ? ", which is close" : ""}. The answer is `;
        judge(right, said, answer, slips[option] ?? "");
        return { typed: entry.value, right };
      }
      const right = numbers.matches(typed, target);
      giveUp.hidden = right;
      if (right) judge(true, "Right. ", answer);
      else judge(false, "Not yet. ", slips[option] ?? nudge(typed, target));
      return { typed: entry.value, option, right };
    }

    form.showAnswer = () => say("", answer);
    giveUp.onclick = () => {
      form.showAnswer();
      tell(form, "rl-shown");
    };
    form.onsubmit = (event) => {
      event.preventDefault();
      const outcome = check();
      if (outcome) tell(form, "rl-answer", outcome);
    };
    form.replay = (text) => {
      entry.value = text;
      check();
    };
  }

  function nudge(typed, target) {
    if (numbers.matches(typed, target, 0.04)) return "That is close. Try more digits.";
    if (numbers.matches(typed, 100 * target)) return "If that is a percentage, add a % sign.";
    return "Try again, or ask to be shown.";
  }

  for (const box of document.querySelectorAll(".quick-check, .prediction, .admonition.exercise")) {
    const begins = (fold, word) => title(fold).textContent.startsWith(word);
    const allFolds = [...box.querySelectorAll("details.sd-dropdown")];
    const folds = allFolds.filter((fold) => !begins(fold, "Hint"));
    const numeric = folds.filter((fold) => begins(fold, "Answer"));
    const form = () => add(box, "form", { className: "rl-question" });
    if (numeric.length) numeric.forEach((fold) => askForANumber(form(), fold));
    else if (folds.length) askForAChoice(form(), folds);
    folds.forEach((fold) => fold.remove());
  }
})();
