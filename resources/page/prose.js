/**
 * Text only ever becomes text nodes, so nothing that a user wrote is read as markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {(Node | string)[]} children
 */
function make(tag, ...children) {
    const made = document.createElement(tag);
    made.append(...children);
    return made;
}

/**
 * A lesson's bold, raised and lowered words, and its links to the glossary.
 * @param {string} text @returns {(Node | string)[]}
 */
function marked(text) {
    // eslint-disable-next-line no-control-regex
    const found = page.isLesson && /\*\*([^*]+)\*\*|\^\{([^}]*)\}|_\{([^}]*)\}|\x01([^\x02]*)\x02([^\x03]*)\x03/.exec(text);
    if (!found)
        return [text];
    const [whole, bold, raised, lowered, term, words] = found;
    const node = make(term ? 'a' : bold ? 'b' : raised ? 'sup' : 'sub', ...marked(words || bold || raised || lowered || ''));
    if (term) {
        node.setAttribute('href', '#');
        node.onclick = event => {
            event.preventDefault();
            showGlossary([term]);
        };
    }
    return [text.slice(0, found.index), node, ...marked(text.slice(found.index + whole.length))];
}

/** @param {string} text @param {string[]} formulas */
function paragraphs(text, formulas) {
    return [...text.split(/\n\s*\n/).map(each => make('p', ...marked(each))), ...formulas.map(formula => {
        const holder = make('div');
        holder.className = 'formula';
        katex.render(formula, holder, { displayMode: true, throwOnError: false, strict: false });
        return holder;
    })];
}

/** @param {string[]} terms */
function showGlossary(terms) {
    /** @type {HTMLDialogElement} */
    const dialog = part('glossary');
    dialog.children[1].replaceChildren(...terms.flatMap(term =>
        [make('dt', term), make('dd', ...paragraphs(page.glossary[term].text, page.glossary[term].formulas))]));
    dialog.showModal();
}

/**
 * Springs, dashpots and spring-pots, side by side between two bars.
 * @param {Diagram} diagram
 */
function diagramOf({ branches }) {
    const last = 40 * branches.length - 20;
    let path = `M${last / 2 + 10} 0v6M20 6H${last}M20 78H${last}M${last / 2 + 10} 78v6`;
    let filling = '';
    branches.forEach((orders, k) => orders.forEach((order, i) => {
        const lead = (72 / orders.length - 24) / 2;
        const [x, top] = [20 + 40 * k, 6 + 72 * i / orders.length];
        path += `M${x} ${top}v${lead}` + (order === 0 ? 'l7 2l-14 4l14 4l-14 4l14 4l-14 4l7 2' :
            order === 1 ? 'v13m-5 0h10m-14 -8v19h18v-19m-9 19' : 'l10 12l-10 12l-10 -12l10 -12m0 24') + `v${lead}`;
        if (order < 1)
            filling += `M${x} ${top + lead + 24}l${10 * order} ${-12 * order}l${-10 * order} ${-12 * order}l${-10 * order} ${12 * order}z`;
    }));
    const [svg, line, filled] = ['svg', 'path', 'path'].map(tag => document.createElementNS('http://www.w3.org/2000/svg', tag));
    svg.setAttribute('viewBox', `0 0 ${last + 20} 84`);
    line.setAttribute('d', path);
    filled.setAttribute('d', filling);
    svg.append(line, filled);
    return svg;
}
