// report.js: the ranking's table, and a button that saves each figure.
// Only one page of rows is ever in the document, so a long ranking stays quick.
// Users' text enters the document as text nodes alone.
'use strict';

/** @typedef {number | null | [number | null, number]} Run A value, or a value and its count. */

/**
 * As ranking_data.c writes it.
 * @typedef {object} RankingData
 * @property {number} count
 * @property {number} mapCount How many of the first pairs have a card.
 * @property {boolean} hasTruth
 * @property {string[]} names
 * @property {number[]} byName
 * @property {string[]} notes
 * @property {Record<string, Run[]>} columns
 */

/**
 * @typedef {object} Column
 * @property {string} title
 * @property {Float64Array} keys What it sorts by, for each pair. NaN sorts last.
 * @property {1 | -1} direction Of the first click; 1 is ascending.
 * @property {(pair: number) => Node | string} show
 * @property {string} [className]
 */

const PAGE_ROWS = 25;

/** @param {string} id */
function byId(id) {
    return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Node | string} content
 */
function element(tag, content, className = '') {
    const made = document.createElement(tag);
    made.append(content);
    made.className = className;
    return made;
}

/** @type {RankingData} */
const data = JSON.parse(byId('ranking-data').textContent || '');

/** @param {string} name */
function unpack(name) {
    const values = new Float64Array(data.count);
    let at = 0;
    for (const run of data.columns[name]) {
        if (Array.isArray(run)) {
            values.fill(run[0] === null ? NaN : run[0], at, at + run[1]);
            at += run[1];
        } else {
            values[at++] = run === null ? NaN : run;
        }
    }
    return values;
}

const familyA = unpack('a');
const familyB = unpack('b');
const significant = unpack('significant');
const search = /** @type {HTMLInputElement} */ (byId('search'));
const onlySignificant = /** @type {HTMLInputElement} */ (byId('only-significant'));
const previous = /** @type {HTMLButtonElement} */ (byId('previous'));
const next = /** @type {HTMLButtonElement} */ (byId('next'));
const table = /** @type {HTMLTableElement} */ (byId('pairs'));

/** @param {number} count */
function formatCount(count) {
    return count.toLocaleString('en-US');
}

/** @param {number} chance */
function formatChance(chance) {
    if (chance < 1e-300) {
        return '<1e-300';
    }
    return chance < 1e-4 ? chance.toExponential(2) : chance.toPrecision(3);
}

/**
 * @param {string} title
 * @param {string} name
 * @param {1 | -1} direction
 * @param {(value: number) => string} format
 * @returns {Column}
 */
function numberColumn(title, name, direction, format) {
    const keys = unpack(name);
    const show = (/** @type {number} */ pair) => (isNaN(keys[pair]) ? '–' : format(keys[pair]));
    return { title, keys, direction, show, className: 'number' };
}

/** @returns {Column} */
function rankColumn() {
    return {
        title: 'Rank',
        keys: familyA.map((_, pair) => pair),
        direction: 1,
        className: 'number',
        show(pair) {
            if (pair >= data.mapCount) {
                return formatCount(pair + 1);
            }
            const link = element('a', formatCount(pair + 1));
            link.href = `#pair-${pair + 1}`;
            link.title = 'Go to the contact map';
            return link;
        },
    };
}

/**
 * @param {string} title
 * @param {Float64Array} families
 * @returns {Column}
 */
function familyColumn(title, families) {
    const positions = new Float64Array(data.names.length);
    data.byName.forEach((family, position) => (positions[family] = position));
    return {
        title,
        keys: families.map((family) => positions[family]),
        direction: 1,
        show(pair) {
            const name = data.names[families[pair]];
            const button = element('button', name, 'family');
            button.title = `Show the pairs of ${name}`;
            button.addEventListener('click', () => {
                search.value = `"${name}"`;
                filter();
            });
            return button;
        },
    };
}

/** @returns {Column} */
function verdictColumn() {
    return {
        title: 'Verdict',
        keys: significant,
        direction: -1,
        show: (pair) => (significant[pair] ? element('b', 'significant', 'tag significant') : ''),
    };
}

/** @returns {Column} */
function truthColumn() {
    const keys = unpack('known');
    return {
        title: 'Known to interact',
        keys,
        direction: -1,
        show(pair) {
            if (keys[pair] === 0) {
                return element('span', '✗ no', significant[pair] ? 'wrong' : 'quiet');
            }
            return keys[pair] > 0 ? element('span', '✓ yes', 'right') : '?';
        },
    };
}

/** @returns {Column} */
function warningColumn() {
    const notes = unpack('note');
    const shallow = unpack('shallow');
    return {
        title: 'Warning',
        keys: notes.map((note, pair) => 2 * (note + 1) + shallow[pair]),
        direction: -1,
        show(pair) {
            const parts = [shallow[pair] ? 'shallow' : '', data.notes[notes[pair]]];
            const text = parts.filter(Boolean).join('; ');
            return text && element('span', text, 'note');
        },
    };
}

const columns = [
    rankColumn(),
    familyColumn('Family A', familyA),
    familyColumn('Family B', familyB),
    numberColumn('Evidence', 'evidence', -1, (evidence) => evidence.toFixed(2)),
    numberColumn('Score', 'score', -1, (score) => score.toFixed(3)),
    numberColumn('p-value', 'p', 1, formatChance),
    numberColumn('q-value', 'q', 1, formatChance),
    numberColumn('Sequences', 'sequences', -1, formatCount),
    numberColumn('Effective', 'effective', -1, formatCount),
    verdictColumn(),
    ...(data.hasTruth ? [truthColumn()] : []),
    warningColumn(),
];

const state = {
    column: columns[0],
    direction: 1,
    sorted: new Uint32Array(data.count).map((_, pair) => pair),
    found: new Uint32Array(0),
    first: 0,
};

/**
 * Which families a word of the search finds.
 * @param {string} word
 */
function familiesMatching(word) {
    const exact = /^"[^]*"$/.test(word);
    const wanted = (exact ? word.slice(1, -1) : word).toLowerCase();
    return data.names.map((name) => {
        const lower = name.toLowerCase();
        return lower === word.toLowerCase() || (exact ? lower === wanted : lower.includes(wanted));
    });
}

/**
 * A name that holds blanks or quotes is one word when it is the whole search.
 * @param {string} text
 */
function searchWords(text) {
    const whole = familiesMatching(text.trim());
    if (whole.includes(true)) {
        return [whole];
    }
    return (text.match(/"[^"]+"|[^\s"]+/g) || [text]).map(familiesMatching);
}

/** @param {number} pair */
function pairRow(pair) {
    const row = document.createElement('tr');
    row.append(...columns.map((column) => element('td', column.show(pair), column.className)));
    return row;
}

/** @param {number} first */
function showRows(first) {
    const total = state.found.length;
    const end = Math.min(first + PAGE_ROWS, total);
    state.first = first;
    table.tBodies[0].replaceChildren(...Array.from(state.found.subarray(first, end), pairRow));
    byId('showing').textContent =
        total === 0
            ? 'No pair matches'
            : `${formatCount(first + 1)}–${formatCount(end)} of ${formatCount(total)}`;
    previous.disabled = first === 0;
    next.disabled = end === total;
    columns.forEach((column, index) => {
        const order = state.direction > 0 ? 'ascending' : 'descending';
        const heading = table.rows[0].cells[index];
        heading.setAttribute('aria-sort', column === state.column ? order : 'none');
    });
}

function filter() {
    const words = searchWords(search.value);
    const all = !onlySignificant.checked;
    state.found = state.sorted.filter(
        (pair) =>
            (all || significant[pair]) &&
            words.every((matches) => matches[familyA[pair]] || matches[familyB[pair]])
    );
    showRows(0);
}

/** @param {Column} column */
function sortBy(column) {
    state.direction = column === state.column ? -state.direction : column.direction;
    state.column = column;
    const keys = column.keys.map((key) => (isNaN(key) ? Number.MAX_VALUE : key * state.direction));
    // Ties follow the ranking on the first click, and run backwards on the second.
    const ties = state.direction * column.direction;
    state.sorted.sort((a, b) => keys[a] - keys[b] || ties * (a - b));
    filter();
}

/** @param {HTMLElement} figure */
function addSaveButton(figure) {
    const button = element('button', 'Save SVG', 'save');
    button.addEventListener('click', () => {
        const svg = new XMLSerializer().serializeToString(figure.children[0]);
        const link = element('a', '');
        link.href = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
        link.download = `${figure.dataset.name}.svg`;
        link.click();
    });
    (figure.querySelector('figcaption') || figure).append(' ', button);
}

for (const column of columns) {
    const heading = element('th', element('button', column.title), column.className);
    heading.addEventListener('click', () => sortBy(column));
    table.rows[0].append(heading);
}
search.addEventListener('input', filter);
onlySignificant.addEventListener('change', filter);
previous.addEventListener('click', () => showRows(state.first - PAGE_ROWS));
next.addEventListener('click', () => showRows(state.first + PAGE_ROWS));
document.querySelectorAll('figure').forEach(addSaveButton);
filter();
