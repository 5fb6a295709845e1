const stage = new Stage();
const storeKey = 'fracvisco ' + page.title;

/**
 * They go by the titles of the steps, so that they survive a step being added.
 * @type {Answers}
 */
const answers = { name: '', place: 0, lot: Math.random(), choices: {}, solutions: {} };

/**
 * A browser may refuse to store anything. The answers then last as long as the page is open.
 * @param {() => void} use
 */
function withStore(use) {
    try {
        use();
    } catch (refusal) {
        part('save').title = 'This browser keeps nothing, so save before you leave.';
    }
}

const keep = () => withStore(() => page.isLesson && localStorage.setItem(storeKey, JSON.stringify(answers)));
const keyOf = (/** @type {Step} */ step) => 'step ' + step.title;

/**
 * Its position, or -1.
 * @param {Step} step
 */
function choiceIn(step) {
    const choice = answers.choices[keyOf(step)];
    return step.prediction && choice < step.prediction.choices.length ? choice : -1;
}

function sheetText() {
    const today = new Date(Date.now() - 60000 * new Date().getTimezoneOffset()).toISOString().slice(0, 10);
    return `${page.title}\nName: ${answers.name}\nDate: ${today}\n` +
        page.steps.map(step => step.lines[choiceIn(step) + 1] + (answers.solutions[keyOf(step)] || step.unsolved)).join('');
}

/** @param {string} kind @param {string} text */
const verdict = (kind, text) => Object.assign(make('b', ...marked(text)), { className: kind });

/**
 * Passing through the answer with a slider does not count, until it has `settled`.
 * @param {Step} step @param {number} parcel @param {boolean} settled
 */
async function showView(step, parcel, settled) {
    const view = await stage.show(parcel);
    if (!view)
        return;
    if (view.solution && settled) {
        answers.solutions[keyOf(step)] = view.solution;
        keep();
    }
    part('reading').replaceChildren(...!step.task || !view.reading ? [] : [...marked(step.task.label), ': ', make('b', view.reading), '. ',
        view.solution && settled ? verdict('good', '✓ That is it.') :
        answers.solutions[keyOf(step)] ? 'You have solved this one.' : 'Not there yet.']);
}

/** @param {Step} step */
function showControls(step) {
    const chosen = step.controls.map(control => control.start);
    const parcel = () => step.views[chosen.reduce((index, stop, k) => index * step.controls[k].stops.length + stop, 0)];
    part('sliders').replaceChildren(...step.controls.map(({ label, isList, stops, start }, k) => {
        /** @type {HTMLInputElement | HTMLSelectElement} */
        const input = isList ? make('select', ...stops.map((stop, i) => new Option(stop, String(i)))) :
            Object.assign(make('input'), { type: 'range', min: '0', max: String(stops.length - 1) });
        const output = make('output');
        const read = () => {
            chosen[k] = Number(input.value);
            output.textContent = stops[chosen[k]];
            input.setAttribute('aria-valuetext', stops[chosen[k]]);
        };
        input.setAttribute('aria-label', label);
        input.value = String(start);
        read();
        input.oninput = input.onchange = event => {
            read();
            showView(step, parcel(), event.type === 'change');
        };
        return make('label', make('span', ...marked(label)), ...isList ? [] : [output], input);
    }));
    showView(step, step.revealed === undefined ? parcel() : step.revealed, false);
}

/** @param {Step} step @param {Prediction} prediction */
function predictionOf(step, { ask, choices, answer, because, formulas }) {
    const asked = make('p', make('b', 'Predict. '), ...marked(ask));
    const choice = choiceIn(step);
    if (choice >= 0)
        return [asked, make('p', verdict(choice === answer ? 'good' : 'bad', `${choice === answer ? '✓' : '✗'} You chose: ${choices[choice]}.`)),
            make('p', ...choice === answer ? [] : [verdict('good', `The answer: ${choices[answer]}.`)]), ...paragraphs(because, formulas)];
    const lotOf = (/** @type {number} */ k) => Math.abs(1e4 * Math.sin(1e3 * answers.lot + 7 * answers.place + k)) % 1;
    return [asked, ...[...choices.keys()].sort((a, b) => lotOf(a) - lotOf(b)).map(k => Object.assign(make('button', ...marked(choices[k])), {
        onclick: () => {
            answers.choices[keyOf(step)] = k;
            showStep(answers.place);
            part('title').focus({ preventScroll: true });
        },
    }))];
}

/** @param {number} place */
function showStep(place) {
    answers.place = Math.max(0, Math.min(place, page.steps.length - 1));
    keep();
    const step = page.steps[answers.place];
    const { prediction, task } = step;
    const asking = prediction !== undefined && choiceIn(step) < 0;
    part('title').replaceChildren(...marked(step.title));
    part('text').replaceChildren(...paragraphs(step.text, step.formulas), make('p', step.note));
    part('prediction').replaceChildren(...prediction ? predictionOf(step, prediction) : []);
    part('ask').replaceChildren(...task && !asking ? [make('b', 'Try. '), ...marked(task.ask)] : []);
    Object.assign(part('hint'), { hidden: !task || asking, open: false }).children[1].replaceChildren(...marked(task ? task.hint : ''));
    part('controls').hidden = asking || step.controls.length === 0;
    part('cover').hidden = !(asking && prediction.covers);
    part('place').textContent = `${answers.place + 1} of ${page.steps.length}`;
    Object.assign(part('back'), { disabled: answers.place === 0 });
    part('next').textContent = answers.place + 1 < page.steps.length ? 'Next' : 'Finish';
    stage.choices = {};
    if (!asking)
        showControls(step);
    else if (prediction.covers)
        stage.clear();
    else
        showView(step, Number(step.before), false);
}

function showAnswers() {
    Object.assign(part('name'), { value: answers.name });
    part('sheet').textContent = sheetText();
    /** @type {HTMLDialogElement} */ (part('answers')).showModal();
}

/** @param {number} way */
function move(way) {
    if (answers.place + way >= page.steps.length)
        return showAnswers();
    showStep(answers.place + way);
    part('title').focus();
    scrollTo(0, 0);
}

withStore(() => Object.assign(answers, JSON.parse(localStorage.getItem(storeKey) || '{}')));
for (const id of ['open-glossary', 'open-answers', 'steps'])
    part(id).hidden = !page.isLesson;
Object.assign(part('index'), { hidden: page.index === '', href: page.index });
part('lesson').replaceChildren(...marked(page.isLesson ? page.title : 'Each picture is a run that fracvisco solved.'));
part('open-glossary').onclick = () => showGlossary(Object.keys(page.glossary));
part('open-answers').onclick = showAnswers;
part('back').onclick = () => move(-1);
part('next').onclick = () => move(1);
part('name').oninput = event => {
    answers.name = /** @type {HTMLInputElement} */ (event.target).value;
    part('sheet').textContent = sheetText();
    keep();
};
part('save').onclick = () => Object.assign(make('a'), {
    href: URL.createObjectURL(new Blob([sheetText()], { type: 'text/plain;charset=utf-8' })),
    download: page.title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-') + '-answers.txt',
}).click();
part('forget').onclick = () => {
    if (!confirm('Forget your answers to this lesson?'))
        return;
    Object.assign(answers, { choices: {}, solutions: {} });
    /** @type {HTMLDialogElement} */ (part('answers')).close();
    showStep(0);
};
if (typeof DecompressionStream === 'undefined')
    part('warnings').textContent = 'This browser is too old for the pictures. Any from 2023 on will do.';
showStep(answers.place);
