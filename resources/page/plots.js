const dashes = [[], [], [6, 4], [2, 3]];

/** @param {number} value */
function numberText(value) {
    const size = Math.abs(value);
    return size > 0 && (size < 1e-3 || size >= 1e5) ? Number(value.toPrecision(3)).toExponential().replace('+', '') : String(Number(value.toPrecision(4)));
}

/** @param {Axis} axis */
function scaleOf(axis) {
    const colour = themed('faint');
    const decades = Math.log10(axis.high / axis.low);
    /** @type {{value: number}[]} */
    const round = [];
    for (let power = Math.floor(Math.log10(axis.low)); axis.log && 10 ** power <= 1.001 * axis.high; ++power)
        for (const factor of decades > 2.5 ? [1] : decades > 0.8 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 6, 8])
            if (power % Math.ceil(decades / 6) === 0 && factor * 10 ** power > 0.999 * axis.low && factor * 10 ** power < 1.001 * axis.high)
                round.push({ value: factor * 10 ** power });
    return {
        type: axis.log ? 'logarithmic' : 'linear', min: axis.low, max: axis.high,
        title: { display: true, text: axis.title, color: colour, padding: 0 },
        grid: { color: themed('line'), lineWidth: 0.5, tickLength: 4 },
        ticks: { color: colour, includeBounds: false, maxRotation: 0, maxTicksLimit: 9,
            callback: (/** @type {number} */ value) => numberText(value / axis.unit) },
        afterBuildTicks: (/** @type {{ticks: object[]}} */ scale) => Object.assign(scale, axis.log ? { ticks: round } : {}),
    };
}

/** @param {Curve} curve */
function datasetOf(curve) {
    const colour = curveColour(curve.colour);
    const isOpen = curve.marker === 2 || curve.marker === 5;
    return {
        label: curve.name, data: curve.x.map((x, i) => ({ x, y: curve.y[i] })), clip: 0,
        showLine: curve.line > 0, borderDash: dashes[curve.line], borderWidth: curve.width, borderJoinStyle: 'round',
        borderColor: colour, backgroundColor: isOpen ? 'transparent' : colour,
        pointStyle: ['line', 'circle', 'circle', 'rect', 'rectRot', 'crossRot'][curve.marker],
        pointRadius: curve.marker === 0 ? 0 : curve.x.length > 30 ? 2 : 4.5, pointBorderWidth: curve.x.length > 30 ? 0.7 : 2,
    };
}

/** @param {Curve} curve */
function legendOf({ name, line, marker, colour }) {
    return line === 0 ? { text: ' ●○■◆×'[marker] + ' ' + name, fontColor: curveColour(colour), lineWidth: 0 } :
        { text: name, fontColor: themed('ink'), strokeStyle: curveColour(colour), lineWidth: 2, lineDash: dashes[line] };
}

/** The charts on show. They are kept from one view to the next, which is much quicker than making them. */
class Plots {
    constructor() {
        /** @type {Chart[]} */
        this.charts = [];
        /** @type {Figure[]} */
        this.figures = [];
    }

    /** @param {Figure[]} figures @param {boolean} paired */
    show(figures, paired) {
        this.figures = figures;
        for (const chart of this.charts.splice(figures.length)) {
            part('figures').children[figures.length].remove();
            chart.destroy();
        }
        part('figures').className = paired ? 'paired' : '';
        figures.forEach((figure, k) => {
            if (!this.charts[k]) {
                const canvas = make('canvas');
                canvas.setAttribute('role', 'img');
                part('figures').append(make('div', canvas, make('i')));
                this.charts.push(new Chart(canvas, { type: 'scatter', options: { animation: false, maintainAspectRatio: false } }));
            }
            const chart = this.charts[k];
            chart.canvas.setAttribute('aria-label', `${figure.title} ${figure.y.title} against ${figure.x.title}`);
            chart.data = { datasets: figure.curves.map(datasetOf) };
            chart.options = {
                animation: false, responsive: true, maintainAspectRatio: false, parsing: false, events: [],
                scales: { x: scaleOf(figure.x), y: scaleOf(figure.y) },
                plugins: {
                    title: { display: figure.title !== '', text: figure.title, color: themed('ink'), padding: 2 },
                    legend: {
                        display: figure.curves.some(curve => curve.name !== ''),
                        labels: { boxWidth: 18, boxHeight: 0, padding: 6, generateLabels: () => figure.curves.filter(curve => curve.name).map(legendOf) },
                    },
                },
            };
            chart.update();
        });
    }

    /**
     * The time or frequency under the pointer, if the first chart runs along one.
     * @param {PointerEvent} event
     */
    placeOf(event) {
        const [chart] = this.charts;
        return chart && /^(Time|Frequency)$/.test(this.figures[0].x.name) ?
            chart.scales.x.getValueForPixel(event.clientX - chart.canvas.getBoundingClientRect().left) : NaN;
    }

    /**
     * A line at this time or frequency, on each chart that runs along it.
     * @param {string} name @param {number} at
     */
    showCursor(name, at) {
        this.charts.forEach(({ chartArea: { top, bottom, left, right }, scales, canvas }, k) => {
            const cursor = /** @type {HTMLElement} */ (canvas.nextSibling);
            const x = scales.x.getPixelForValue(at);
            cursor.hidden = this.figures[k].x.name !== name || !(x >= left && x <= right);
            cursor.style.cssText = `left:${x}px;top:${top}px;height:${bottom - top}px`;
        });
    }
}
